package dev.tagwire.schema;

import dev.tagwire.schema.internal.compat.SchemaComparison;
import dev.tagwire.schema.internal.descriptor.Views;
import java.util.List;

/** Compares two versions of a schema. */
public final class Compatibility {
  private Compatibility() {}

  /**
   * Returns each change that breaks a reader or deserves a warning. Messages are matched through
   * the fields that use them, and those that none uses by name, or else by their fields.
   */
  public static List<Change> check(Schema older, Schema newer) {
    return SchemaComparison.check(Views.target(older), Views.target(newer)).stream()
        .map(Change::new)
        .toList();
  }
}
