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
   * <p>An old and a new message type are compared if the same field uses them, even if their names
   * differ. A type that no field uses is matched by its name or, failing that, by its fields.
   */
  public static List<Change> check(Schema older, Schema newer) {
    return SchemaComparison.check(Views.target(older), Views.target(newer)).stream()
        .map(Change::new)
        .toList();
  }
}
