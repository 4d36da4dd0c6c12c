package dev.tagwire.schema.internal.service;

import dev.tagwire.internal.model.JavaType;
import java.lang.reflect.GenericArrayType;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.WildcardType;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Resolves an interface's superinterfaces and their type arguments. */
final class TypeArguments {
  private record Applied(Class<?> raw, List<Type> arguments) implements ParameterizedType {
    @Override
    public Type[] getActualTypeArguments() {
      return arguments.toArray(Type[]::new);
    }

    @Override
    public Type getRawType() {
      return raw;
    }

    @Override
    public @Nullable Type getOwnerType() {
      return raw.getDeclaringClass();
    }

    @Override
    public String toString() {
      return arguments.stream()
          .map(Type::getTypeName)
          .collect(Collectors.joining(", ", raw.getName() + "<", ">"));
    }
  }

  private final Map<Type, Type> bindings = new HashMap<>();

  private final Deque<Class<?>> interfaces = new ArrayDeque<>();

  TypeArguments(Class<?> type) {
    bindParentsOf(type);
  }

  private void bindParentsOf(Class<?> type) {
    for (Type parent : type.getGenericInterfaces()) {
      Class<?> raw = rawOf(parent);
      if (parent instanceof ParameterizedType generic) {
        for (int i = 0; i < raw.getTypeParameters().length; i++) {
          bindings.put(raw.getTypeParameters()[i], resolve(generic.getActualTypeArguments()[i]));
        }
      }
      bindParentsOf(raw);
    }
    if (!interfaces.contains(type)) {
      interfaces.addFirst(type);
    }
  }

  /** The interface and its parents, each before those that it extends. */
  Collection<Class<?>> interfaces() {
    return interfaces;
  }

  static Class<?> rawOf(Type type) {
    return JavaType.of(type).raw();
  }

  /**
   * Substitutes the type variables. A type without any is returned as the same object, so that its
   * codec is found in the cache.
   */
  Type resolve(Type type) {
    if (type instanceof ParameterizedType generic) {
      List<Type> declared = List.of(generic.getActualTypeArguments());
      List<Type> resolved = declared.stream().map(this::resolve).toList();
      return resolved.equals(declared) ? type : new Applied(rawOf(type), resolved);
    }
    if (type instanceof WildcardType wildcard && wildcard.getUpperBounds()[0] != Object.class) {
      return resolve(wildcard.getUpperBounds()[0]);
    }
    if (type instanceof GenericArrayType array
        && resolve(array.getGenericComponentType()) instanceof Class<?> component) {
      return component.arrayType();
    }
    return bindings.getOrDefault(type, type);
  }
}
