package dev.tagwire.test.support;

import java.lang.reflect.Array;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Turns an object into one whose {@code equals} looks into arrays, queues and plain classes. */
public final class Deep {
  private Deep() {}

  public static Object of(Object value) {
    List<Object> parts = new ArrayList<>();
    if (value instanceof Optional<?> optional) {
      return optional.map(Deep::of);
    } else if (value instanceof Map<?, ?> map) {
      map.forEach((key, item) -> parts.add(Arrays.asList(of(key), of(item))));
    } else if (value instanceof Collection<?> items) {
      items.forEach(item -> parts.add(of(item)));
    } else if (value instanceof Float number) {
      return List.of(number, Float.floatToRawIntBits(number));
    } else if (value instanceof Double number) {
      return List.of(number, Double.doubleToRawLongBits(number));
    } else if (value != null && value.getClass().isArray()) {
      for (int i = 0; i < Array.getLength(value); i++) {
        parts.add(of(Array.get(value, i)));
      }
    } else if (value == null || value instanceof Enum<?> || isLibrarys(value.getClass())) {
      return value;
    } else {
      parts.add(value.getClass());
      for (Class<?> type = value.getClass(); !isLibrarys(type); type = type.getSuperclass()) {
        addFields(type, value, parts);
      }
    }
    return parts;
  }

  private static boolean isLibrarys(Class<?> type) {
    return type.getName().matches("(java|sun|com.google)\\..*")
        || type.getPackageName().equals("dev.tagwire");
  }

  private static void addFields(Class<?> type, Object value, List<Object> parts) {
    for (var field : type.getDeclaredFields()) {
      if (!Modifier.isStatic(field.getModifiers())) {
        field.setAccessible(true);
        try {
          parts.add(of(field.get(value)));
        } catch (IllegalAccessException e) {
          throw new LinkageError(field.toString(), e);
        }
      }
    }
  }
}
