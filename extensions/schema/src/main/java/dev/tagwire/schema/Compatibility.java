package dev.tagwire.schema;

import dev.tagwire.schema.internal.compat.SchemaComparison;
import dev.tagwire.schema.internal.descriptor.Views;
import java.util.List;

/**
 * Finds the incompatible changes between two versions of a schema.
 *
 * <pre>{@code
 * Schema released = Schema.fromDescriptorSet(Files.readAllBytes(Path.of("schema.binpb")));
 * for (Change change : Compatibility.check(released, Schema.of(Order.class))) {
 *   if (change.breaksWire()) {
 *     System.err.println(change);
 *   }
 * }
 * }</pre>
 */
public final class Compatibility {
  private Compatibility() {}

  /**
   * Returns each change that breaks a reader or deserves a warning.
   *
   * <p>Types are matched by name. A type whose name is gone counts as renamed if a field or a
   * method leads to both types, if nothing but the name differs, or if both are the one class that
   * their schema was made from.
   */
  public static List<Change> check(Schema older, Schema newer) {
    return SchemaComparison.check(Views.target(older), Views.target(newer)).stream()
        .map(Change::new)
        .toList();
  }
}
