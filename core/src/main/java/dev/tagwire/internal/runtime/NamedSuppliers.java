package dev.tagwire.internal.runtime;

import java.lang.reflect.Constructor;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Runs a user's {@code Supplier} that a setting names. */
public final class NamedSuppliers {
  private NamedSuppliers() {}

  /** Returns what the class supplies, or null if it is not a {@code Supplier}. */
  public static @Nullable Object get(String className, ClassLoader loader) {
    Class<?> type = load(className, loader);
    try {
      Constructor<?> constructor = type.getDeclaredConstructor();
      constructor.setAccessible(true);
      return constructor.newInstance() instanceof Supplier<?> supplier ? supplier.get() : null;
    } catch (ReflectiveOperationException | RuntimeException | ExceptionInInitializerError e) {
      Object reason =
          e.getCause() != null
              ? e.getCause()
              : e instanceof RuntimeException ? e : "it cannot be instantiated";
      throw invalid(className, reason, e);
    }
  }

  private static Class<?> load(String className, ClassLoader loader) {
    for (String binaryName = className; ; ) {
      try {
        return Class.forName(binaryName, false, loader);
      } catch (ClassNotFoundException e) {
        int dot = binaryName.lastIndexOf('.');
        if (dot < 0) {
          throw invalid(
              className,
              className.contains(".")
                  ? "there is no such class"
                  : "there is no such class, so give its package too",
              null);
        }
        binaryName = binaryName.substring(0, dot) + '$' + binaryName.substring(dot + 1);
      }
    }
  }

  public static IllegalArgumentException invalid(
      String className, Object reason, @Nullable Throwable cause) {
    return new IllegalArgumentException(
        className
            + ": "
            + reason
            + "; name a class that implements Supplier<Codecs> and has a no-argument constructor",
        cause);
  }
}
