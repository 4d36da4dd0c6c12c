package dev.tagwire;

import dev.tagwire.internal.install.ByteBuddyLoader;
import dev.tagwire.internal.runtime.CodecCache;
import dev.tagwire.internal.runtime.CodecGenerator;
import dev.tagwire.internal.runtime.Settings;
import dev.tagwire.internal.wire.MessageCodec;
import dev.tagwire.internal.wire.Platform;
import java.lang.reflect.Type;

/**
 * Stands in front of the generating code, so that a program whose codecs are prebuilt loads none of
 * it.
 */
final class RuntimeCodecs implements CodecGenerator {
  @Override
  public MessageCodec generate(Type type, Settings settings, CodecCache cache, String notPrebuilt) {
    if (Platform.ANDROID) {
      throw new DefinitionException(
          Platform.nameOf(type),
          notPrebuilt + ", and Android cannot generate one",
          "generate final codecs for its module (and name your own Codecs there, if you have one), and use a TypeRef if the type is generic or is not declared in such a module");
    }
    return ByteBuddyLoader.generator().generate(type, settings, cache, notPrebuilt);
  }
}
