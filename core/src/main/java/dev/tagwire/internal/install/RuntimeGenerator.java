package dev.tagwire.internal.install;

import dev.tagwire.DefinitionException;
import dev.tagwire.internal.emit.ByteBuddyCheck;
import dev.tagwire.internal.model.Introspector;
import dev.tagwire.internal.model.JavaType;
import dev.tagwire.internal.model.RootTypes;
import dev.tagwire.internal.model.Value;
import dev.tagwire.internal.runtime.CodecCache;
import dev.tagwire.internal.runtime.CodecGenerator;
import dev.tagwire.internal.runtime.Settings;
import dev.tagwire.internal.wire.MessageCodec;
import java.lang.reflect.Type;

/** Inspects a type, and links the codecs of all that it reaches. */
public final class RuntimeGenerator implements CodecGenerator {
  public RuntimeGenerator() {}

  @Override
  public MessageCodec generate(Type type, Settings settings, CodecCache cache, String notPrebuilt) {
    JavaType javaType = JavaType.of(type);
    if (!ByteBuddyCheck.isPresent()) {
      throw new DefinitionException(
          javaType.toString(),
          notPrebuilt
              + (settings.deterministic() ? " (this one is deterministic)" : "")
              + ", and ByteBuddy is not there to generate one",
          (type instanceof Class<?> raw && RootTypes.isAnnotated(settings.mixIns(), raw)
                  ? ""
                  : "ask for it through a TypeRef, and ")
              + "prebuild it with the Maven goal tagwire:generate, the Gradle plugin or 'tagwire generate' (name your own Codecs there), or add net.bytebuddy:byte-buddy"
              + (Settings.class.getModule().isNamed() ? " and 'requires net.bytebuddy;'" : ""));
    }
    Linker linker = new Linker(settings, cache);
    Introspector introspector = new Introspector(settings, linker::isLinked);
    Value root = introspector.inspect(javaType);
    if (root == null) {
      throw introspector.problems().toException();
    }
    return linker.link(root, introspector.messages());
  }
}
