package dev.tagwire.internal.install;

import dev.tagwire.internal.emit.CodecClass;
import dev.tagwire.internal.emit.CodecEmitter;
import dev.tagwire.internal.model.GeneratedMessages;
import dev.tagwire.internal.model.MessageKey;
import dev.tagwire.internal.model.MessageModel;
import dev.tagwire.internal.model.Value;
import dev.tagwire.internal.runtime.AdaptedRoot;
import dev.tagwire.internal.runtime.DeferredCodec;
import dev.tagwire.internal.runtime.Handles;
import dev.tagwire.internal.runtime.Settings;
import dev.tagwire.internal.wire.MessageCodec;
import dev.tagwire.internal.wire.MessageSetCodec;
import dev.tagwire.internal.wire.ProtobufCodec;
import dev.tagwire.internal.wire.SecretsCodec;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * A message that has been checked, and whose class is generated when the first such message occurs.
 */
final class OnDemandCodec extends DeferredCodec {
  private static final AtomicInteger DUMPED = new AtomicInteger();

  private final MessageModel model;
  private final Settings settings;

  /** Whether the message has a redacted field at any depth. */
  final boolean holdsSecrets;

  /** Whether it uses an adapter of the configuration at any depth. */
  final boolean usesAdapters;

  /** The {@link Linker} fills it before any other thread can see this codec. */
  final Map<MessageKey, OnDemandCodec> children = new HashMap<>();

  OnDemandCodec(MessageModel model, Settings settings, boolean holdsSecrets, boolean usesAdapters) {
    this.holdsSecrets = holdsSecrets;
    this.usesAdapters = usesAdapters;
    this.model = model;
    this.settings = settings;
  }

  boolean linksParents() {
    return model.lifecycle().linksParents();
  }

  /** Wraps this message's codec for a value that no field of generated code holds. */
  MessageCodec standalone(MessageCodec codec, Value value) {
    for (int i = value.adapters().size() - 1; i >= 0; i--) {
      codec = new AdaptedRoot(value.adapters().get(i), codec);
    }
    return holdsSecrets ? new SecretsCodec(codec) : codec;
  }

  @Override
  protected MessageCodec define() {
    if (model.key().role() == MessageKey.Role.LAZY) {
      OnDemandCodec content = Objects.requireNonNull(children.get(model.children().get(0)));
      return settings.lazy(
          content.standalone(content.best(), model.lazyContent()),
          model.key().contentName(),
          model.key().contentOptions(),
          linksParents(),
          usesAdapters);
    }
    if (model.key().role() == MessageKey.Role.GENERATED) {
      return new ProtobufCodec(
          GeneratedMessages.defaultInstance(model.key().type().raw(), settings.lookups()),
          settings.deterministic());
    }
    HiddenClassHost site = HiddenClassHost.of(model.key(), settings.lookups());
    CodecClass emitted = CodecEmitter.emit(model, settings, site);
    dump(site.className(), emitted.bytes());
    Object[] classData = new Object[emitted.constants().size() + 1];
    try {
      for (int i = 0; i < emitted.constants().size(); i++) {
        classData[i] = valueOf(emitted.constants().get(i));
      }
      MessageCodec codec = site.define(emitted.bytes(), classData);
      return model.isMessageSet()
          ? new MessageSetCodec(codec, model.labels().byTag().keySet(), settings.maxMessageBytes())
          : codec;
    } catch (IllegalAccessException e) {
      throw new LinkageError("the model granted access to " + model.key().type(), e);
    }
  }

  private Object valueOf(Object constant) throws IllegalAccessException {
    if (constant instanceof MessageKey key) {
      return Objects.requireNonNull(children.get(key)).best();
    }
    if (constant instanceof CodecClass.Handle wanted) {
      return Handles.of(
          settings.lookups().privateIn(wanted.member().getDeclaringClass()),
          wanted.member(),
          wanted.setter());
    }
    return constant;
  }

  /** Writes the class file where {@code -Dtagwire.dump} asks for it. */
  private static void dump(String className, byte[] bytes) {
    String folder = System.getProperty("tagwire.dump");
    if (folder != null) {
      try {
        String file = className + "-" + DUMPED.incrementAndGet() + ".class";
        Files.write(Files.createDirectories(Path.of(folder)).resolve(file), bytes);
      } catch (IOException e) {
        throw new UncheckedIOException("cannot write to -Dtagwire.dump=" + folder, e);
      }
    }
  }
}
