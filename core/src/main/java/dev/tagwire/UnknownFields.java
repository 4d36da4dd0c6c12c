package dev.tagwire;

import dev.tagwire.internal.values.UnknownFieldBytes;
import java.util.Arrays;

/**
 * Holds the fields of a decoded message that its class does not know. To keep them, give the class
 * a field of this type, without an annotation. Tagwire keeps them in the order in which they
 * arrived, and writes them after the known fields when it encodes the object again. Instances are
 * immutable, and are compared by value.
 */
public final class UnknownFields extends UnknownFieldBytes {
  /** The instance without any fields. Use it for a message that your program creates itself. */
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

  /** Returns whether there are no unknown fields. */
  public boolean isEmpty() {
    return bytes.length == 0;
  }

  /** Returns a copy of the encoded unknown fields, including their tags. */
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
