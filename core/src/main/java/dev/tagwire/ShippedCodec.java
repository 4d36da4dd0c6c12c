package dev.tagwire;

import dev.tagwire.annotations.Adapter;
import dev.tagwire.internal.runtime.SerializableTypes;
import dev.tagwire.internal.runtime.Settings;
import java.io.InvalidObjectException;
import java.io.NotSerializableException;
import java.io.Serializable;
import java.lang.reflect.Constructor;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The form in which Java serialization carries a codec: what it takes to build that codec again.
 * Lookups stay behind, because they grant access only within their own JVM.
 *
 * @param adapters each adapter, or its class if it has no state
 */
@SuppressWarnings("serial") // The factory checks that each part is serializable.
record ShippedCodec(
    Type type,
    List<Object> adapters,
    @Nullable UnaryOperator<Object> unproxy,
    Map<Class<?>, Class<?>> mixIns,
    Map<Class<?>, List<Class<?>>> subtypes,
    int maxDepth,
    int maxMessageBytes,
    boolean isMaxMessageBytesSet,
    int maxNumberChars,
    long maxKeyComparisons,
    int maxExpansion,
    boolean deterministic,
    boolean rejectUnknownFields)
    implements Serializable {

  static ShippedCodec of(Type type, Settings settings) throws NotSerializableException {
    List<Object> adapters = new ArrayList<>();
    for (Adapter<?, ?> adapter : settings.adapters()) {
      adapters.add(adapter instanceof Serializable ? adapter : statelessClassOf(adapter));
    }
    UnaryOperator<Object> unproxy =
        settings.unproxy() == null ? null : settings.unproxy().function();
    if (unproxy != null && !(unproxy instanceof Serializable)) {
      throw new NotSerializableException(
          "a codec's unproxy function is not serializable; cast it, as in (UnaryOperator<Object> & Serializable) Hibernate::unproxy");
    }
    return new ShippedCodec(
        SerializableTypes.copyOf(type),
        adapters,
        unproxy,
        settings.mixIns().tags(),
        settings.mixIns().subtypes(),
        settings.maxDepth(),
        settings.maxMessageBytes(),
        settings.isMaxMessageBytesSet(),
        settings.maxNumberChars(),
        settings.costLimits().maxKeyComparisons(),
        settings.costLimits().maxExpansion(),
        settings.deterministic(),
        settings.rejectUnknownFields());
  }

  private static Class<?> statelessClassOf(Adapter<?, ?> adapter) throws NotSerializableException {
    Class<?> type = adapter.getClass();
    boolean isStateless = false;
    for (Constructor<?> constructor : type.getDeclaredConstructors()) {
      isStateless |= constructor.getParameterTypes().length == 0;
    }
    for (Class<?> owner = type; owner != null; owner = owner.getSuperclass()) {
      for (java.lang.reflect.Field field : owner.getDeclaredFields()) {
        isStateless &= Modifier.isStatic(field.getModifiers());
      }
    }
    if (!isStateless) {
      throw new NotSerializableException(
          type.getName()
              + ": this adapter of a codec has fields or constructor parameters, so it cannot be created again from its class; let it implement Serializable");
    }
    return type;
  }

  private Object readResolve() throws InvalidObjectException {
    Codecs.Builder builder =
        Codecs.builder()
            .maxDepth(maxDepth)
            .maxNumberChars(maxNumberChars)
            .maxKeyComparisons(maxKeyComparisons)
            .maxExpansion(maxExpansion)
            .rejectUnknownFields(rejectUnknownFields);
    if (isMaxMessageBytesSet) {
      builder.maxMessageBytes(maxMessageBytes);
    }
    if (unproxy != null) {
      builder.unproxy(unproxy);
    }
    for (Object adapter : adapters) {
      builder.adapter(
          adapter instanceof Class<?> stateless ? create(stateless) : (Adapter<?, ?>) adapter);
    }
    mixIns.forEach(builder::mixIn);
    subtypes.forEach((root, added) -> builder.subtypes(root, added.toArray(new Class<?>[0])));
    if (builder.build().settings().equals(Codecs.standard().settings())) {
      // All copies then share their generated classes.
      Codec<?> shared = Codecs.standard().codec(type);
      return deterministic ? shared.deterministic() : shared;
    }
    return builder.deterministic(deterministic).build().codec(type);
  }

  private static Adapter<?, ?> create(Class<?> type) throws InvalidObjectException {
    try {
      Constructor<?> constructor = type.asSubclass(Adapter.class).getDeclaredConstructor();
      constructor.setAccessible(true);
      return (Adapter<?, ?>) constructor.newInstance();
    } catch (ReflectiveOperationException | RuntimeException e) {
      InvalidObjectException failure =
          new InvalidObjectException(
              type.getName()
                  + ": this adapter of a codec cannot be created; let it implement Serializable");
      failure.initCause(e);
      throw failure;
    }
  }
}
