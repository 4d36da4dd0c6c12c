package dev.tagwire.internal.model;

import dev.tagwire.UnknownFields;
import dev.tagwire.annotations.Field;
import dev.tagwire.annotations.OneOf;
import dev.tagwire.internal.runtime.ClassFiles;
import dev.tagwire.internal.runtime.DefinitionFailure;
import dev.tagwire.internal.runtime.MixIns;
import java.io.IOException;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the tagged methods of a class, with those of its superclasses and interfaces, and their
 * setters.
 */
final class Getters {
  private Getters() {}

  /**
   * Returns the class and all its supertypes outside the JDK. Classes come first, and each type
   * before its own supertypes.
   */
  static Set<Class<?>> supertypes(Class<?> type) {
    List<Class<?>> all = TaggedProperties.lineage(type);
    for (int i = 0; i < all.size(); i++) {
      for (Class<?> parent : all.get(i).getInterfaces()) {
        if (!JavaType.isJdk(parent)) {
          all.add(parent);
        }
      }
    }
    return new LinkedHashSet<>(all);
  }

  /**
   * Returns the methods with {@code @Field} or {@code @OneOf}. A generated class may repeat its
   * parent's annotation, and the parent's method then counts. The compiler repeats that of a
   * record's component on its accessor, and the field then counts.
   */
  static List<Method> tagged(MixIns mixIns, Class<?> type) {
    List<Method> found = new ArrayList<>();
    for (Class<?> owner : supertypes(type)) {
      Set<String> components = taggedComponents(mixIns, owner);
      for (Method method : declaredMethods(owner)) {
        if (!method.isSynthetic()
            && !components.contains(method.getName())
            && isTagged(mixIns, method)) {
          found.removeIf(
              earlier ->
                  !Modifier.isPrivate(method.getModifiers())
                      && earlier.getName().equals(method.getName())
                      && Objects.equals(
                          mixIns.get(earlier, Field.class), mixIns.get(method, Field.class)));
          found.add(method);
        }
      }
    }
    // Reflection lists methods in no fixed order.
    if (found.size() > 1) {
      found.sort(Comparator.comparing(Method::toString));
    }
    return found;
  }

  /**
   * A class must keep working where a method of a supertype without annotations names a class that
   * is not there.
   */
  static Method[] declaredMethods(Class<?> type) {
    try {
      return type.getDeclaredMethods();
    } catch (NoClassDefFoundError e) {
      if (mentionsAnnotations(type)) {
        throw e;
      }
      return new Method[0];
    }
  }

  /** It errs towards yes, because a tagged method that is overlooked would lose data. */
  private static boolean mentionsAnnotations(Class<?> type) {
    try (ClassFiles files = new ClassFiles()) {
      return new String(files.read(type), StandardCharsets.ISO_8859_1)
          .contains(Field.class.getPackageName().replace('.', '/'));
    } catch (IOException e) {
      return true;
    }
  }

  static Set<String> taggedComponents(MixIns mixIns, Class<?> type) {
    Set<String> names = new HashSet<>();
    for (java.lang.reflect.Field field :
        type.isRecord() ? type.getDeclaredFields() : new java.lang.reflect.Field[0]) {
      if (isTagged(mixIns, field)) {
        names.add(field.getName());
      }
    }
    return names;
  }

  static boolean isTagged(MixIns mixIns, AnnotatedElement member) {
    return mixIns.has(member, Field.class) || mixIns.has(member, OneOf.class);
  }

  /** Returns an abstract method that gives the {@code UnknownFields}, which needs no annotation. */
  static @Nullable Method ofUnknownFields(Class<?> type) {
    for (Class<?> owner : supertypes(type)) {
      for (Method method : declaredMethods(owner)) {
        if (method.getReturnType() == UnknownFields.class
            && method.getParameterCount() == 0
            && Modifier.isAbstract(method.getModifiers())) {
          return method;
        }
      }
    }
    return null;
  }

  /** Returns the name without {@code get} or {@code is}, as JavaBeans spells it. */
  static String nameOf(Method getter) {
    KotlinClass.Declared inKotlin = KotlinClass.propertyOf(getter);
    if (inKotlin != null) {
      return inKotlin.name();
    }
    String name = getter.getName();
    int prefix =
        name.startsWith("get")
            ? 3
            : name.startsWith("is")
                    && (getter.getReturnType() == boolean.class
                        || getter.getReturnType() == Boolean.class)
                ? 2
                : 0;
    if (prefix == 0 || name.length() == prefix || !Character.isUpperCase(name.charAt(prefix))) {
      return name;
    }
    boolean isAcronym =
        name.length() > prefix + 1 && Character.isUpperCase(name.charAt(prefix + 1));
    return isAcronym
        ? name.substring(prefix)
        : Character.toLowerCase(name.charAt(prefix)) + name.substring(prefix + 1);
  }

  static Property property(MixIns mixIns, JavaType type, Method getter) {
    if (Modifier.isStatic(getter.getModifiers())
        || getter.getParameterCount() > 0
        || getter.getReturnType() == void.class) {
      throw new DefinitionFailure(
          "a tagged method must be a getter",
          "put the tag on a method that is not static, has no parameters, and returns the value");
    }
    Field annotation = mixIns.get(getter, Field.class);
    TaggedProperties.checkAnnotations(
        annotation, mixIns.has(getter, OneOf.class), false, getter.getReturnType());
    Class<?> owner = getter.getDeclaringClass();
    String name = nameOf(getter);
    JavaType value = JavaType.of(getter.getGenericReturnType(), type.as(owner).bindings());
    // A method such as name(String) may as well return a changed copy, so it counts only if it
    // returns nothing.
    Method setter =
        setter(
            Modifier.isPrivate(getter.getModifiers()) ? type.as(owner) : type,
            value,
            method ->
                isSetterName(method.getName(), name, getter)
                    || (method.getName().equals(name) && method.getReturnType() == void.class));
    return new Property(
        new Access.Getter(getter, setter),
        name,
        value,
        (owner == type.raw() ? "" : owner.getSimpleName() + ".") + name,
        annotation,
        mixIns.has(getter, OneOf.class));
  }

  /**
   * Kotlin adds a suffix to the name of an internal setter, and of one that takes a value class.
   */
  private static boolean isSetterName(String method, String property, Method getter) {
    if (KotlinClass.propertyOf(getter) == null) {
      return method.equals("set" + capitalized(property));
    }
    return method
        .replaceFirst("[-$].*", "")
        .equals("set" + capitalized(property.replaceFirst("^is(?=[^a-z])", "")));
  }

  static String capitalized(String name) {
    return Character.toUpperCase(name.charAt(0)) + name.substring(1);
  }

  /**
   * Returns an instance method of {@code owner} that takes one such value. One whose parameter has
   * the very same class is preferred.
   */
  static @Nullable Method setter(JavaType owner, JavaType value, Predicate<Method> isNamedRight) {
    List<Method> fitting = new ArrayList<>();
    for (Class<?> declaring : supertypes(owner.raw())) {
      Stream.of(declaring.getDeclaredMethods())
          .filter(
              method ->
                  isNamedRight.test(method)
                      && method.getParameterCount() == 1
                      && !method.isSynthetic()
                      && !Modifier.isStatic(method.getModifiers()))
          .filter(
              method ->
                  method.getReturnType() != long.class && method.getReturnType() != double.class)
          .filter(
              method ->
                  Creators.takes(
                      JavaType.of(
                          method.getGenericParameterTypes()[0], owner.as(declaring).bindings()),
                      value))
          .sorted(Comparator.comparing(Method::toString))
          .forEach(fitting::add);
    }
    return fitting.stream()
        .filter(method -> method.getParameterTypes()[0] == value.raw())
        .findFirst()
        .orElse(fitting.isEmpty() ? null : fitting.get(0));
  }
}
