package dev.tagwire.internal.runtime;

import dev.tagwire.internal.values.PerClass;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The way from a class to the prebuilt codecs of the types that name it. It is generated beside
 * that class, and numbers its <em>requests</em>, each of which is a type with a configuration.
 *
 * <p>Nothing on the way to a prebuilt codec uses a lambda, a stream or an annotation, since linking
 * any of them costs a fresh JVM more than all the rest.
 */
public abstract class PrebuiltEntry implements CodecMaker, Checks {
  /**
   * The version of all that generated code calls. The generator's {@code callable.txt} lists it.
   */
  public static final int VERSION = 1;

  /** It is in the name of every generated class. */
  public static final String MARK = "$$Tagwire$";

  /** An entry has the name of its class, and then this. */
  public static final String SUFFIX = MARK + "Entry";

  private static final PerClass<PrebuiltEntry[]> REGISTERED =
      new PerClass<>() {
        @Override
        protected PrebuiltEntry[] make(Class<?> type) {
          return new PrebuiltEntry[1];
        }
      };

  final int version;
  final boolean isFinal;

  /** The {@link #settingsKey} of each request. */
  final long[] settings;

  protected PrebuiltEntry(int version, boolean isFinal, long[] settings) {
    this.version = version;
    this.isFinal = isFinal;
    this.settings = settings;
  }

  /**
   * Returns the classes of a request's type, and then those of its registered adapters and its
   * mix-ins.
   */
  public abstract Class<?>[] classes(int request) throws ClassNotFoundException;

  /**
   * An entry's initializer calls it, since a module may be closed to a reflective call of its
   * constructor.
   */
  public static void register(PrebuiltEntry entry) {
    REGISTERED.get(entry.getClass())[0] = entry;
  }

  static @Nullable PrebuiltEntry of(Class<?> anchor) {
    try {
      return REGISTERED
          .get(Class.forName(anchor.getName() + SUFFIX, true, anchor.getClassLoader()))[0];
    } catch (ClassNotFoundException none) {
      return null;
    }
  }

  /** Packs the settings that are built into a codec's code. */
  public static long settingsKey(Settings settings) {
    return (long) settings.maxNumberChars() << 3
        | (settings.unproxy() != null ? 4 : 0)
        | (settings.rejectUnknownFields() ? 2 : 0)
        | (settings.deterministic() ? 1 : 0);
  }

  /** Returns the list that {@link #classes} has for a type. */
  public static List<Class<?>> identity(List<Class<?>> type, Settings settings) {
    List<Class<?>> classes = new ArrayList<>(type);
    for (Object adapter : settings.adapters()) {
      classes.add(adapter.getClass());
    }
    classes.addAll(settings.mixIns().classes());
    return classes;
  }
}
