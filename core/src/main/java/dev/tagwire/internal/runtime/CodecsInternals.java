package dev.tagwire.internal.runtime;

import dev.tagwire.Codec;
import java.lang.reflect.Type;
import org.jspecify.annotations.Nullable;

/** The superclass of {@code Codecs}. It shows {@link CoreAccess} what is not public API. */
public abstract class CodecsInternals {
  protected CodecsInternals() {}

  protected abstract Settings settings();

  /**
   * Returns the codec of a type. It also looks for a prebuilt codec next to the class {@code
   * asker}.
   */
  protected abstract Codec<?> codecFor(Type type, @Nullable Class<?> asker);
}
