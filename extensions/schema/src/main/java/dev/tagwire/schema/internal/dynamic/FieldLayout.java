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
public final class FieldLayout {
  public final LinkedField field;
  public final int index;
  public final int number;
  public final FieldKind type;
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
  List<FieldLayout> cases = List.of();

  private final @Nullable MessageLayout held;
  private final @Nullable Constants constants;
  private final @Nullable Set<?> onlyValues;
  private final boolean wide;
  private final boolean unsigned;
  private final @Nullable Object scalarZero;

  /** The JSON module's own form of its names. Any thread may set it, to an immutable value. */
  public @Nullable Object forJson;

  /** An enum's names and numbers. */
  public record Constants(
      String enumName, Map<String, Integer> numbers, Map<Integer, String> names) {}

  public FieldLayout(
      LinkedField field,
      int index,
      String textName,
      @Nullable MessageLayout held,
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

  public boolean hasPresence() {
    return !implicit;
  }

  public boolean isMessage() {
    return held != null;
  }

  /** The message that it holds, or a map's entry. */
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
    return scalarZero != null ? scalarZero : new MessageValues(held());
  }

  /** A scalar as both kinds of text spell it. An unsigned number has lost its sign. */
  public String plainText(Object value) {
    return type.plainText(value);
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

  public RuntimeException outOfRange(String number) {
    String range = type == FieldKind.FLOAT || type == FieldKind.DOUBLE ? "a smaller one" : range();
    return Failures.value(
        "%s is out of range for %s"
            .formatted(SafeText.shorten(number), type.name().toLowerCase(Locale.ROOT)),
        "use " + range);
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

  /** Adds this field to an error's path. */
  public RuntimeException in(RuntimeException failure, int offset) {
    return Failures.in(failure, "." + field.name(), offset);
  }

  /** Adds a key of this map to an error's path. */
  public RuntimeException inEntry(RuntimeException failure, String key) {
    return Failures.inMapValue(failure, key, -1);
  }
}
