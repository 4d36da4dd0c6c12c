package dev.tagwire.generator;

import dev.tagwire.Problem;
import dev.tagwire.internal.emit.CodecClass;
import dev.tagwire.internal.emit.CodecEmitter;
import dev.tagwire.internal.install.RuntimeGenerator;
import dev.tagwire.internal.model.Introspector;
import dev.tagwire.internal.model.JavaType;
import dev.tagwire.internal.model.Lifecycle;
import dev.tagwire.internal.model.MessageGraph;
import dev.tagwire.internal.model.MessageKey;
import dev.tagwire.internal.model.MessageModel;
import dev.tagwire.internal.model.Origins;
import dev.tagwire.internal.model.RootTypes;
import dev.tagwire.internal.model.Value;
import dev.tagwire.internal.runtime.PrebuiltEntry;
import dev.tagwire.internal.runtime.Prebuilts;
import dev.tagwire.internal.runtime.Settings;
import dev.tagwire.internal.values.ParentLinks;
import dev.tagwire.internal.wire.MessageCodec;
import dev.tagwire.internal.wire.SecretsCodec;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The messages and requests of one configuration, and the classes of their codecs. */
final class Configuration {
  /** A type that a program may ask for, and the class whose entry leads to its codec. */
  record Request(Configuration configuration, JavaType type, Class<?> anchor, Value root) {
    MessageKey key() {
      return ((Value.Nested) root.wire()).key();
    }
  }

  final Settings settings;
  final LookedUp lookedUp;
  private final ClassFolder folder;
  private final boolean isFinal;
  private final Map<List<Object>, Request> requests = new LinkedHashMap<>();
  private final Map<MessageKey, MessageModel> models = new LinkedHashMap<>();
  private final Map<MessageKey, Class<?>> anchors = new HashMap<>();
  private final Map<MessageKey, Boolean> inOtherJars = new HashMap<>();
  private final Map<MessageKey, PrebuiltClassHost> hosts = new HashMap<>();
  private final Map<MessageKey, List<Class<?>>> mustBeOpen = new HashMap<>();
  private final Set<MessageKey> withSecrets = new HashSet<>();
  private final Set<MessageKey> withAdapters = new HashSet<>();

  Configuration(ClassFolder folder, Settings settings, boolean isFinal, LookedUp lookedUp) {
    this.folder = folder;
    this.settings = settings;
    this.isFinal = isFinal;
    this.lookedUp = lookedUp;
  }

  /** Adds a type if it is valid, and returns its problems. */
  List<Problem> add(JavaType type, Class<?> asker) {
    Introspector introspector =
        new Introspector(
            settings,
            key ->
                models.containsKey(key) || inOtherJars.computeIfAbsent(key, this::isInAnotherJar));
    Value root = introspector.inspect(type);
    if (root == null) {
      return introspector.problems().toList();
    }
    Class<?> anchor = type.classes().stream().filter(folder::holds).findFirst().orElse(asker);
    requests.putIfAbsent(List.of(type.classes(), anchor), new Request(this, type, anchor, root));
    introspector
        .messages()
        .forEach(
            (key, model) -> {
              models.putIfAbsent(key, model);
              anchors.putIfAbsent(key, folder.holds(key.type().raw()) ? key.type().raw() : anchor);
            });
    return List.of();
  }

  /** A jar's own codec may touch its private members, so it is used in place of a copy. */
  private boolean isInAnotherJar(MessageKey key) {
    List<Class<?>> classes = key.type().classes();
    if (classes.stream().anyMatch(folder::holds)
        || settings.mixIns().classes().stream().anyMatch(folder::holds)
        || !RootTypes.isWhole(settings.mixIns(), key)
        || !new Prebuilts(settings).has(classes, isFinal)) {
      return false;
    }
    MessageCodec foreign = new Prebuilts(settings).find(classes, null, new RuntimeGenerator());
    if (foreign instanceof SecretsCodec) {
      withSecrets.add(key);
    }
    // The other jar's codec would look for parents only inside its own message.
    if (ParentLinks.isAround(SecretsCodec.unwrap(foreign))) {
      return false;
    }
    Value root = new Introspector(settings, any -> true).inspect(key.type());
    return root != null
        && root.adapters().isEmpty()
        && ((Value.Nested) root.wire()).key().equals(key);
  }

  /** Whether a message that was added depends on a class. */
  boolean uses(Class<?> type) {
    return models.values().stream().anyMatch(model -> Origins.of(model, settings).contains(type));
  }

  boolean hasSubtypeOf(Class<?> type) {
    return models.keySet().stream().anyMatch(key -> type.isAssignableFrom(key.type().raw()));
  }

  Collection<Request> requests() {
    return requests.values();
  }

  /** Returns null for a message whose codec is in another jar. */
  @Nullable MessageModel modelOf(MessageKey key) {
    return models.get(key);
  }

  /**
   * Whether a message has a redacted field at any depth. It is known once the codecs are written.
   */
  boolean holdsSecrets(MessageKey key) {
    return withSecrets.contains(key);
  }

  PrebuiltClassHost hostOf(MessageKey key) {
    return Objects.requireNonNull(hosts.get(key));
  }

  /** Returns the name of the codec's class, or a unique text for a codec that has no class here. */
  String nameOf(MessageKey key) {
    return hosts.containsKey(key)
        ? hostOf(key).className
        : namesOf(key.type().classes()) + key.contentOptions();
  }

  boolean usesAdapters(MessageKey key) {
    return withAdapters.contains(key);
  }

  /** Returns the classes of other jars whose members the codec uses through method handles. */
  List<Class<?>> mustBeOpenFor(MessageKey key) {
    MessageModel lazy = key.role() == MessageKey.Role.LAZY ? models.get(key) : null;
    return mustBeOpen.getOrDefault(lazy != null ? lazy.children().get(0) : key, List.of());
  }

  /** Adds the codecs to {@code classes}, by their names. */
  void writeCodecs(Map<String, byte[]> classes) {
    Lifecycle.spread(models, ofAnotherJar -> false);
    withSecrets.addAll(MessageGraph.reaching(models, MessageModel::hasSecrets, this::holdsSecrets));
    withAdapters.addAll(
        MessageGraph.reaching(
            models,
            model -> model.usesAnyOf(settings.adapters()),
            ofAnotherJar -> !settings.adapters().isEmpty()));
    List<MessageModel> emitted =
        models.values().stream().filter(model -> !model.hasBuiltInCodec()).toList();
    for (MessageModel model : emitted) {
      MessageKey key = model.key();
      Class<?> anchor = Objects.requireNonNull(anchors.get(key));
      String name = className(key, anchor);
      while (classes.putIfAbsent(name, new byte[0]) != null) {
        name += "_";
      }
      hosts.put(key, new PrebuiltClassHost(name, new Visibility(folder, anchor), this));
    }
    emitted.forEach(model -> writeCodec(model, classes));
    // What a codec needs to be open is known only now, and its parents check that.
    for (MessageModel model : emitted) {
      if (model.children().stream().anyMatch(child -> !mustBeOpenFor(child).isEmpty())) {
        writeCodec(model, classes);
      }
    }
  }

  /**
   * The name says what the codec was made for, so that the classes of two builds never pass for
   * each other.
   */
  private String className(MessageKey key, Class<?> anchor) {
    String purpose =
        key
            + namesOf(PrebuiltEntry.identity(key.classes(), settings))
            + PrebuiltEntry.settingsKey(settings)
            + folder.outline(anchor).hash();
    return anchor.getName()
        + PrebuiltEntry.MARK
        + "Codec"
        + Integer.toHexString(purpose.hashCode());
  }

  private static String namesOf(List<Class<?>> classes) {
    return classes.stream().map(Class::getName).toList().toString();
  }

  private void writeCodec(MessageModel model, Map<String, byte[]> classes) {
    PrebuiltClassHost host = hostOf(model.key());
    CodecClass codec = CodecEmitter.emit(model, settings, host);
    classes.put(host.className, codec.bytes());
    Class<?> nest = host.nestHost();
    if (nest != null) {
      folder.join(nest, host.className);
    }
    Set<Class<?>> owners = new LinkedHashSet<>();
    for (Object constant : codec.constants()) {
      if (constant instanceof CodecClass.Handle handle
          && !folder.holds(handle.member().getDeclaringClass())) {
        owners.add(handle.member().getDeclaringClass());
      }
    }
    mustBeOpen.put(model.key(), List.copyOf(owners));
  }
}
