package dev.tagwire.internal.model;

import dev.tagwire.internal.values.Unproxy;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Knows the classes that Hibernate's bytecode enhancement has changed. An object of such a class is
 * no proxy, and yet its fields stay empty until a method that the enhancement has added loads them.
 */
public final class Entities {
  private Entities() {}

  /** Returns the method that loads and reads a field, if there is one. */
  static @Nullable Method loaderOf(Field field) {
    if (!Unproxy.isEnhanced(field.getDeclaringClass())) {
      return null;
    }
    try {
      return field.getDeclaringClass().getDeclaredMethod("$$_hibernate_read_" + field.getName());
    } catch (NoSuchMethodException notPersistent) {
      return null;
    }
  }

  /** Whether a class is an entity that is not enhanced now, but could be when it is loaded. */
  public static boolean mayYetBeEnhanced(Class<?> type) {
    return !Unproxy.isEnhanced(type)
        && Stream.of(type.getAnnotations())
            .anyMatch(
                annotation ->
                    annotation
                        .annotationType()
                        .getName()
                        .matches("(jakarta|javax)\\.persistence\\.Entity"));
  }
}
