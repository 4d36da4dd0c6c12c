package dev.tagwire.internal.values;

import dev.tagwire.annotations.Adapter;
import dev.tagwire.internal.wire.Failure;
import dev.tagwire.internal.wire.SafeText;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Serializes a JDK value type as text.
 *
 * @param example valid text, for an error to show
 */
public record TextAdapter<J>(
    Class<J> type, Function<J, String> print, Function<String, J> parse, String example)
    implements Adapter<J, String> {
  /** Compares by type, so that all fields of one type share a constant in their codec. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof TextAdapter<?> adapter && type == adapter.type;
  }

  @Override
  public int hashCode() {
    return type.hashCode();
  }

  @Override
  public String toWire(J value) {
    String text = print.apply(value);
    if (text.isEmpty()) {
      throw Failure.value(
          "an empty " + type.getSimpleName() + " could not be decoded again", "use null instead");
    }
    return text;
  }

  @Override
  public J fromWire(String text) {
    if (text.isEmpty()) {
      throw Failure.value(
          "an empty string is not a valid " + type.getSimpleName(),
          "to decode it as null, declare a single field with presence = IMPLICIT");
    }
    try {
      return parse.apply(text);
    } catch (Failure failure) {
      throw failure;
    } catch (RuntimeException e) {
      throw Failure.invalid(
              "'" + SafeText.shorten(text) + "' is not a valid " + type.getSimpleName(),
              "write it like " + example,
              e)
          .ifRedacted("the redacted value is not a valid " + type.getSimpleName());
    }
  }
}
