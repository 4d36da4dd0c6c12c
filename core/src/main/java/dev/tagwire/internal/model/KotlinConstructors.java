package dev.tagwire.internal.model;

import java.lang.invoke.MethodType;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the constructors that Kotlin's compiler adds beside a declared one. */
final class KotlinConstructors {
  /** The type of the last parameter of each added constructor. */
  private static final String MARKER = "kotlin.jvm.internal.DefaultConstructorMarker";

  private KotlinConstructors() {}

  /**
   * Returns the parameters of a constructor as Kotlin declares them, or null for any other creator.
   */
  static @Nullable List<KotlinClass.Declared> parametersOf(Executable creator) {
    KotlinClass owner =
        creator instanceof Constructor<?> ? KotlinClass.of(creator.getDeclaringClass()) : null;
    if (owner == null) {
      return null;
    }
    for (Executable form : List.of(creator, annotated(creator))) {
      List<KotlinClass.Declared> parameters =
          owner
              .constructors()
              .get(
                  MethodType.methodType(void.class, form.getParameterTypes())
                      .toMethodDescriptorString());
      if (parameters != null && parameters.size() == creator.getParameterCount()) {
        return parameters;
      }
    }
    return null;
  }

  /**
   * Returns the constructor that has a creator's annotations. One that takes a value class is
   * private and has none, and an added one stands in for it.
   */
  static Executable annotated(Executable creator) {
    boolean mayHaveTwin =
        creator instanceof Constructor<?>
            && Modifier.isPrivate(creator.getModifiers())
            && KotlinClass.of(creator.getDeclaringClass()) != null
            && Stream.of(creator.getParameterAnnotations())
                .allMatch(annotations -> annotations.length == 0)
            && creator.getAnnotations().length == 0;
    return mayHaveTwin ? Objects.requireNonNullElse(added(creator, 0), creator) : creator;
  }

  /** Returns the constructor that fills in default arguments. It takes a bit for each parameter. */
  static @Nullable Executable withDefaults(Executable creator) {
    return added(creator, (creator.getParameterCount() + Integer.SIZE - 1) / Integer.SIZE);
  }

  private static @Nullable Executable added(Executable creator, int masks) {
    Class<?>[] declared = creator.getParameterTypes();
    List<Executable> found = new ArrayList<>();
    for (Constructor<?> candidate : creator.getDeclaringClass().getDeclaredConstructors()) {
      Class<?>[] types = candidate.getParameterTypes();
      if (candidate.isSynthetic()
          && types.length == declared.length + masks + 1
          && types[types.length - 1].getName().equals(MARKER)
          && IntStream.range(declared.length, types.length - 1).allMatch(i -> types[i] == int.class)
          // A value class whose content may be null is boxed where null could mean its default.
          && IntStream.range(0, declared.length)
              .allMatch(
                  i ->
                      types[i] == declared[i]
                          || (masks > 0 && KotlinTypes.isBoxOf(types[i], declared[i])))) {
        found.add(
            Arrays.equals(types, 0, declared.length, declared, 0, declared.length)
                ? 0
                : found.size(),
            candidate);
      }
    }
    return found.isEmpty() ? null : found.get(0);
  }

  /**
   * Returns the field that holds the one instance of an {@code object}, or null for any other
   * class.
   */
  static java.lang.reflect.@Nullable Field instanceOf(Class<?> type) {
    KotlinClass kotlin = KotlinClass.of(type);
    if (kotlin == null || !kotlin.isObject()) {
      return null;
    }
    // The instance of a companion object is in the class around it, under the object's name.
    for (Class<?> owner = type; owner != null; owner = owner.getDeclaringClass()) {
      for (java.lang.reflect.Field field : owner.getDeclaredFields()) {
        if (field.getType() == type
            && Modifier.isStatic(field.getModifiers())
            && field.getName().equals(owner == type ? "INSTANCE" : type.getSimpleName())) {
          return field;
        }
      }
    }
    return null;
  }
}
