package dev.tagwire.schema.internal.text;

import java.util.Optional;

/**
 * A place where two messages differ, with each value in the text format, or empty if absent.
 *
 * @param repeated the start of the path that is to be shortened, because an earlier difference has
 *     shown it
 */
public record DifferingValue(
    ValuePath place, ValuePath repeated, Optional<String> first, Optional<String> second) {
  public String path() {
    return place.toString(repeated);
  }
}
