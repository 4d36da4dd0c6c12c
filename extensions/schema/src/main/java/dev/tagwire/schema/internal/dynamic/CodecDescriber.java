package dev.tagwire.schema.internal.dynamic;

import dev.tagwire.Codec;
import dev.tagwire.schema.internal.descriptor.LinkedMessage;
import java.util.ServiceLoader;

/**
 * Finds the message of a codec. The export does that, and depends on the well-known types, so those
 * reach it as a service.
 */
public interface CodecDescriber {
  LinkedMessage describe(Codec<?> codec);

  static LinkedMessage messageOf(Codec<?> codec) {
    return ServiceLoader.load(CodecDescriber.class, CodecDescriber.class.getClassLoader())
        .iterator()
        .next()
        .describe(codec);
  }
}
