package dev.tagwire.internal.model;

import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Matches the properties of a class to the methods of its builder, as Lombok, AutoValue and
 * Immutables write one.
 */
final class Builders {
  private Builders() {}

  /** Returns the class's static method {@code builder()} or {@code newBuilder()}, if it has one. */
  static @Nullable Method conventional(Class<?> type) {
    return Stream.of(type.getDeclaredMethods())
        .filter(method -> method.getName().matches("builder|newBuilder") && starts(type, method))
        .min(Comparator.comparing(Method::getName))
        .orElse(null);
  }

  /** Whether a method returns a new builder of the type. */
  static boolean starts(Class<?> type, Method method) {
    return Modifier.isStatic(method.getModifiers())
        && method.getParameterCount() == 0
        && !type.isAssignableFrom(method.getReturnType())
        && build(type, method.getReturnType()) != null;
  }

  private static @Nullable Method build(Class<?> type, Class<?> builder) {
    return (builder.isPrimitive() ? Stream.<Class<?>>empty() : Getters.supertypes(builder).stream())
        .flatMap(owner -> Stream.of(owner.getDeclaredMethods()))
        .filter(
            method ->
                method.getName().equals("build")
                    && method.getParameterCount() == 0
                    && !method.isSynthetic()
                    && type.isAssignableFrom(method.getReturnType()))
        .findFirst()
        .orElse(null);
  }

  static @Nullable Construction bind(
      JavaType type, Method start, List<Property> properties, ProblemCollector problems) {
    JavaType builder = JavaType.of(start.getReturnType());
    List<Method> setters = new ArrayList<>();
    Set<Integer> all = new HashSet<>();
    for (Property property : properties) {
      String capitalized = Getters.capitalized(property.name());
      List<String> names =
          List.of(
              property.name(),
              "set" + capitalized,
              "with" + capitalized,
              property.member().getName());
      Method setter =
          Getters.setter(builder, property.type(), method -> names.contains(method.getName()));
      if (setter == null) {
        problems.add(
            type + "." + property.name(),
            builder.raw().getSimpleName() + " has no method that takes it",
            "add "
                + property.name()
                + "("
                + property.type()
                + ") or set"
                + capitalized
                + " to that builder, or use a @Creator with parameters");
      } else {
        all.add(setters.size());
        setters.add(setter);
      }
    }
    Method build = Objects.requireNonNull(build(type.raw(), builder.raw()));
    return setters.size() < properties.size()
        ? null
        : new Construction(start, List.of(), all, new Construction.Builder(setters, build));
  }
}
