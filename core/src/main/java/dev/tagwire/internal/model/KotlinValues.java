package dev.tagwire.internal.model;

import dev.tagwire.annotations.Adapter;
import dev.tagwire.annotations.ProtoType;
import dev.tagwire.internal.model.ValueResolver.Adapted;
import dev.tagwire.internal.runtime.DefinitionFailure;
import dev.tagwire.internal.values.KotlinAdapter;
import dev.tagwire.internal.values.KotlinAdapter.Role;
import dev.tagwire.internal.values.KotlinDurations;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** Takes the steps of {@link ValueResolver} that only Kotlin's types need. */
record KotlinValues(Introspector introspector, ValueResolver resolver) {
  /** Adapts the type of a property, which may have only the content of its value class. */
  Adapted adapt(Property property, ValueOptions options) {
    List<Class<?>> layers = KotlinTypes.unboxedIn(property.member());
    if (layers.isEmpty()) {
      return resolver.adapt(property.type(), options);
    }
    resolver.noteConverted(layers);
    Class<?> outermost = layers.get(0);
    if (options.adapter() != null
        && introspector.adapter(options.adapter()).javaType().raw() == outermost) {
      return after(
          List.of(adapter(outermost, Role.BOX)), resolver.adapt(JavaType.of(outermost), options));
    }
    return content(resolver.adapt(property.type(), options), layers);
  }

  /** Adapts an object of a value class, or of a class that has a twin in the JDK. */
  Adapted adaptBoxed(JavaType type, ValueOptions options) {
    Class<?> twin = KotlinAdapter.javaTwinOf(type.raw());
    if (twin != null) {
      return after(
          List.of(KotlinAdapter.toJava(type.raw())), resolver.adapt(JavaType.of(twin), options));
    }
    List<Class<?>> layers = KotlinTypes.layersOf(type.raw());
    resolver.noteConverted(layers);
    List<Adapter<?, ?>> adapters = new ArrayList<>(List.of(adapter(type.raw(), Role.UNBOX)));
    layers.stream()
        .filter(layer -> !KotlinTypes.isOfLibrary(layer))
        .forEach(layer -> adapters.add(adapter(layer, Role.CHECK)));
    return after(
        adapters, content(resolver.adapt(KotlinTypes.contentOf(type).boxed(), options), layers));
  }

  /**
   * Gives the content of an unsigned number or a duration its meaning, unless a user's adapter has
   * taken it.
   */
  private static Adapted content(Adapted content, List<Class<?>> layers) {
    ProtoType stated = content.options().type();
    ProtoType unsigned = KotlinTypes.unsignedType(layers);
    if (!content.adapters().isEmpty()) {
      return content;
    }
    if (KotlinTypes.isDuration(layers)) {
      ProtoType former = KotlinTypes.formerTypeOfDuration(stated);
      return new Adapted(
          List.of(new KotlinDurations()),
          JavaType.of(Duration.class),
          content.options().withType(former != null ? ProtoType.AUTO : stated),
          former != null && content.type().raw().isPrimitive()
              ? new Value(List.of(), new Value.Scalar(former, long.class, long.class))
              : null);
    }
    if (unsigned != ProtoType.AUTO && stated == ProtoType.WRAPPER) {
      throw new DefinitionFailure(
          "type = WRAPPER stands for a signed wrapper, and the number is unsigned",
          "remove the type, or convert the number with an adapter");
    }
    return stated == ProtoType.AUTO
        ? new Adapted(List.of(), content.type(), content.options().withType(unsigned))
        : content;
  }

  private KotlinAdapter adapter(Class<?> type, Role role) {
    return KotlinTypes.adapter(type, role, introspector.settings().lookups());
  }

  static Adapted after(List<Adapter<?, ?>> first, Adapted rest) {
    List<Adapter<?, ?>> all = new ArrayList<>(first);
    all.addAll(rest.adapters());
    return new Adapted(all, rest.type(), rest.options(), rest.former());
  }
}
