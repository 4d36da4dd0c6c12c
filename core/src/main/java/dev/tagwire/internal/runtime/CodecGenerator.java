package dev.tagwire.internal.runtime;

import dev.tagwire.DefinitionException;
import dev.tagwire.internal.wire.MessageCodec;
import java.lang.reflect.Type;

/** Generates a codec in the running program, where none was prebuilt. */
public interface CodecGenerator {
  /**
   * Returns the codec of a type.
   *
   * @param notPrebuilt why no prebuilt codec is used
   * @throws DefinitionException if the type cannot be serialized, or this program cannot generate
   *     classes
   */
  MessageCodec generate(Type type, Settings settings, CodecCache cache, String notPrebuilt);
}
