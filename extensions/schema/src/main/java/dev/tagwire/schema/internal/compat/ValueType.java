package dev.tagwire.schema.internal.compat;

import dev.tagwire.schema.internal.descriptor.FieldKind;
import dev.tagwire.schema.internal.descriptor.JavaFacts;
import dev.tagwire.schema.internal.descriptor.LinkedEnum;
import dev.tagwire.schema.internal.descriptor.LinkedField;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The values that a field can hold. One type <em>reads</em> another if it gets the same value from
 * all that the other one writes.
 */
record ValueType(LinkedField field, JavaFacts.OfField java) {
  /** For a Java type that limits its values, the other such types that read all of them. */
  private static final Map<String, Set<String>> WIDER_IN_JAVA =
      Map.of(
          "java.time.OffsetDateTime", Set.of("java.time.ZonedDateTime"),
          "java.time.ZoneOffset", Set.of("java.time.ZoneId"),
          "java.math.BigInteger", Set.of("java.math.BigDecimal"),
          "java.sql.Date", Set.of("java.time.LocalDate"),
          "java.sql.Time", Set.of("java.time.LocalTime"),
          "byte", Set.of("short"));

  /** A double holds every integer of this many bits. */
  private static final int DOUBLE_BITS = 53;

  private static final int FLOAT_BITS = 24;

  /** The numbers from {@code least} to {@code most}. */
  private record Span(BigInteger least, BigInteger most) {
    static Span of(int bits, boolean unsigned) {
      BigInteger limit = BigInteger.ONE.shiftLeft(unsigned ? bits : bits - 1);
      return new Span(unsigned ? BigInteger.ZERO : limit.negate(), limit.subtract(BigInteger.ONE));
    }

    boolean includes(Span other) {
      return least.compareTo(other.least) <= 0 && most.compareTo(other.most) >= 0;
    }
  }

  private FieldKind kind() {
    return field.type();
  }

  boolean isAdapted() {
    return JavaFacts.ADAPTER.equals(java.type());
  }

  /** Returns the Java type if it limits the values, and otherwise an empty string. */
  String javaName() {
    return java.textEnum() != null ? "enum" : Objects.toString(java.type(), "");
  }

  /** Returns whom a change from this type to another one breaks. */
  Set<Break> breaksOfChangeTo(ValueType newer) {
    return Stream.of(
            Break.NEW_WIRE.when(!newer.readsWire(this)),
            Break.OLD_WIRE.when(!readsWire(newer)),
            Break.NEW_JSON.when(!newer.readsJson(this)),
            Break.OLD_JSON.when(!readsJson(newer)))
        .reduce(Break.NONE, Break::union);
  }

  private boolean readsWire(ValueType writer) {
    if (isWhole() && writer.isWhole()) {
      return kind().wireType == writer.kind().wireType
          && kind().isZigzag == writer.kind().isZigzag
          && holdsNumbersOf(writer);
    }
    boolean asBytes = kind() == FieldKind.BYTES && writer.kind().wireType == kind().wireType;
    return (kind() == writer.kind() || asBytes) && readsInJava(writer);
  }

  private boolean readsJson(ValueType writer) {
    if (writer.kind().isInteger() && isWhole()) {
      return kind() != FieldKind.BOOL && holdsNumbersOf(writer);
    }
    if (writer.kind().isInteger() && (kind() == FieldKind.DOUBLE || kind() == FieldKind.FLOAT)) {
      return Span.of(kind() == FieldKind.DOUBLE ? DOUBLE_BITS : FLOAT_BITS, false)
          .includes(writer.span());
    }
    boolean sameForm =
        kind() == writer.kind()
            || (kind().isMessage() && writer.kind().isMessage())
            || (kind() == FieldKind.DOUBLE && writer.kind() == FieldKind.FLOAT);
    return sameForm && readsInJava(writer);
  }

  private boolean readsInJava(ValueType writer) {
    // Nothing is known about the values that an adapter writes or accepts.
    if (javaName().isEmpty() || isAdapted() || writer.isAdapted()) {
      return true;
    }
    boolean sameKind = kind() == writer.kind() || kind().isMessage();
    return sameKind
        && (javaName().equals(writer.javaName())
            || WIDER_IN_JAVA.getOrDefault(writer.javaName(), Set.of()).contains(javaName()));
  }

  /** Returns whether its values are whole numbers on the wire. */
  private boolean isWhole() {
    return kind().isInteger() || kind() == FieldKind.BOOL || kind() == FieldKind.ENUM;
  }

  private boolean holdsNumbersOf(ValueType writer) {
    if (kind() != FieldKind.ENUM) {
      return span().includes(writer.span());
    }
    LinkedEnum type = field.enumType().orElseThrow();
    if (writer.kind() == FieldKind.ENUM) {
      // The constants are compared by themselves.
      return true;
    }
    if (type.isOpen() && !java.closed() && !java.fallback()) {
      return Span.of(Integer.SIZE, false).includes(writer.span());
    }
    return writer.kind() == FieldKind.BOOL && type.numbers.containsAll(List.of(0, 1));
  }

  /** Returns the numbers that it writes. */
  private Span span() {
    if (kind() == FieldKind.ENUM) {
      LinkedEnum type = field.enumType().orElseThrow();
      return new Span(BigInteger.valueOf(type.least), BigInteger.valueOf(type.most));
    }
    return switch (javaName()) {
      case "byte" -> Span.of(Byte.SIZE, false);
      case "short" -> Span.of(Short.SIZE, false);
      case "unsigned byte" -> Span.of(Byte.SIZE, true);
      case "char", "unsigned short" -> Span.of(Character.SIZE, true);
      default ->
          kind() == FieldKind.BOOL
              ? Span.of(1, true)
              : Span.of(kind().isLong ? Long.SIZE : Integer.SIZE, kind().isUnsigned);
    };
  }

  /** Returns its name for a message, which is that of the Java type if that says more. */
  String spelled() {
    String name = java.textEnum() != null ? java.textEnum() : java.type();
    return name == null
        ? field.typeName()
        : field.typeName() + (isAdapted() ? " from an adapter" : " (" + name + ")");
  }
}
