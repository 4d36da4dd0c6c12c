package dev.tagwire.schema.internal.tree;

import dev.tagwire.annotations.Presence;
import dev.tagwire.internal.wire.Failure;
import dev.tagwire.internal.wire.SafeText;
import dev.tagwire.schema.FieldType;
import dev.tagwire.schema.MessageField;
import dev.tagwire.schema.internal.Protos;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A field, with all that readers and writers ask of it at hand. */
public final class Slot {
  public final MessageField field;
  public final int index;
  public final int number;
  public final FieldType type;
  public final String jsonName;
  public final boolean repeated;
  public final boolean map;

  /** A group of proto2 goes by its type's name, and so does an item of a message set. */
  public final String textName;

  public final int wireType;
  public final boolean packable;
  public final boolean packed;

  /** The number that a class reads an unknown constant as; null if it has no fallback. */
  public final @Nullable Integer fallback;

  /** Whether its messages are the entries of a class's map, which a schema may have as a list. */
  public final boolean holdsEntries;

  final boolean zigzag;
  final boolean implicit;
  final boolean required;

  /** The other cases of its {@code oneof}, and itself; none outside of one. */
  List<Slot> cases = List.of();

  private final @Nullable Layout held;
  private final @Nullable Constants constants;
  private final @Nullable Set<?> onlyValues;
  private final boolean wide;
  private final boolean unsigned;
  private final Object scalarZero;

  /** The JSON module's own form of its names. Any thread may set it, to an immutable value. */
  public @Nullable Object forJson;

  /** An enum's names and numbers. */
  public record Constants(
      String enumName, Map<String, Integer> numbers, Map<Integer, String> names) {}

  public Slot(
      MessageField field,
      int index,
      String textName,
      @Nullable Layout held,
      @Nullable Constants constants,
      @Nullable Set<?> onlyValues,
      @Nullable Integer fallback,
      boolean holdsEntries) {
    this.field = field;
    this.index = index;
    this.number = field.number();
    this.type = field.type();
    this.jsonName = field.jsonName();
    this.repeated = field.isRepeated();
    this.map = field.isMap();
    this.textName = textName;
    this.wireType = Protos.wireType(type);
    this.packed = field.isPacked();
    this.implicit = field.presence() == Presence.IMPLICIT;
    this.required = field.presence() == Presence.REQUIRED;
    this.held = held;
    this.constants = constants;
    this.onlyValues = onlyValues;
    this.fallback = fallback;
    this.holdsEntries = holdsEntries;
    this.packable = Protos.isPackable(type);
    this.wide = Protos.valueClass(type) == Long.class;
    this.unsigned = Protos.isUnsigned(type);
    this.zigzag = type == FieldType.SINT32 || type == FieldType.SINT64;
    this.scalarZero = zeroOf(type);
  }

  public boolean hasPresence() {
    return !implicit;
  }

  public boolean isMessage() {
    return held != null;
  }

  /** The message that it holds, or a map's entry. */
  public Layout held() {
    return Objects.requireNonNull(held);
  }

  public Slot key() {
    return held().slots[0];
  }

  public Slot value() {
    return held().slots[1];
  }

  public Constants constants() {
    return Objects.requireNonNull(constants);
  }

  /** Whether it is a closed enum, by number or by name. */
  public boolean isClosed() {
    return onlyValues != null;
  }

  /** False only for a constant that a closed enum lacks. */
  public boolean canHold(Object value) {
    return onlyValues == null
        || onlyValues.contains(value)
        || (implicit && !repeated && value.equals(""));
  }

  /** The Protobuf zero of one value. */
  public Object zero() {
    return held != null ? new Tree(held) : scalarZero;
  }

  private static Object zeroOf(FieldType type) {
    return switch (type) {
      case DOUBLE -> 0d;
      case FLOAT -> 0f;
      case INT64, UINT64, FIXED64, SFIXED64, SINT64 -> 0L;
      case BOOL -> false;
      case STRING -> "";
      case BYTES -> ByteBuffer.allocate(0);
      default -> 0;
    };
  }

  /** A scalar as both kinds of text spell it. An unsigned number has lost its sign. */
  public String plainText(Object value) {
    return switch (type) {
      case UINT32, FIXED32 -> Integer.toUnsignedString((int) value);
      case UINT64, FIXED64 -> Long.toUnsignedString((long) value);
      default -> value.toString();
    };
  }

  /** Returns an integer or an enum's number, if it fits. */
  public long checked(long value) {
    if (unsigned ? value < 0 || (!wide && value >>> 32 != 0) : !wide && value != (int) value) {
      throw outOfRange(Long.toString(value));
    }
    return value;
  }

  /** Returns its bits, if it fits. */
  public long checked(BigInteger value) {
    if (value.bitLength() < Long.SIZE) {
      return checked(value.longValue());
    }
    if (value.signum() < 0 || value.bitLength() > Long.SIZE || !unsigned || !wide) {
      throw outOfRange(value.toString());
    }
    return value.longValue();
  }

  public Failure outOfRange(String number) {
    String range =
        switch (type) {
          case FLOAT, DOUBLE -> "a smaller one";
          case UINT32, FIXED32 -> "0 to 4294967295";
          case UINT64, FIXED64 -> "0 to 18446744073709551615";
          case INT64, SINT64, SFIXED64 -> Long.MIN_VALUE + " to " + Long.MAX_VALUE;
          default -> Integer.MIN_VALUE + " to " + Integer.MAX_VALUE;
        };
    return Failure.value(
        "%s is out of range for %s"
            .formatted(SafeText.shorten(number), type.name().toLowerCase(Locale.ROOT)),
        "use " + range);
  }

  public Failure unknownConstant(String name) {
    if (constants == null) {
      List<String> names =
          Objects.requireNonNull(onlyValues).stream().map(String::valueOf).toList();
      return Failure.value(
          "the enum has no constant '%s'".formatted(SafeText.shorten(name)),
          Nearest.advice(name, names));
    }
    return Failure.value(
        "%s has no constant '%s'".formatted(constants().enumName(), SafeText.shorten(name)),
        Nearest.advice(name, constants().numbers().keySet()));
  }

  /** Adds this field to an error's path. */
  public Failure in(Failure failure, int offset) {
    return Failure.in(failure, "." + field.name(), offset);
  }

  /** Adds a key of this map to an error's path. */
  public Failure inEntry(Failure failure, String key) {
    return Failure.inMapValue(failure, key, -1);
  }
}
