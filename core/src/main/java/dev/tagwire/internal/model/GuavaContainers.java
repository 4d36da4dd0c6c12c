package dev.tagwire.internal.model;

import dev.tagwire.internal.runtime.Handles;
import dev.tagwire.internal.values.CopiedContainer;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Method;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import org.jspecify.annotations.Nullable;

/**
 * Recognizes Guava's immutable containers by name, so that Tagwire does not depend on that library.
 */
public final class GuavaContainers {
  private static final String PREFIX = "com.google.common.collect.Immutable";

  private GuavaContainers() {}

  /** Returns the JDK's interface that a container is serialized as, or null for any other class. */
  private static @Nullable Class<?> counterpart(Class<?> type) {
    return !type.getName().startsWith(PREFIX)
        ? null
        : switch (type.getName().substring(PREFIX.length())) {
          case "List" -> List.class;
          case "Set" -> Set.class;
          case "SortedSet" -> SortedSet.class;
          case "Map" -> Map.class;
          case "SortedMap" -> SortedMap.class;
          default -> null;
        };
  }

  static boolean includes(Class<?> type) {
    return counterpart(type) != null;
  }

  static JavaType wireType(JavaType container) {
    return container.as(Objects.requireNonNull(counterpart(container.raw())));
  }

  /** Returns the method that makes such a container from the JDK's. */
  public static Method copyOf(Class<?> type) {
    try {
      return type.getMethod(
          "copyOf", Map.class.isAssignableFrom(type) ? Map.class : Collection.class);
    } catch (NoSuchMethodException e) {
      throw new LinkageError(type + " has no public copyOf", e);
    }
  }

  static CopiedContainer adapter(Class<?> type) {
    try {
      return new CopiedContainer(
          type, Handles.of(MethodHandles.publicLookup(), copyOf(type), false));
    } catch (IllegalAccessException e) {
      throw new LinkageError(type + " is not exported", e);
    }
  }
}
