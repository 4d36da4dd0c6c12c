package dev.tagwire.internal.values;

import dev.tagwire.Problem;
import dev.tagwire.internal.wire.Failure;
import java.lang.reflect.Array;
import java.lang.reflect.Modifier;
import java.util.Collection;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The checks that generated code makes on values. The errors are built here to keep that code
 * small.
 */
public final class ValueChecks {

  private ValueChecks() {}

  public static Object nonNull(@Nullable Object value, String description, String advice) {
    if (value == null) {
      throw Failure.value(description, advice).ifRedacted(description);
    }
    return value;
  }

  public static Object nonNullElement(@Nullable Object element) {
    return nonNull(element, "the element is null, which Protobuf cannot hold", "leave it out");
  }

  /** Rejects an instance of a subclass, because the subclass's own fields would be lost. */
  public static void exactClass(Object value, Class<?> declared) {
    if (value.getClass() != declared) {
      throw undeclared(value, declared);
    }
  }

  public static void oneOfClasses(@Nullable Object value, Class<?> declared, Class<?>[] cases) {
    if (value == null) {
      return;
    }
    for (Class<?> candidate : cases) {
      if (value.getClass() == candidate
          || (Modifier.isAbstract(candidate.getModifiers()) && candidate.isInstance(value))) {
        return;
      }
    }
    throw undeclared(value, declared);
  }

  private static Failure undeclared(Object value, Class<?> declared) {
    return Failure.value(
        "the value is a "
            + value.getClass().getName()
            + ", which is neither "
            + declared.getSimpleName()
            + " nor a declared subtype of it",
        "declare it with @Subtype (and list it, if its base type is not sealed), convert it with an adapter, or, for an ORM's proxy, use Codecs.builder().unproxy(...)");
  }

  /** Refuses a message that is also a container, if it has elements that no tagged field holds. */
  public static void noElements(Object message) {
    boolean empty =
        message instanceof Map<?, ?> map ? map.isEmpty() : ((Collection<?>) message).isEmpty();
    if (!empty) {
      throw Failure.value(
          message.getClass().getSimpleName()
              + " is both a message and a "
              + (message instanceof Map<?, ?> ? "map" : "collection")
              + ", and its elements would be lost, because only its tagged fields are written",
          "keep the elements in a tagged field and do not inherit them, and mark any untagged container beside that field with @Ignore");
    }
  }

  /**
   * Refuses a setter that returns a changed copy, because the value would be lost with that copy.
   */
  public static void sameObject(@Nullable Object returned, Object receiver) {
    if (returned != receiver && receiver.getClass().isInstance(returned)) {
      throw Failure.definition(
          new Problem(
              Problem.Kind.DEFINITION,
              "",
              "the setter returns a copy of the object",
              "pass the value to a constructor or a @Creator, through a parameter with the getter's tag"),
          null);
    }
  }

  public static byte toByte(int value) {
    return value == (byte) value ? (byte) value : (byte) doesNotFit(value, "byte");
  }

  public static short toShort(int value) {
    return value == (short) value ? (short) value : (short) doesNotFit(value, "short");
  }

  public static char toChar(int value) {
    return value == (char) value ? (char) value : (char) doesNotFit(value & 0xffffffffL, "char");
  }

  /**
   * Version 0.1.0 wrote Kotlin's {@code UByte} as a signed byte, so such a number is accepted too.
   */
  public static int unsignedByte(long bits) {
    return bits >= Byte.MIN_VALUE && bits <= 0xff
        ? (int) bits & 0xff
        : doesNotFit(bits, "single unsigned byte");
  }

  /** The same for {@code UShort}. */
  public static int unsignedShort(long bits) {
    return bits >= Short.MIN_VALUE && bits <= 0xffff
        ? (int) bits & 0xffff
        : doesNotFit(bits, "16-bit unsigned number");
  }

  /**
   * Returns {@code bit} if a value is absent, which asks a Kotlin constructor for its default
   * argument.
   */
  public static int bitIfNull(@Nullable Object value, int bit) {
    return value == null ? bit : 0;
  }

  /** Takes a collection, a map or an array. */
  public static @Nullable Object nullIfEmpty(Object container) {
    boolean isEmpty =
        container instanceof Collection<?> elements
            ? elements.isEmpty()
            : container instanceof Map<?, ?> entries
                ? entries.isEmpty()
                : Array.getLength(container) == 0;
    return isEmpty ? null : container;
  }

  /** Returns the error for a Kotlin property that is absent, and has nothing to stand in for it. */
  public static Failure absentNonNull(int offset) {
    return Failure.in(
        Failure.of(
            Problem.Kind.MISSING_FIELD,
            "the field is absent, or has a value that this class does not know, but the property cannot be null",
            "give the property a default argument, or make it nullable"),
        "",
        offset);
  }

  private static int doesNotFit(long value, String type) {
    throw Failure.value(value + " does not fit a " + type, "declare the field as an int")
        .ifRedacted("the redacted value does not fit a " + type);
  }
}
