package dev.tagwire;

import org.jspecify.annotations.Nullable;

/**
 * Thrown when the input is not a valid message of the type. If a constructor or an adapter threw an
 * exception, that is the cause.
 */
public final class DecodeException extends TagwireException {
  private static final long serialVersionUID = 2L;

  private final int offset;
  private final String location;

  /** Creates an exception for a problem at the byte with the index {@code offset}. */
  public DecodeException(Problem problem, int offset, @Nullable Throwable cause) {
    this(problem, offset, "byte " + offset, cause);
  }

  /** Creates an exception whose message names a location, such as {@code line 3, column 7}. */
  public DecodeException(Problem problem, int offset, String location, @Nullable Throwable cause) {
    super(problem + " (at " + location + ")", problem, cause);
    this.offset = offset;
    this.location = location;
  }

  /** Returns the field that was being read, such as {@code Order.lines[2].sku}. */
  public String path() {
    return problem().path();
  }

  /**
   * Returns the position of the problem. It counts from the message's first byte, after any length
   * prefix. In JSON and the text format it counts characters.
   */
  public int offset() {
    return offset;
  }

  /** Returns the position in words, such as {@code byte 12} or {@code line 3, column 7}. */
  public String location() {
    return location;
  }
}
