package dev.tagwire.internal.model;

import dev.tagwire.annotations.Adapter;
import java.util.List;

/**
 * One serialized part of an object, which is usually a field.
 *
 * @param step what it adds to an error's path, such as {@code .name}
 * @param conversions from the member's own type to the shape's, outermost first
 */
public record Member(
    String step, Access access, List<Conversion> conversions, Shape shape, KotlinRules kotlin) {
  Member(String step, Access access, List<Conversion> conversions, Shape shape) {
    this(step, access, conversions, shape, KotlinRules.NONE);
  }

  Member with(KotlinRules rules) {
    return new Member(step, access, conversions, shape, rules);
  }

  /**
   * A conversion between a member's Java type and its shape. Null means absent, and skips an
   * adapter.
   */
  public sealed interface Conversion {}

  /** An adapter whose wire type is a container or an {@code Optional}. */
  public record Adapted(Adapter<?, ?> adapter) implements Conversion {}

  /** {@code Optional}, {@code OptionalInt}, {@code OptionalLong} or {@code OptionalDouble}. */
  public record Held(Class<?> optional) implements Conversion {}
}
