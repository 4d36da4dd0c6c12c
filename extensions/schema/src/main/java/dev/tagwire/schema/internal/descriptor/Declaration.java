package dev.tagwire.schema.internal.descriptor;

import dev.tagwire.internal.model.SchemaLabels;
import java.util.List;
import java.util.Set;

/**
 * The properties that messages, enums and services have in common. The two enclosing names follow
 * from the full name, but are stored so that all nested types share one copy of a long name.
 *
 * @param scope the full name of the enclosing message, or else the package
 * @param topLevelName the full name of the outermost enclosing message, or else its own
 */
public record Declaration(
    String fullName,
    String scope,
    String topLevelName,
    String file,
    String packageName,
    String comment,
    ReservedNumbers reserved,
    Set<String> reservedNames) {
  /** Returns a top-level declaration that reserves nothing. */
  public static Declaration bare(String fullName, String file, String packageName, String comment) {
    return new Declaration(
        fullName,
        packageName,
        fullName,
        file,
        packageName,
        comment,
        new ReservedNumbers(List.of()),
        Set.of());
  }

  public String name() {
    return ProtoNames.simpleName(fullName);
  }

  public boolean isTopLevel() {
    return scope.equals(packageName);
  }

  public boolean isGoogles() {
    return packageName.equals(WellKnown.PACKAGE);
  }

  public boolean isWellKnown() {
    return WellKnown.fileOf(fullName) != null;
  }

  public boolean reserves(int number) {
    return reserved.includes(new SchemaLabels.Range(number, number));
  }
}
