package dev.tagwire.internal.install;

import dev.tagwire.DefinitionException;
import dev.tagwire.internal.emit.ByteBuddyCheck;
import dev.tagwire.internal.model.Introspector;
import dev.tagwire.internal.model.JavaType;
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
    Linker linker = new Linker(settings, cache);
    Introspector introspector = new Introspector(settings, linker::isLinked);
    Value root = introspector.inspect(javaType);
    if (root == null) {
      throw introspector.problems().toException();
    }
    if (!ByteBuddyCheck.isPresent()) {
      throw new DefinitionException(
          javaType.toString(),
          notPrebuilt
              + (settings.deterministic() ? " (this one is deterministic)" : "")
              + ", and ByteBuddy is not on the class path to generate one",
          "run the Maven goal tagwire:generate, the Gradle plugin or the command 'tagwire generate' on its module (and name your own Codecs there, if you have one), use a TypeRef if the type is not declared in such a module, or add the dependency net.bytebuddy:byte-buddy"
              + (Settings.class.getModule().isNamed()
                  ? " and put 'requires net.bytebuddy;' into your module-info.java"
                  : ""));
    }
    return linker.link(root, introspector.messages());
  }
}
