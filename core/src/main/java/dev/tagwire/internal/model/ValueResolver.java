package dev.tagwire.internal.model;

import dev.tagwire.Lazy;
import dev.tagwire.annotations.Adapter;
import dev.tagwire.annotations.Presence;
import dev.tagwire.annotations.ProtoType;
import dev.tagwire.internal.runtime.DefinitionFailure;
import dev.tagwire.internal.runtime.MixIns;
import dev.tagwire.internal.values.BoxedArrays;
import dev.tagwire.internal.values.ContainerFactory;
import dev.tagwire.internal.values.ImmutableContainers;
import dev.tagwire.internal.values.JsonStruct;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Walks one field's type, through adapters and containers, down to its values. */
final class ValueResolver {
  private final MixIns mixIns;

  /**
   * A type after the adapters that apply to it as a whole, with any {@linkplain Value#former
   * former} wire form.
   */
  record Adapted(
      List<Adapter<?, ?>> adapters, JavaType type, ValueOptions options, @Nullable Value former) {
    Adapted(List<Adapter<?, ?>> adapters, JavaType type, ValueOptions options) {
      this(adapters, type, options, null);
    }

    boolean isOptional() {
      return type.raw() == Optional.class || LeafTypes.OPTIONALS.containsKey(type.raw());
    }

    boolean isContainer() {
      Class<?> raw = type.raw();
      if (raw.isArray()) {
        return raw != byte[].class;
      }
      return JavaType.isJdk(raw)
          && (Collection.class.isAssignableFrom(raw) || Map.class.isAssignableFrom(raw));
    }

    List<Member.Conversion> conversions() {
      List<Member.Conversion> conversions = new ArrayList<>();
      for (Adapter<?, ?> adapter : adapters) {
        conversions.add(new Member.Adapted(adapter));
      }
      if (isOptional()) {
        conversions.add(new Member.Held(type.raw()));
      }
      return conversions;
    }
  }

  private final Introspector introspector;
  private final LeafTypes leaves;
  private final Set<MessageKey> openWrappers = new HashSet<>();
  private final Set<Class<?>> converted = new HashSet<>();
  private boolean adapterApplied;
  private boolean sawMap;

  ValueResolver(Introspector introspector) {
    this.introspector = introspector;
    this.mixIns = introspector.settings().mixIns();
    this.leaves = new LeafTypes(introspector);
  }

  Adapted adapt(Property property, ValueOptions options) {
    return KotlinClass.propertyOf(property.member()) == null
        ? adapt(property.type(), options)
        : new KotlinValues(introspector, this).adapt(property, options);
  }

  /** Applies each adapter at most once, so that one may convert a type to itself. */
  Adapted adapt(JavaType type, ValueOptions options) {
    introspector.checkSize(type);
    List<Adapter<?, ?>> applied = new ArrayList<>();
    List<AdapterBinding> candidates = new ArrayList<>(introspector.registered());
    AdapterBinding own = options.adapter() == null ? null : introspector.adapter(options.adapter());
    if (own != null) {
      candidates.removeIf(
          registered -> registered.adapter().getClass() == own.adapter().getClass());
      candidates.add(0, own);
    }
    for (int i = 0; i <= candidates.size(); i++) {
      if (i == candidates.size()) {
        // An adapter for Object has had its turn, so the bound now stands in for the variable.
        i = type.variable() == null ? i : -1;
        type = type.orBound();
        continue;
      }
      JavaType wire = candidates.get(i).wireTypeOf(type);
      if (wire != null) {
        if (i == 0 && options.adapter() != null) {
          adapterApplied = true;
          options = options.withoutAdapter();
        }
        applied.add(candidates.remove(i).adapter());
        List<Class<?>> replaced = new ArrayList<>(type.classes());
        replaced.removeAll(wire.classes());
        noteConverted(replaced);
        type = wire;
        i = -1;
      }
    }
    if (KotlinTypes.includes(type.raw())) {
      ValueOptions inner = applied.isEmpty() ? options : options.mutable();
      return KotlinValues.after(
          applied, new KotlinValues(introspector, this).adaptBoxed(type, inner));
    }
    if (ContainerClasses.isPlainSubclass(mixIns, type.raw())) {
      if (applied.isEmpty()) {
        checkMayBeImmutable(type, options);
      }
      UrlKeys.check(
          mixIns,
          type,
          ContainerClasses.wireType(type).argument(0),
          options,
          introspector.registered());
      applied.add(ContainerClasses.adapter(type.raw(), introspector.settings()));
      type = ContainerClasses.wireType(type);
    }
    if (GuavaContainers.includes(type.raw())) {
      applied.add(GuavaContainers.adapter(type.raw()));
      type = GuavaContainers.wireType(type);
    }
    if (isJsonObject(type, options, candidates)) {
      applied.add(new JsonStruct.FromMap());
      type = JavaType.of(JsonStruct.class);
    }
    // An adapter owns the container that it is given and may change it, so that must be mutable.
    return new Adapted(applied, type, applied.isEmpty() ? options : options.mutable());
  }

  /** Takes the classes whose members do not become fields, so that only the whole can be hidden. */
  void noteConverted(List<Class<?>> classes) {
    converted.addAll(classes);
  }

  /** Returns the adapted classes and the value classes in the field. */
  Set<Class<?>> converted() {
    return Set.copyOf(converted);
  }

  /** Whether a map has values of any class, and no adapter says what they are. */
  private static boolean isJsonObject(
      JavaType type, ValueOptions options, List<AdapterBinding> adapters) {
    if (!Map.class.isAssignableFrom(type.raw())
        || !type.raw().isAssignableFrom(LinkedHashMap.class)) {
      return false;
    }
    JavaType value = type.argument(1);
    boolean isAnything =
        value.raw() == Object.class
            && value.variable() == null
            && (value.unresolved() == null || value.unresolved().equals("?"));
    return isAnything
        && type.argument(0).raw() == String.class
        && options.keyType() == ProtoType.AUTO
        && adapters.stream().noneMatch(adapter -> adapter.wireTypeOf(value) != null);
  }

  /** Refuses options that nothing in the type has used. */
  void checkUsed(JavaType type, ValueOptions options) {
    if (options.adapter() != null && !adapterApplied) {
      throw new DefinitionFailure(
          "the adapter "
              + options.adapter().getSimpleName()
              + " converts "
              + introspector.adapter(options.adapter()).javaType()
              + ", which does not occur in "
              + type,
          "use an adapter for that type");
    }
    if (options.keyType() != ProtoType.AUTO && !sawMap) {
      throw new DefinitionFailure(
          "keyType is for maps, and " + type + " contains no map", "remove keyType");
    }
  }

  /**
   * Resolves a type where Protobuf needs exactly one value, such as an element or a oneof's case.
   */
  Value value(JavaType type, ValueOptions options) {
    return value(adapt(type, options));
  }

  Value value(Adapted adapted) {
    if (adapted.isOptional()) {
      throw new DefinitionFailure(
          adapted.type() + " is inside a container or a oneof, where nothing can be absent",
          "use the type of its value instead, or wrap it in a record");
    }
    return adapted.isContainer() ? wrapped(adapted) : leaf(adapted);
  }

  Value leaf(Adapted adapted) {
    Value leaf =
        adapted.type().raw() == Lazy.class
            ? lazy(adapted)
            : leaves.resolve(adapted.type(), adapted.options().type());
    List<Adapter<?, ?>> adapters = new ArrayList<>(adapted.adapters());
    adapters.addAll(leaf.adapters());
    return new Value(List.copyOf(adapters), leaf.wire(), adapted.former());
  }

  private Value lazy(Adapted lazy) {
    ValueOptions options = lazy.options();
    Adapted inner = adapt(lazy.type().argument(0), options);
    Value content = inner.isContainer() || inner.isOptional() ? null : leaf(inner);
    if (content == null || content.isLazy() || !(content.wire() instanceof Value.Nested)) {
      throw new DefinitionFailure(
          "only a message can be lazy, and " + lazy.type().argument(0) + " is none",
          content == null
              ? "put the Lazy inside, as in List<Lazy<Order>>, or wrap the value in a record"
              : "remove the Lazy");
    }
    ValueOptions own =
        new ValueOptions(options.type(), ProtoType.AUTO, true, options.adapter(), false, false);
    MessageKey key = new MessageKey(MessageKey.Role.LAZY, lazy.type(), own);
    introspector.addWrapper(key, List.of(), new Shape.Single(1, content, Presence.EXPLICIT, null));
    return new Value(List.of(), new Value.Nested(content.wire().type(), key));
  }

  /** Resolves the value inside an {@code Optional}, {@code OptionalInt} or the like. */
  Value content(Adapted optional) {
    return optional.type().raw() == Optional.class
        ? value(optional.type().argument(0), optional.options())
        : leaves.resolve(optional.type(), optional.options().type());
  }

  /** Wraps a value that is not a message in a message that has it as field 1. */
  Value wrapped(Adapted adapted) {
    MessageKey key = new MessageKey(MessageKey.Role.WRAPPER, adapted.type(), adapted.options());
    if (openWrappers.add(key)) {
      Adapted inner = new Adapted(List.of(), adapted.type(), adapted.options());
      if (inner.isContainer()) {
        List<Member.Conversion> conversions = new ArrayList<>();
        Shape shape = container(1, inner, conversions);
        introspector.addWrapper(key, conversions, shape);
      } else {
        introspector.addWrapper(key, inner.conversions(), single(inner));
      }
      openWrappers.remove(key);
    }
    return new Value(adapted.adapters(), new Value.Nested(ProtoType.AUTO, key));
  }

  private Shape single(Adapted inner) {
    if (inner.isOptional()) {
      return new Shape.Single(1, content(inner), Presence.EXPLICIT, null);
    }
    Value value = leaf(inner);
    return value.hasZero()
        ? new Shape.Single(1, value, Presence.IMPLICIT, value.zero())
        : new Shape.Single(1, value, Presence.REQUIRED, null);
  }

  /** The shape of an array, collection or map. It may add to the member's conversions. */
  Shape container(int number, Adapted adapted, List<Member.Conversion> conversions) {
    JavaType type = adapted.type();
    Class<?> raw = type.raw();
    ValueOptions options = adapted.options();
    if (Map.class.isAssignableFrom(raw)) {
      return entries(number, type, options);
    }
    JavaType elementType = (raw.isArray() ? type : type.as(Collection.class)).argument(0);
    Value element = value(elementType, options);
    boolean packed = options.packed() && element.isPackable();
    if (elementType.raw().isPrimitive() && !element.isPrimitive()) {
      conversions.add(new Member.Adapted(new BoxedArrays(elementType.raw())));
      return new Shape.Repeated(number, element, packed, Object[].class, null, false);
    }
    if (raw.isArray()) {
      return new Shape.Repeated(number, element, packed, raw, null, false);
    }
    return new Shape.Repeated(
        number,
        element,
        packed,
        raw,
        factory(type, elementType, options),
        isImmutable(type, options));
  }

  private Shape entries(int number, JavaType type, ValueOptions options) {
    sawMap = true;
    JavaType map = type.as(Map.class);
    Value key = value(map.argument(0), options.insideMap(options.keyType()));
    Value value = value(map.argument(1), options.insideMap(options.type()));
    if (key.wire().type() == ProtoType.GROUP || value.wire().type() == ProtoType.GROUP) {
      throw new DefinitionFailure("a map cannot hold a GROUP", "remove GROUP from @Field");
    }
    return new Shape.Entries(
        number, key, value, factory(type, map.argument(0), options), isImmutable(type, options));
  }

  private static boolean isImmutable(JavaType container, ValueOptions options) {
    checkMayBeImmutable(container, options);
    return options.immutable();
  }

  private static void checkMayBeImmutable(JavaType container, ValueOptions options) {
    if (options.immutable() && !ImmutableContainers.canBe(container.raw())) {
      throw new DefinitionFailure(
          container + " cannot be unmodifiable, as @Message(immutable = true) asks",
          "declare it as a List, a Set, a Map, or one of their sorted interfaces");
    }
  }

  private ContainerFactory factory(JavaType type, JavaType declaredContent, ValueOptions options) {
    JavaType content = declaredContent.orBound();
    UrlKeys.check(mixIns, type, content, options, introspector.registered());
    ContainerFactory.Kind kind = ContainerFactory.Kind.of(type.raw());
    if (kind == null) {
      throw new DefinitionFailure(
          type + " cannot be created from its elements alone",
          "declare an interface such as List, Queue or Map, or use an adapter");
    }
    if (content.raw() == Lazy.class
        && (Set.class.isAssignableFrom(type.raw()) || Map.class.isAssignableFrom(type.raw()))) {
      throw new DefinitionFailure(
          "a Lazy in a set or in a map's key would be decoded at once, to compare it",
          "use a List, or remove the Lazy");
    }
    boolean mayCompare =
        Comparable.class.isAssignableFrom(content.raw())
            || (Modifier.isAbstract(content.raw().getModifiers())
                && !JavaType.isJdk(content.raw())
                && !content.raw().isArray());
    if (kind.sorts() && !mayCompare) {
      throw new DefinitionFailure(
          type + " is sorted, but " + content + " is not Comparable",
          "implement Comparable, or use Set, List or Map");
    }
    return new ContainerFactory(kind, content.raw());
  }
}
