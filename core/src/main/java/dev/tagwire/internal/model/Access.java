package dev.tagwire.internal.model;

import java.lang.reflect.Field;
import java.lang.reflect.Method;
import org.jspecify.annotations.Nullable;

/** How a member's value is taken from its object. */
public sealed interface Access {
  /** Returns the declared class of the value. */
  default Class<?> type() {
    return this instanceof Direct direct
        ? direct.field().getType()
        : this instanceof Getter getter ? getter.method().getReturnType() : Object.class;
  }

  /**
   * By calling a method. The setter is null if the value goes to a creator or a builder instead.
   */
  record Getter(Method method, @Nullable Method setter) implements Access {}

  /** By reading a field, or by calling the method that an ORM has added to load it first. */
  record Direct(Field field, @Nullable Method loader) implements Access {}

  /** By passing the object to a static method. */
  record Computed(Method method) implements Access {}

  /** The object is the value, as in a wrapper. */
  record Self() implements Access {}
}
