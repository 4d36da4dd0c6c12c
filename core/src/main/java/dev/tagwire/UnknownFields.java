package dev.tagwire;

import dev.tagwire.internal.values.UnknownFieldBytes;
import java.util.Arrays;

/**
 * What a class could not place in a message. A member of this type, without an annotation, keeps
 * such fields in arrival order and writes them back last. Immutable, and compared by value.
 */
public final class UnknownFields extends UnknownFieldBytes {
  /** No fields: the value for a message that the program itself makes. */
  public static final UnknownFields EMPTY = new UnknownFields(new byte[0]);

  private final byte[] bytes;

  private UnknownFields(byte[] bytes) {
    this.bytes = bytes;
  }

  @Override
  protected byte[] sharedBytes() {
    return bytes;
  }

  @Override
  protected UnknownFields wrap(byte[] kept) {
    return new UnknownFields(kept);
  }

  /** Returns whether nothing was kept. */
  public boolean isEmpty() {
    return bytes.length == 0;
  }

  /** Returns a copy of the kept fields, with their tags. */
  public byte[] toByteArray() {
    return bytes.clone();
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof UnknownFields that && Arrays.equals(bytes, that.bytes);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(bytes);
  }

  @Override
  public String toString() {
    return "UnknownFields[" + bytes.length + " bytes]";
  }
}
