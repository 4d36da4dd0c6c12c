package dev.tagwire.schema;

import dev.tagwire.Codec;
import dev.tagwire.schema.internal.dynamic.AnyTypes;
import dev.tagwire.schema.internal.dynamic.MessageConverter;
import dev.tagwire.schema.internal.export.Describer;
import dev.tagwire.schema.internal.export.WellKnownFiles;
import dev.tagwire.schema.internal.text.DifferingValue;
import dev.tagwire.schema.internal.text.MessageDiff;
import java.util.List;
import java.util.Optional;

/**
 * A place where two messages differ. Lists are compared by index, sets by index once sorted, and
 * maps by key.
 *
 * @param path by the schema's names, such as {@code lines[2].sku}
 * @param first the first message's value in the text format; empty where it is absent
 * @param second the second message's value
 */
public record Difference(String path, Optional<String> first, Optional<String> second) {
  /**
   * Compares two objects of one message type, or two {@link DynamicMessage}s.
   *
   * @throws IllegalArgumentException if their types differ
   * @throws dev.tagwire.EncodeException if one cannot be written
   */
  public static List<Difference> between(Object first, Object second) {
    return between(
        first,
        MessageConverter.ofValue(first, Describer::messageForText),
        second,
        MessageConverter.ofValue(second, Describer::messageForText),
        new AnyTypes(WellKnownFiles::schema));
  }

  /**
   * As {@link #between(Object, Object)}, and also looks into an {@code Any} of a schema's types.
   */
  public static List<Difference> between(Object first, Object second, Schema anyTypes) {
    return between(
        first,
        MessageConverter.ofValue(first, Describer::messageForText),
        second,
        MessageConverter.ofValue(second, Describer::messageForText),
        new AnyTypes(WellKnownFiles::schema).with(anyTypes));
  }

  /**
   * Compares two values of a codec's type.
   *
   * @throws dev.tagwire.EncodeException if one cannot be written
   */
  public static <T> List<Difference> between(T first, T second, Codec<T> codec) {
    return between(
        first,
        MessageConverter.of(codec, Describer::messageForText),
        second,
        MessageConverter.of(codec, Describer::messageForText),
        new AnyTypes(WellKnownFiles::schema));
  }

  private static <T> List<Difference> between(
      T first, MessageConverter<T> one, T second, MessageConverter<T> other, AnyTypes anyTypes) {
    if (!one.layout.type.fullName().equals(other.layout.type.fullName())) {
      throw new IllegalArgumentException(
          "a %s and a %s cannot be compared; pass two of one type"
              .formatted(one.layout.type, other.layout.type));
    }
    List<DifferingValue> found =
        one.sorted()
            .inspect(
                first,
                left ->
                    other
                        .sorted()
                        .inspect(
                            second,
                            right -> MessageDiff.between(left, right, one.limits, anyTypes)));
    return found.stream()
        .map(place -> new Difference(place.path(), place.first(), place.second()))
        .toList();
  }

  /** Returns one line for a person. */
  @Override
  public String toString() {
    return path + ": " + first.orElse("(absent)") + " -> " + second.orElse("(absent)");
  }
}
