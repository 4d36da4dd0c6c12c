package dev.tagwire.schema.internal.dynamic;

import dev.tagwire.annotations.Presence;
import dev.tagwire.internal.wire.SafeText;
import dev.tagwire.schema.internal.descriptor.FieldKind;
import dev.tagwire.schema.internal.descriptor.LinkedField;
import java.math.BigInteger;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A field, with everything that readers and writers need to know about it computed in advance. */
public final class FieldLayout implements Comparable<FieldLayout> {
  public final LinkedField field;
  public final int index;
  public final int number;
  public final FieldKind type;
  public final String jsonName;
  public final boolean repeated;
  public final boolean map;
  public final boolean redacted;

  /**
   * The field's name in the text format. A proto2 group and an item of a message set use the name
   * of their type.
   */
  public final String textName;

  public final int wireType;
  public final boolean packable;
  public final boolean packed;

  /** The number of the Java enum's fallback constant, or null if there is none. */
  public final @Nullable Integer fallback;

  /** Whether the field is a map in its Java class, even if the schema has a list. */
  public final boolean holdsEntries;

  final boolean zigzag;
  final boolean implicit;
  final boolean required;

  /** The first field of this field's {@code oneof}, which stands for it, or null outside one. */
  @Nullable FieldLayout oneof;

  private final @Nullable MessageLayout held;
  private final @Nullable Constants constants;
  private final @Nullable Set<?> onlyValues;
  private final boolean wide;
  private final boolean unsigned;
  private final @Nullable Object scalarZero;

  /**
   * A cache of the field's names for the JSON module. Any thread may set it to an immutable value.
   */
  public @Nullable Object forJson;

  /** An enum's names and numbers. */
  public record Constants(
      String enumName, Map<String, Integer> numbers, Map<Integer, String> names) {}

  public FieldLayout(
      LinkedField field,
      int index,
      String textName,
      String jsonName,
      @Nullable MessageLayout held,
      @Nullable Constants constants,
      @Nullable Set<?> onlyValues,
      @Nullable Integer fallback,
      boolean holdsEntries) {
    this.field = field;
    this.index = index;
    this.number = field.number();
    this.type = field.type();
    this.jsonName = jsonName;
    this.repeated = field.isRepeated();
    this.map = field.isMap();
    this.redacted = field.isRedacted();
    this.textName = textName;
    this.wireType = type.wireType;
    this.packed = field.isPacked();
    this.implicit = field.presence() == Presence.IMPLICIT;
    this.required = field.presence() == Presence.REQUIRED;
    this.held = held;
    this.constants = constants;
    this.onlyValues = onlyValues;
    this.fallback = fallback;
    this.holdsEntries = holdsEntries;
    this.packable = type.isPackable();
    this.wide = type.isLong;
    this.unsigned = type.isUnsigned;
    this.zigzag = type.isZigzag;
    this.scalarZero = type.isMessage() ? null : type.zero();
  }

  /** Orders the fields of one message by their tags. */
  @Override
  public int compareTo(FieldLayout other) {
    return Integer.compare(index, other.index);
  }

  public boolean hasPresence() {
    return !implicit;
  }

  /** Returns whether it is a map in the schema or in Java. */
  boolean isKeyed() {
    return map || holdsEntries;
  }

  public boolean isMessage() {
    return held != null;
  }

  /** Returns the field's message type, or the entry type of a map. */
  public MessageLayout held() {
    return Objects.requireNonNull(held);
  }

  public FieldLayout key() {
    return held().slots[0];
  }

  public FieldLayout value() {
    return held().slots[1];
  }

  public Constants constants() {
    return Objects.requireNonNull(constants);
  }

  /** Returns whether the field is a closed enum, serialized either by number or by name. */
  public boolean isClosed() {
    return onlyValues != null;
  }

  /** Returns true unless the field is a closed enum that does not have this constant. */
  public boolean canHold(Object value) {
    return onlyValues == null
        || onlyValues.contains(value)
        || (implicit && !repeated && value.equals(""));
  }

  /** Returns Protobuf's default for a single value of this field. */
  public Object zero() {
    return scalarZero != null ? scalarZero : new MessageValues(held());
  }

  /**
   * Formats a scalar for JSON and the text format. An unsigned number is printed without a sign.
   */
  public String plainText(Object value) {
    return type.plainText(value);
  }

  /** Returns an integer or an enum's number unchanged, or throws if it is out of range. */
  public long checked(long value) {
    if (unsigned ? value < 0 || (!wide && value >>> 32 != 0) : !wide && value != (int) value) {
      throw outOfRange(Long.toString(value));
    }
    return value;
  }

  /** Returns the bits of an integer, or throws if it is out of range. */
  public long checked(BigInteger value) {
    if (value.bitLength() < Long.SIZE) {
      return checked(value.longValue());
    }
    if (value.signum() < 0 || value.bitLength() > Long.SIZE || !unsigned || !wide) {
      throw outOfRange(value.toString());
    }
    return value.longValue();
  }

  public RuntimeException outOfRange(String number) {
    String range =
        type == FieldKind.FLOAT || type == FieldKind.DOUBLE ? "a smaller number" : range();
    String fault = " is out of range for " + type.name().toLowerCase(Locale.ROOT);
    return Failures.ifRedacted(
        Failures.value(SafeText.shorten(number) + fault, "use " + range),
        "the redacted value" + fault);
  }

  private String range() {
    if (unsigned) {
      return "0 to " + (wide ? Long.toUnsignedString(-1) : Integer.toUnsignedString(-1));
    }
    return wide
        ? Long.MIN_VALUE + " to " + Long.MAX_VALUE
        : Integer.MIN_VALUE + " to " + Integer.MAX_VALUE;
  }

  public RuntimeException unknownConstant(String name) {
    if (constants == null) {
      List<String> names =
          Objects.requireNonNull(onlyValues).stream().map(String::valueOf).toList();
      return Failures.value(
          "the enum has no constant '%s'".formatted(SafeText.shorten(name)),
          NameSuggestions.advice(name, names));
    }
    return Failures.value(
        "%s has no constant '%s'".formatted(constants().enumName(), SafeText.shorten(name)),
        NameSuggestions.advice(name, constants().numbers().keySet()));
  }

  /** Adds this field to an error's path, and takes the value out of the error if it is a secret. */
  public RuntimeException in(RuntimeException failure, int offset) {
    String step = "." + field.name();
    return redacted ? Failures.inSecret(failure, step, offset) : Failures.in(failure, step, offset);
  }

  /** Adds a key of this map to an error's path. */
  public RuntimeException inEntry(RuntimeException failure, String key) {
    return Failures.inMapValue(failure, key, -1);
  }
}
