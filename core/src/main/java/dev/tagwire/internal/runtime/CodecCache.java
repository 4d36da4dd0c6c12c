package dev.tagwire.internal.runtime;

import dev.tagwire.annotations.Adapter;
import java.lang.invoke.MethodHandles.Lookup;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Holds what was built for some classes for as long as their class loaders live, and no longer. */
public final class CodecCache {
  /** Loaders that live at least as long as this cache: it holds their classes anyway. */
  private final Set<ClassLoader> anchors = new HashSet<>();

  /** Whether a class lives as long as those loaders, since it is theirs or they can load it. */
  private final ClassValue<Boolean> longLived =
      new ClassValue<>() {
        @Override
        protected Boolean computeValue(Class<?> type) {
          boolean seen = type.getClassLoader() == null;
          for (ClassLoader anchor : anchors) {
            seen = seen || reaches(anchor, type);
          }
          return seen;
        }
      };

  private final Map<Object, Object> own = new ConcurrentHashMap<>();

  /** For any other loader the class itself holds the entries, so they go when it goes. */
  private final ClassValue<Map<Object, Object>> onClasses =
      new ClassValue<>() {
        @Override
        protected Map<Object, Object> computeValue(Class<?> type) {
          return new ConcurrentHashMap<>();
        }
      };

  public CodecCache(Settings settings) {
    anchors.add(CodecCache.class.getClassLoader());
    for (Adapter<?, ?> adapter : settings.adapters()) {
      anchors.add(adapter.getClass().getClassLoader());
    }
    for (Lookup lookup : settings.lookups().given()) {
      anchors.add(lookup.lookupClass().getClassLoader());
    }
  }

  /** The entry of a plain class, on the path of every call of {@code Serializer}. */
  public @Nullable Object get(Class<?> type) {
    Object known = own.get(type);
    return known != null ? known : onClasses.get(type).get(type);
  }

  /** Where an entry that holds {@code classes} belongs: with the one that goes first. */
  public Map<Object, Object> shelf(List<Class<?>> classes) {
    Class<?> owner = null;
    for (Class<?> type : classes) {
      if (!longLived.get(type) && (owner == null || reaches(type.getClassLoader(), owner))) {
        owner = type;
      }
    }
    return owner == null ? own : onClasses.get(owner);
  }

  /** Through its parents, or by delegation to a sibling, as in OSGi. */
  private static boolean reaches(@Nullable ClassLoader loader, Class<?> type) {
    for (ClassLoader next = loader; next != null; next = next.getParent()) {
      if (Objects.equals(next, type.getClassLoader())) {
        return true;
      }
    }
    try {
      return Class.forName(type.getName(), false, loader) == type;
    } catch (ClassNotFoundException | LinkageError e) {
      return false;
    }
  }
}
