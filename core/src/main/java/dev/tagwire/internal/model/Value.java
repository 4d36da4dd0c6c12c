package dev.tagwire.internal.model;

import dev.tagwire.annotations.Adapter;
import dev.tagwire.annotations.ProtoType;
import dev.tagwire.internal.wire.ScalarType;
import dev.tagwire.internal.wire.WireType;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One value on the wire.
 *
 * @param adapters from the Java type to {@code wire}, outermost first
 * @param former another wire form that stored data may have for the same Java value, or null
 */
public record Value(List<Adapter<?, ?>> adapters, Wire wire, @Nullable Value former) {
  public Value(List<Adapter<?, ?>> adapters, Wire wire) {
    this(adapters, wire, null);
  }

  /** The value's type after all adapters have been applied. */
  public sealed interface Wire {
    /** The Protobuf type; {@code AUTO} for a length-delimited message. */
    ProtoType type();
  }

  /**
   * A number, bool, string or bytes.
   *
   * @param plain a primitive, {@code String}, {@code byte[]} or {@code ByteBuffer}
   * @param carrier {@code plain}, its box, or its {@code OptionalInt} or the like
   */
  public record Scalar(ProtoType type, Class<?> plain, Class<?> carrier) implements Wire {}

  /** An enum or an {@code OpenEnum}: by number as {@code INT32}, or by name as {@code STRING}. */
  public record Enumerated(ProtoType type, EnumModel model, boolean open) implements Wire {}

  /** A message or a group. */
  public record Nested(ProtoType type, MessageKey key) implements Wire {}

  /** Whether the wire has a string or bytes. */
  public boolean isTextOrBytes() {
    return wire.type() == ProtoType.STRING || wire.type() == ProtoType.BYTES;
  }

  /**
   * Returns whether the value is converted to text or bytes, so that the empty string is not a
   * valid value.
   */
  public boolean isConvertedText() {
    return isTextOrBytes() && (!adapters.isEmpty() || wire instanceof Enumerated);
  }

  public boolean isLazy() {
    return wire instanceof Nested nested && nested.key().role() == MessageKey.Role.LAZY;
  }

  /** Whether the Java value is a primitive, which has no null. */
  public boolean isPrimitive() {
    return adapters.isEmpty() && wire instanceof Scalar scalar && scalar.carrier().isPrimitive();
  }

  public boolean isPackable() {
    return !isTextOrBytes() && !(wire instanceof Nested);
  }

  /** The wire type's zero, as an Integer, Long, Float, Double, Boolean, String or byte[]. */
  public @Nullable Object zero() {
    return wire instanceof Nested ? null : scalarType().zero;
  }

  /** Returns the scalar type of a value that is not a message. */
  public ScalarType scalarType() {
    return ScalarType.valueOf(wire.type().name());
  }

  /** Returns the wire type of one value. */
  public int wireType() {
    if (wire instanceof Nested) {
      return wire.type() == ProtoType.GROUP ? WireType.START_GROUP : WireType.DELIMITED;
    }
    return scalarType().wireType;
  }

  /** Returns whether Protobuf's zero value can be decoded as a value of the Java type. */
  public boolean hasZero() {
    if (wire instanceof Enumerated enumerated && !isConvertedText()) {
      return enumerated.model().hasNumber(0);
    }
    return wire instanceof Scalar && !isConvertedText();
  }
}
