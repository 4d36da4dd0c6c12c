package dev.tagwire.internal.values;

import dev.tagwire.annotations.Adapter;
import dev.tagwire.internal.wire.Failure;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** Converts between a field's value and what is written. Null, for absent, passes through. */
public final class Adapters {
  private Adapters() {}

  public static @Nullable Object toWire(Adapter<Object, ?> adapter, @Nullable Object value) {
    try {
      return value == null ? null : result(adapter, adapter.toWire(value));
    } catch (Throwable thrown) {
      throw Failure.thrownBy(thrown, name(adapter));
    }
  }

  public static @Nullable Object fromWire(Adapter<?, Object> adapter, @Nullable Object wire) {
    try {
      return wire == null ? null : result(adapter, adapter.fromWire(wire));
    } catch (Throwable thrown) {
      throw Failure.thrownBy(thrown, name(adapter));
    }
  }

  private static Object result(Adapter<?, ?> adapter, @Nullable Object result) {
    if (result == null) {
      throw Failure.value(name(adapter) + " returned null", "return a value, or throw an exception");
    }
    return result;
  }

  private static String name(Adapter<?, ?> adapter) {
    return "the adapter " + adapter.getClass().getName();
  }

  @SuppressWarnings("NullableOptional") // A user's field may hold null, which is absent too.
  public static @Nullable Object content(@Nullable Optional<?> value) {
    return value == null ? null : value.orElse(null);
  }

  /** Returns null for an empty {@code OptionalInt} or its kin, and any other value as it is. */
  public static @Nullable Object unlessEmpty(@Nullable Object value) {
    boolean empty =
        (value instanceof OptionalInt i && i.isEmpty())
            || (value instanceof OptionalLong l && l.isEmpty())
            || (value instanceof OptionalDouble d && d.isEmpty());
    return empty ? null : value;
  }

  public static Object orElse(@Nullable Object value, Object absent) {
    return value == null ? absent : value;
  }
}
