package dev.tagwire.internal.model;

import dev.tagwire.annotations.Adapter;
import dev.tagwire.internal.runtime.DefinitionFailure;
import dev.tagwire.internal.runtime.MixIns;
import dev.tagwire.internal.runtime.Settings;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Inspects a type and everything that it reaches. One instance serves one request. */
public final class Introspector {
  private final MixIns mixIns;

  /**
   * The most classes that a type may name. It stops a generic type that grows with each level of
   * recursion.
   */
  private static final int MAX_TYPE_SIZE = 64;

  private final Settings settings;
  private final Predicate<MessageKey> alreadyBuilt;
  private final ProblemCollector problems = new ProblemCollector();
  private final List<AdapterBinding> registered = new ArrayList<>();
  private final Map<Class<?>, AdapterBinding> fieldAdapters = new HashMap<>();
  private final Map<Class<?>, EnumModel> enums = new HashMap<>();
  private final Set<MessageKey> seen = new HashSet<>();
  private final Deque<MessageKey> open = new ArrayDeque<>();
  private final Map<MessageKey, MessageModel> messages = new LinkedHashMap<>();
  private boolean endless;

  /** Messages for which {@code alreadyBuilt} holds are not inspected again. */
  public Introspector(Settings settings, Predicate<MessageKey> alreadyBuilt) {
    this.settings = settings;
    this.mixIns = settings.mixIns();
    this.alreadyBuilt = alreadyBuilt;
  }

  /** Returns {@code type} as a value that is a message on the wire, or null if it has problems. */
  public @Nullable Value inspect(JavaType type) {
    for (Adapter<?, ?> adapter : settings.adapters()) {
      AdapterBinding binding = problems.attempt(type.toString(), () -> AdapterBinding.of(adapter));
      if (binding != null) {
        // Of two adapters for one type, the later one wins.
        registered.removeIf(earlier -> earlier.javaType().equals(binding.javaType()));
        registered.add(0, binding);
      }
    }
    MixInCheck.run(mixIns, problems);
    Value root = problems.attempt(type.toString(), () -> root(type.boxed()));
    while (!open.isEmpty() && !endless) {
      MessageKey key = open.pop();
      MessageModel model = problems.attempt(key.type().toString(), () -> message(key));
      if (model != null) {
        messages.put(key, model);
      }
    }
    return problems.isEmpty() ? root : null;
  }

  public Map<MessageKey, MessageModel> messages() {
    return messages;
  }

  public ProblemCollector problems() {
    return problems;
  }

  private Value root(JavaType type) {
    ValueResolver resolver = new ValueResolver(this);
    ValueResolver.Adapted adapted = resolver.adapt(type, ValueOptions.NONE);
    JavaType declared =
        adapted.adapters().isEmpty() ? ValueTypes.declaredTypeOf(mixIns, type) : type;
    if (!declared.equals(type)) {
      adapted = resolver.adapt(declared, ValueOptions.NONE);
    }
    if (!adapted.isContainer() && !adapted.isOptional()) {
      Value value = resolver.leaf(adapted);
      if (value.wire() instanceof Value.Nested) {
        return value;
      }
    }
    return resolver.wrapped(adapted);
  }

  private MessageModel message(MessageKey key) {
    return switch (key.role()) {
      case FAMILY -> Families.message(this, key);
      case GENERATED -> {
        // A class that cannot be reached or initialized is reported now.
        GeneratedMessages.defaultInstance(key.type().raw(), settings.lookups());
        yield new MessageModel(key, List.of(), Construction.SELF);
      }
      case TIME -> TimeMessages.of(key);
      default -> new ClassInspector(this, key.type()).message(key);
    };
  }

  Settings settings() {
    return settings;
  }

  List<AdapterBinding> registered() {
    return registered;
  }

  AdapterBinding adapter(Class<?> type) {
    return fieldAdapters.computeIfAbsent(
        type, key -> AdapterBinding.of(AdapterBinding.create(key, settings.lookups())));
  }

  EnumModel enumModel(Class<?> type, boolean byNumber) {
    EnumModel model = enums.get(type);
    if (model == null || (byNumber && !model.numbered())) {
      model = EnumModel.of(mixIns, type, byNumber, problems);
      enums.put(type, model);
    }
    return model;
  }

  /** Queues a message, so that a long chain of types needs no deep stack. */
  MessageKey need(MessageKey key) {
    if (seen.add(key) && !alreadyBuilt.test(key)) {
      open.push(key);
    }
    return key;
  }

  void addWrapper(MessageKey key, List<Member.Conversion> conversions, Shape shape) {
    Member self = new Member("", new Access.Self(), List.copyOf(conversions), shape);
    messages.put(key, new MessageModel(key, List.of(self), Construction.SELF));
  }

  void checkSize(JavaType type) {
    if (type.classes().size() > MAX_TYPE_SIZE) {
      endless = true;
      throw new DefinitionFailure(
          "its type grows with each level of recursion, so no schema could hold it",
          "use the same type arguments wherever a generic class refers to itself");
    }
  }
}
