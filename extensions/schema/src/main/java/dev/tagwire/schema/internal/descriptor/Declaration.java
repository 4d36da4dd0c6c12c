package dev.tagwire.schema.internal.descriptor;

import dev.tagwire.internal.model.SchemaLabels;
import java.util.Comparator;
import java.util.List;

/**
 * The properties that messages, enums and services have in common.
 *
 * @param reserved the reserved ranges, with both ends included
 */
public record Declaration(
    String fullName,
    String file,
    String packageName,
    String comment,
    List<SchemaLabels.Range> reserved,
    List<String> reservedNames) {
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

  /** Whether all numbers of a range are reserved, perhaps in several pieces. */
  public boolean reserves(SchemaLabels.Range wanted) {
    long next = wanted.first();
    for (SchemaLabels.Range range :
        reserved.stream().sorted(Comparator.comparingInt(SchemaLabels.Range::first)).toList()) {
      next = range.first() <= next ? Math.max(next, range.last() + 1L) : next;
    }
    return next > wanted.last();
  }

  public boolean isWellKnown() {
    return WellKnown.fileOf(fullName) != null;
  }

  public boolean reserves(int number) {
    return reserved.stream().anyMatch(range -> number >= range.first() && number <= range.last());
  }
}
