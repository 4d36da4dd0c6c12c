package dev.tagwire.internal.values;

import dev.tagwire.annotations.Adapter;
import dev.tagwire.internal.wire.Failure;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.time.Instant;
import java.util.Objects;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Converts a Kotlin value through a method for each direction. */
public record KotlinAdapter(Class<?> type, Role role, MethodHandle to, MethodHandle from)
    implements Adapter<Object, Object> {
  /** What it does on the way to the wire. */
  public enum Role {
    /** It takes the content out of a value class. */
    UNBOX,
    /** It puts content into its value class, for a user's adapter that converts that class. */
    BOX,
    /** It does nothing. On the way back, it runs the {@code init} blocks of a value class. */
    CHECK,
    /** It converts a class of Kotlin's library to its twin in the JDK. */
    TO_JAVA
  }

  /** Returns the JDK's class that a class of Kotlin's library maps like, or null. */
  public static @Nullable Class<?> javaTwinOf(Class<?> type) {
    return switch (type.getName()) {
      case "kotlin.time.Instant" -> Instant.class;
      case "kotlin.uuid.Uuid" -> UUID.class;
      default -> null;
    };
  }

  /** Returns the name of the class that has the library's conversions to and from a twin. */
  public static String conversionsOf(Class<?> type) {
    return javaTwinOf(type) == UUID.class
        ? "kotlin.uuid.UuidKt"
        : "kotlin.time.jdk8.InstantConversionsJDK8Kt";
  }

  public static KotlinAdapter toJava(Class<?> type) {
    Class<?> twin = Objects.requireNonNull(javaTwinOf(type));
    try {
      Class<?> owner = Class.forName(conversionsOf(type), false, type.getClassLoader());
      return new KotlinAdapter(
          type,
          Role.TO_JAVA,
          find(owner, "toJava" + type.getSimpleName(), MethodType.methodType(twin, type)),
          find(owner, "toKotlin" + type.getSimpleName(), MethodType.methodType(type, twin)));
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("Kotlin's library cannot convert " + type.getName(), e);
    }
  }

  private static MethodHandle find(Class<?> owner, String name, MethodType type)
      throws ReflectiveOperationException {
    return MethodHandles.publicLookup().findStatic(owner, name, type).asType(type.erase());
  }

  /** The handles take and return objects, whatever the types of their methods are. */
  public KotlinAdapter {
    to = to.asType(MethodType.genericMethodType(1));
    from = from.asType(MethodType.genericMethodType(1));
  }

  @Override
  public Object toWire(Object value) {
    Object wire = role == Role.CHECK ? value : call(to, value);
    if (wire == null) {
      throw Failure.value(
          "the " + type.getSimpleName() + " holds null, which cannot be written here",
          "give it a value, or use a data class in place of the value class");
    }
    return wire;
  }

  @Override
  public Object fromWire(Object wire) {
    return call(from, wire);
  }

  private Object call(MethodHandle method, Object value) {
    try {
      return (Object) method.invokeExact(value);
    } catch (Throwable thrown) {
      throw Failure.thrownBy(thrown, "the constructor of " + type.getSimpleName());
    }
  }
}
