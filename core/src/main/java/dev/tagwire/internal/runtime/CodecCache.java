package dev.tagwire.internal.runtime;

import dev.tagwire.annotations.Adapter;
import dev.tagwire.internal.values.PerClass;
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
  /**
   * The class loaders that live at least as long as this cache. Holding their classes cannot leak
   * them.
   */
  private final Set<ClassLoader> anchors = new HashSet<>();

  /** Whether a class lives as long as those loaders, since it is theirs or they can load it. */
  private final PerClass<Boolean> longLived =
      new PerClass<>() {
        @Override
        protected Boolean make(Class<?> type) {
          boolean seen = type.getClassLoader() == null;
          for (ClassLoader anchor : anchors) {
            seen = seen || reaches(anchor, type);
          }
          return seen;
        }
      };

  private final Map<Object, Object> own = new ConcurrentHashMap<>();

  /**
   * The entries for classes of any other loader. They are stored on the class, so they are
   * collected with it.
   */
  private final PerClass<Map<Object, Object>> onClasses =
      new PerClass<>() {
        @Override
        protected Map<Object, Object> make(Class<?> type) {
          return new ConcurrentHashMap<>();
        }
      };

  public CodecCache(Settings settings) {
    anchors.add(CodecCache.class.getClassLoader());
    for (Adapter<?, ?> adapter : settings.adapters()) {
      anchors.add(adapter.getClass().getClassLoader());
    }
    for (Class<?> type : settings.mixIns().classes()) {
      if (type.getClassLoader() != null) {
        anchors.add(type.getClassLoader());
      }
    }
    for (Lookup lookup : settings.lookups().given()) {
      anchors.add(lookup.lookupClass().getClassLoader());
    }
  }

  /** Returns the entry of a non-generic class. Every call of {@code Serializer} runs this. */
  public @Nullable Object get(Class<?> type) {
    Object known = own.get(type);
    return known != null ? known : onClasses.get(type).get(type);
  }

  /**
   * Returns the map for an entry that references {@code classes}. It belongs to the class that can
   * be unloaded first.
   */
  public Map<Object, Object> entriesFor(List<Class<?>> classes) {
    Class<?> owner = null;
    for (Class<?> type : classes) {
      if (!longLived.get(type) && (owner == null || reaches(type.getClassLoader(), owner))) {
        owner = type;
      }
    }
    return owner == null ? own : onClasses.get(owner);
  }

  /**
   * Returns whether the loader can load the class, through its parents or, as in OSGi, through a
   * sibling.
   */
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
