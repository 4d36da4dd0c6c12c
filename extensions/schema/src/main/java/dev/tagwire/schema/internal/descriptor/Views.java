package dev.tagwire.schema.internal.descriptor;

import org.jspecify.annotations.Nullable;

/** The one way from a public type of this module to the internal object behind it. */
public final class Views {
  private Views() {}

  public static <T> T target(View<T> view) {
    return view.target;
  }

  /** Returns the internal object behind a value, or null if the value is no view. */
  public static @Nullable Object targetOrNull(@Nullable Object value) {
    return value instanceof View<?> view ? view.target : null;
  }
}
