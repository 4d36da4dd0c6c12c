package dev.tagwire.internal.install;

import dev.tagwire.internal.emit.CodecEmitter;
import dev.tagwire.internal.model.Lifecycle;
import dev.tagwire.internal.model.MessageGraph;
import dev.tagwire.internal.model.MessageKey;
import dev.tagwire.internal.model.MessageModel;
import dev.tagwire.internal.model.Value;
import dev.tagwire.internal.runtime.CodecCache;
import dev.tagwire.internal.runtime.DeferredCodec;
import dev.tagwire.internal.runtime.Settings;
import dev.tagwire.internal.values.ParentLinks;
import dev.tagwire.internal.wire.Headroom;
import dev.tagwire.internal.wire.MessageCodec;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Gives each message of one request an {@link OnDemandCodec} that knows those of its children. They
 * are published only when nothing can go wrong with any of them.
 */
final class Linker {
  private final Settings settings;
  private final CodecCache cache;
  private final Map<MessageKey, OnDemandCodec> added = new HashMap<>();

  Linker(Settings settings, CodecCache cache) {
    // A thread that is short of stack later could not load these classes.
    Headroom.initializeNests(DeferredCodec.class, OnDemandCodec.class);
    this.settings = settings;
    this.cache = cache;
  }

  boolean isLinked(MessageKey key) {
    return find(key) != null;
  }

  private @Nullable OnDemandCodec find(MessageKey key) {
    OnDemandCodec codec = added.get(key);
    return codec != null ? codec : (OnDemandCodec) cache.entriesFor(key.classes()).get(key);
  }

  private OnDemandCodec codecOf(MessageKey key) {
    return Objects.requireNonNull(find(key));
  }

  /**
   * Returns the codec of {@code root}, given the models of all messages that are not linked yet.
   */
  MessageCodec link(Value root, Map<MessageKey, MessageModel> models) {
    Lifecycle.spread(models, key -> codecOf(key).linksParents());
    Set<MessageKey> withSecrets =
        MessageGraph.reaching(models, MessageModel::hasSecrets, key -> codecOf(key).holdsSecrets);
    Set<MessageKey> withAdapters =
        MessageGraph.reaching(
            models,
            model -> model.usesAnyOf(settings.adapters()),
            key -> codecOf(key).usesAdapters);
    for (MessageModel model : models.values()) {
      MessageKey key = model.key();
      if (!isLinked(key)) {
        added.put(
            key,
            new OnDemandCodec(
                model, settings, withSecrets.contains(key), withAdapters.contains(key)));
      }
    }
    for (Map.Entry<MessageKey, OnDemandCodec> parent : added.entrySet()) {
      for (MessageKey child : Objects.requireNonNull(models.get(parent.getKey())).children()) {
        parent.getValue().children.put(child, codecOf(child));
      }
    }
    for (MessageModel model : models.values()) {
      // Only generating the codec shows whether it fits a class file, and the user should get that
      // error now.
      if (CodecEmitter.mayBeTooWide(model)) {
        codecOf(model.key()).resolved();
      }
    }
    OnDemandCodec top = codecOf(((Value.Nested) root.wire()).key());
    MessageCodec codec = top.linksParents() ? ParentLinks.around(top.resolved()) : top.resolved();
    for (Map.Entry<MessageKey, OnDemandCodec> entry : added.entrySet()) {
      cache.entriesFor(entry.getKey().classes()).putIfAbsent(entry.getKey(), entry.getValue());
    }
    return top.standalone(codec, root);
  }
}
