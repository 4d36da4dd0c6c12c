package dev.tagwire.internal.values;

import dev.tagwire.annotations.Adapter;
import dev.tagwire.internal.wire.Failure;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * Applies adapters for generated code. Null means absent, and is returned without calling the
 * adapter.
 */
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
    DecodeBudget.beforeAdapting(wire);
    try {
      return wire == null ? null : result(adapter, adapter.fromWire(wire));
    } catch (Throwable thrown) {
      throw Failure.thrownBy(thrown, name(adapter));
    }
  }

  private static Object result(Adapter<?, ?> adapter, @Nullable Object result) {
    if (result == null) {
      throw Failure.value(
          name(adapter) + " returned null", "return a value, or throw an exception");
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

  /** Returns null for an empty {@code OptionalInt} or the like, and any other value unchanged. */
  public static @Nullable Object unlessEmpty(@Nullable Object value) {
    boolean empty =
        (value instanceof OptionalInt i && !i.isPresent())
            || (value instanceof OptionalLong l && !l.isPresent())
            || (value instanceof OptionalDouble d && !d.isPresent());
    return empty ? null : value;
  }

  public static Object orElse(@Nullable Object value, Object absent) {
    return value == null ? absent : value;
  }
}
