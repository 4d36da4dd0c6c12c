package dev.tagwire.internal.model;

import java.lang.reflect.Modifier;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * Sealed types of Java and of Kotlin. A Kotlin class file says so only if it is made for Java 17.
 */
public final class SealedTypes {
  private SealedTypes() {}

  public static boolean isSealed(Class<?> type) {
    KotlinClass kotlin =
        Modifier.isAbstract(type.getModifiers()) && !type.isSealed() ? KotlinClass.of(type) : null;
    return type.isSealed() || (kotlin != null && kotlin.isSealed());
  }

  /** Returns the direct subclasses of a sealed type that is no enum, and otherwise none. */
  public static List<Class<?>> permitted(Class<?> type) {
    if (type.isEnum() || !isSealed(type)) {
      return List.of();
    }
    if (type.isSealed()) {
      return List.of(type.getPermittedSubclasses());
    }
    return Objects.requireNonNull(KotlinClass.of(type)).sealedSubclasses().stream()
        .<Class<?>>flatMap(name -> Stream.ofNullable(KotlinClass.load(name, type)))
        .toList();
  }
}
