package dev.tagwire.schema.internal.descriptor;

import dev.tagwire.internal.model.SchemaLabels;
import java.util.List;
import java.util.Set;

/** The properties that messages, enums and services have in common. */
public record Declaration(
    String fullName,
    String file,
    String packageName,
    String comment,
    ReservedNumbers reserved,
    Set<String> reservedNames) {
  /** Returns a declaration that reserves nothing. */
  public static Declaration bare(String fullName, String file, String packageName, String comment) {
    return new Declaration(
        fullName, file, packageName, comment, new ReservedNumbers(List.of()), Set.of());
  }

  public String name() {
    return ProtoNames.simpleName(fullName);
  }

  public boolean isTopLevel() {
    return ProtoNames.scopeOf(fullName).equals(packageName);
  }

  /**
   * Returns the full name of the outermost enclosing message, or its own name if it is top-level.
   */
  public String topLevelName() {
    int end = fullName.indexOf('.', packageName.length() + 1);
    return end < 0 ? fullName : fullName.substring(0, end);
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
