package dev.tagwire.schema;

import dev.tagwire.Codec;
import dev.tagwire.schema.internal.dynamic.AnyTypes;
import dev.tagwire.schema.internal.dynamic.MappedViews;
import dev.tagwire.schema.internal.dynamic.MessageConverter;
import dev.tagwire.schema.internal.export.Describer;
import dev.tagwire.schema.internal.export.WellKnownFiles;
import dev.tagwire.schema.internal.text.DifferingValue;
import dev.tagwire.schema.internal.text.MessageDiff;
import java.util.List;
import java.util.Optional;

/**
 * A place where two messages differ. Lists are compared by index, sets are sorted and then compared
 * by index, and maps are compared by key. A redacted field is compared as a whole, and its values
 * are shown as {@code [REDACTED]}. So are the bytes of an {@code Any} whose fields cannot be
 * compared.
 *
 * @param path the path to the value, with the schema's field names, such as {@code lines[2].sku}
 * @param first the first message's value in the text format, or empty if it is absent
 * @param second the second message's value in the text format, or empty if it is absent
 */
public record Difference(String path, Optional<String> first, Optional<String> second) {
  /**
   * Compares two objects of the same message type, or two {@link DynamicMessage}s.
   *
   * @throws IllegalArgumentException if their types differ
   * @throws dev.tagwire.EncodeException if either cannot be encoded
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
   * Like {@link #between(Object, Object)}, but also compares the fields inside an {@code Any} that
   * holds one of the given schema's types.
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
   * @throws dev.tagwire.EncodeException if either cannot be encoded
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
          "a %s and a %s cannot be compared; pass two messages of the same type"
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
    return MappedViews.of(
        found, place -> new Difference(place.path(), place.first(), place.second()));
  }

  /** Returns the path and both values, on one line. */
  @Override
  public String toString() {
    return path + ": " + first.orElse("(absent)") + " -> " + second.orElse("(absent)");
  }
}
