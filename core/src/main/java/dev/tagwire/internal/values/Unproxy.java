package dev.tagwire.internal.values;

import dev.tagwire.internal.wire.Failure;
import java.util.function.UnaryOperator;

/**
 * Replaces a value that is not of its declared class, with the function that the user has given.
 */
public final class Unproxy {
  private final UnaryOperator<Object> function;

  public Unproxy(UnaryOperator<Object> function) {
    this.function = function;
  }

  public UnaryOperator<Object> function() {
    return function;
  }

  /** Returns the value itself if it is of one of the classes. */
  public Object unlessOneOf(Object value, Class<?>[] classes) {
    for (Class<?> type : classes) {
      if (value.getClass() == type) {
        return value;
      }
    }
    return apply(value);
  }

  public Object apply(Object value) {
    Object real;
    try {
      real = function.apply(value);
    } catch (Throwable thrown) {
      throw Failure.thrownBy(thrown, "the unproxy function");
    }
    return ValueChecks.nonNull(
        real, "the unproxy function returned null", "return the value itself if it is no proxy");
  }

  /**
   * Whether Hibernate's bytecode enhancement has changed a class. It marks those with interfaces of
   * its own.
   */
  public static boolean isEnhanced(Class<?> type) {
    for (Class<?> marker : type.getInterfaces()) {
      if (marker.getName().startsWith("org.hibernate.engine.spi.")) {
        return true;
      }
    }
    return type.getSuperclass() != null && isEnhanced(type.getSuperclass());
  }
}
