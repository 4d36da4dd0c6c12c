package dev.tagwire.internal.emit;

import static dev.tagwire.internal.emit.RuntimeMethods.ADD_PACKED_INT32;
import static dev.tagwire.internal.emit.RuntimeMethods.ADD_PACKED_INT64;
import static dev.tagwire.internal.emit.RuntimeMethods.ADD_PACKED_SINT32;
import static dev.tagwire.internal.emit.RuntimeMethods.ADD_PACKED_SINT64;
import static dev.tagwire.internal.emit.RuntimeMethods.BITS_INT32;
import static dev.tagwire.internal.emit.RuntimeMethods.BITS_INT64;
import static dev.tagwire.internal.emit.RuntimeMethods.BITS_SINT32;
import static dev.tagwire.internal.emit.RuntimeMethods.BITS_SINT64;
import static dev.tagwire.internal.emit.RuntimeMethods.BITS_TO_BOOL;
import static dev.tagwire.internal.emit.RuntimeMethods.BITS_TO_INT32;
import static dev.tagwire.internal.emit.RuntimeMethods.BITS_TO_INT64;
import static dev.tagwire.internal.emit.RuntimeMethods.BITS_TO_SINT32;
import static dev.tagwire.internal.emit.RuntimeMethods.BITS_TO_SINT64;
import static dev.tagwire.internal.emit.RuntimeMethods.BITS_UINT32;
import static dev.tagwire.internal.emit.RuntimeMethods.CHECK_UNSIGNED_BYTE;
import static dev.tagwire.internal.emit.RuntimeMethods.CHECK_UNSIGNED_SHORT;
import static dev.tagwire.internal.emit.RuntimeMethods.NUMBERS_DOUBLES;
import static dev.tagwire.internal.emit.RuntimeMethods.NUMBERS_FLOATS;
import static dev.tagwire.internal.emit.RuntimeMethods.NUMBERS_INTS;
import static dev.tagwire.internal.emit.RuntimeMethods.NUMBERS_LONGS;
import static dev.tagwire.internal.emit.RuntimeMethods.NUMBERS_OF_DOUBLES;
import static dev.tagwire.internal.emit.RuntimeMethods.NUMBERS_OF_FLOATS;
import static dev.tagwire.internal.emit.RuntimeMethods.NUMBERS_OF_INTS;
import static dev.tagwire.internal.emit.RuntimeMethods.NUMBERS_OF_LONGS;
import static dev.tagwire.internal.emit.RuntimeMethods.READ_BYTES;
import static dev.tagwire.internal.emit.RuntimeMethods.READ_BYTE_BUFFER;
import static dev.tagwire.internal.emit.RuntimeMethods.READ_FIXED32;
import static dev.tagwire.internal.emit.RuntimeMethods.READ_FIXED64;
import static dev.tagwire.internal.emit.RuntimeMethods.READ_FLOAT32;
import static dev.tagwire.internal.emit.RuntimeMethods.READ_FLOAT64;
import static dev.tagwire.internal.emit.RuntimeMethods.READ_PACKED_FIXED32;
import static dev.tagwire.internal.emit.RuntimeMethods.READ_PACKED_FIXED64;
import static dev.tagwire.internal.emit.RuntimeMethods.READ_PACKED_FLOAT32;
import static dev.tagwire.internal.emit.RuntimeMethods.READ_PACKED_FLOAT64;
import static dev.tagwire.internal.emit.RuntimeMethods.READ_PACKED_INT32;
import static dev.tagwire.internal.emit.RuntimeMethods.READ_PACKED_INT64;
import static dev.tagwire.internal.emit.RuntimeMethods.READ_PACKED_SINT32;
import static dev.tagwire.internal.emit.RuntimeMethods.READ_PACKED_SINT64;
import static dev.tagwire.internal.emit.RuntimeMethods.READ_STRING;
import static dev.tagwire.internal.emit.RuntimeMethods.WRITE_BOOL;
import static dev.tagwire.internal.emit.RuntimeMethods.WRITE_BYTES;
import static dev.tagwire.internal.emit.RuntimeMethods.WRITE_BYTE_BUFFER;
import static dev.tagwire.internal.emit.RuntimeMethods.WRITE_FIXED32;
import static dev.tagwire.internal.emit.RuntimeMethods.WRITE_FIXED64;
import static dev.tagwire.internal.emit.RuntimeMethods.WRITE_FLOAT32;
import static dev.tagwire.internal.emit.RuntimeMethods.WRITE_FLOAT64;
import static dev.tagwire.internal.emit.RuntimeMethods.WRITE_PACKED_FIXED32;
import static dev.tagwire.internal.emit.RuntimeMethods.WRITE_PACKED_FIXED64;
import static dev.tagwire.internal.emit.RuntimeMethods.WRITE_PACKED_FLOAT32;
import static dev.tagwire.internal.emit.RuntimeMethods.WRITE_PACKED_FLOAT64;
import static dev.tagwire.internal.emit.RuntimeMethods.WRITE_PACKED_INT32;
import static dev.tagwire.internal.emit.RuntimeMethods.WRITE_PACKED_INT64;
import static dev.tagwire.internal.emit.RuntimeMethods.WRITE_PACKED_SINT32;
import static dev.tagwire.internal.emit.RuntimeMethods.WRITE_PACKED_SINT64;
import static dev.tagwire.internal.emit.RuntimeMethods.WRITE_PACKED_UINT32;
import static dev.tagwire.internal.emit.RuntimeMethods.WRITE_STRING;

import dev.tagwire.internal.code.Callee;
import dev.tagwire.internal.wire.ScalarType;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The methods that generated code calls for one {@link ScalarType}.
 *
 * @param read takes a varint's bits, or else the buffer and the value's position
 * @param write gives the bits of a number that is a varint, and writes any other value
 * @param ofArrays is null unless the type is a number
 * @param ofLists is null unless the type is a number that is a varint
 */
record ScalarMethods(
    Callee read, Callee write, @Nullable Packed ofArrays, @Nullable Callee ofLists) {
  /** The methods that read and write a whole packed run as an array. */
  record Packed(Callee read, Callee write, ArrayMethods array) {}

  /** The methods that convert between such an array and an immutable list. */
  record ArrayMethods(Callee toList, Callee fromList) {}

  private static final ArrayMethods INTS = new ArrayMethods(NUMBERS_OF_INTS, NUMBERS_INTS);
  private static final ArrayMethods LONGS = new ArrayMethods(NUMBERS_OF_LONGS, NUMBERS_LONGS);
  private static final ArrayMethods FLOATS = new ArrayMethods(NUMBERS_OF_FLOATS, NUMBERS_FLOATS);
  private static final ArrayMethods DOUBLES = new ArrayMethods(NUMBERS_OF_DOUBLES, NUMBERS_DOUBLES);

  /** Bytes that a field holds in a {@code ByteBuffer}. */
  static final ScalarMethods BYTE_BUFFER =
      new ScalarMethods(READ_BYTE_BUFFER, WRITE_BYTE_BUFFER, null, null);

  static final ScalarMethods UNSIGNED_BYTE =
      new ScalarMethods(CHECK_UNSIGNED_BYTE, BITS_UINT32, null, null);
  static final ScalarMethods UNSIGNED_SHORT =
      new ScalarMethods(CHECK_UNSIGNED_SHORT, BITS_UINT32, null, null);

  static ScalarMethods of(ScalarType type) {
    return switch (type) {
      case INT32 ->
          new ScalarMethods(
              BITS_TO_INT32,
              BITS_INT32,
              new Packed(READ_PACKED_INT32, WRITE_PACKED_INT32, INTS),
              ADD_PACKED_INT32);
      case UINT32 ->
          new ScalarMethods(
              BITS_TO_INT32,
              BITS_UINT32,
              new Packed(READ_PACKED_INT32, WRITE_PACKED_UINT32, INTS),
              ADD_PACKED_INT32);
      case SINT32 ->
          new ScalarMethods(
              BITS_TO_SINT32,
              BITS_SINT32,
              new Packed(READ_PACKED_SINT32, WRITE_PACKED_SINT32, INTS),
              ADD_PACKED_SINT32);
      case INT64, UINT64 ->
          new ScalarMethods(
              BITS_TO_INT64,
              BITS_INT64,
              new Packed(READ_PACKED_INT64, WRITE_PACKED_INT64, LONGS),
              ADD_PACKED_INT64);
      case SINT64 ->
          new ScalarMethods(
              BITS_TO_SINT64,
              BITS_SINT64,
              new Packed(READ_PACKED_SINT64, WRITE_PACKED_SINT64, LONGS),
              ADD_PACKED_SINT64);
      case FIXED32, SFIXED32 ->
          new ScalarMethods(
              READ_FIXED32,
              WRITE_FIXED32,
              new Packed(READ_PACKED_FIXED32, WRITE_PACKED_FIXED32, INTS),
              null);
      case FIXED64, SFIXED64 ->
          new ScalarMethods(
              READ_FIXED64,
              WRITE_FIXED64,
              new Packed(READ_PACKED_FIXED64, WRITE_PACKED_FIXED64, LONGS),
              null);
      case FLOAT ->
          new ScalarMethods(
              READ_FLOAT32,
              WRITE_FLOAT32,
              new Packed(READ_PACKED_FLOAT32, WRITE_PACKED_FLOAT32, FLOATS),
              null);
      case DOUBLE ->
          new ScalarMethods(
              READ_FLOAT64,
              WRITE_FLOAT64,
              new Packed(READ_PACKED_FLOAT64, WRITE_PACKED_FLOAT64, DOUBLES),
              null);
      case BOOL -> new ScalarMethods(BITS_TO_BOOL, WRITE_BOOL, null, null);
      case STRING -> new ScalarMethods(READ_STRING, WRITE_STRING, null, null);
      case BYTES -> new ScalarMethods(READ_BYTES, WRITE_BYTES, null, null);
    };
  }

  Packed packed() {
    return Objects.requireNonNull(ofArrays);
  }

  /** The method that adds a packed run to an {@code ArrayList}. */
  Callee addToList() {
    return Objects.requireNonNull(ofLists);
  }
}
