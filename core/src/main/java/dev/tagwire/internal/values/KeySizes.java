package dev.tagwire.internal.values;

import org.jspecify.annotations.Nullable;

/** Where the elements or entries of one container are in the input, and how long the longest is. */
public final class KeySizes {
  final int start;
  int end;
  int longest;

  private KeySizes(int start) {
    this.start = start;
  }

  /** Notes one more element. {@code sizes} is null for the first. */
  public static KeySizes add(@Nullable KeySizes sizes, int start, int end) {
    KeySizes all = sizes == null ? new KeySizes(start) : sizes;
    all.end = end;
    all.longest = Math.max(all.longest, end - start);
    return all;
  }
}
