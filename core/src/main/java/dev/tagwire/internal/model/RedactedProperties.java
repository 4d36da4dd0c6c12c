package dev.tagwire.internal.model;

import dev.tagwire.annotations.Field;
import dev.tagwire.annotations.Ignore;
import dev.tagwire.annotations.ProtoOption;
import dev.tagwire.annotations.Redacted;
import dev.tagwire.internal.runtime.ClassFiles;
import dev.tagwire.internal.runtime.MixIns;
import java.io.IOException;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the properties that are {@code @Redacted}. An annotation that had no effect would be a
 * leak, so it counts on a property's field, getter, setter and parameters alike, in any supertype.
 */
final class RedactedProperties {
  private final MixIns mixIns;
  private final List<Property> properties;
  private final @Nullable Construction construction;
  private final Set<String> names = new TreeSet<>();

  /** The names of the fields that cannot be behind a property. */
  private final Set<String> neverWritten = new HashSet<>();

  private RedactedProperties(
      MixIns mixIns, List<Property> properties, @Nullable Construction construction) {
    this.mixIns = mixIns;
    this.properties = properties;
    this.construction = construction;
  }

  static Set<String> namesIn(
      MixIns mixIns,
      JavaType type,
      List<Property> properties,
      @Nullable Construction construction,
      ProblemCollector problems) {
    RedactedProperties found = new RedactedProperties(mixIns, properties, construction);
    for (Class<?> owner : Getters.supertypes(type.raw())) {
      found.addMembersOf(owner);
    }
    Set<String> unmatched = new TreeSet<>(found.names);
    for (Property property : properties) {
      if (statesOption(mixIns, property)) {
        found.names.add(property.name());
      }
      unmatched.remove(property.name());
    }
    unmatched.removeAll(found.neverWritten);
    for (String name : unmatched) {
      problems.add(
          type + "." + name,
          "it is @Redacted, but no tagged field or getter has its name",
          "put @Redacted beside the @Field of the secret");
    }
    return found.names;
  }

  /** Returns whether a class that is not inspected as a message marks any of its members. */
  static boolean marksAny(MixIns mixIns, Class<?> type) {
    RedactedProperties found = new RedactedProperties(mixIns, List.of(), null);
    try {
      for (Class<?> owner : Getters.supertypes(type)) {
        if (!JavaType.isJdk(owner)) {
          found.addMembersOf(owner);
        }
      }
    } catch (NoClassDefFoundError optionalDependency) {
      // A library's class that has an adapter must work, even if its members cannot be listed.
      // Its class file can still be searched for the annotation.
      return !found.names.isEmpty() || mayMarkAny(type);
    }
    return !found.names.isEmpty();
  }

  private static boolean mayMarkAny(Class<?> type) {
    try (ClassFiles files = new ClassFiles()) {
      return files.mentionsRedacted(type);
    } catch (IOException unreadable) {
      // Hiding a field that is no secret does less harm than showing one that is.
      return true;
    }
  }

  private static boolean statesOption(MixIns mixIns, Property property) {
    ProtoOption stated = mixIns.get((AnnotatedElement) property.member(), ProtoOption.class);
    return stated != null
        && Stream.of(stated.value())
            .anyMatch(option -> option.matches("(?s).*\\bdebug_redact\\s*=\\s*true\\b.*"));
  }

  private void addMembersOf(Class<?> owner) {
    boolean hasGetters = false;
    for (Property property : properties) {
      hasGetters |= property.access() instanceof Access.Getter;
    }
    for (java.lang.reflect.Field field : owner.getDeclaredFields()) {
      if (mixIns.has(field, Redacted.class)) {
        names.add(field.getName());
      }
      if (!hasGetters || mixIns.has(field, Ignore.class)) {
        neverWritten.add(field.getName());
      }
    }
    for (Method method : Getters.declaredMethods(owner)) {
      if (!method.isSynthetic()) {
        if (mixIns.has(method, Redacted.class)) {
          names.add(propertyOf(method));
        }
        addParametersOf(method);
      }
    }
    for (Constructor<?> constructor : owner.getDeclaredConstructors()) {
      if (!constructor.isSynthetic()) {
        addParametersOf(constructor);
      }
    }
  }

  private String propertyOf(Method accessor) {
    for (Property property : properties) {
      if (accessor.getName().equals("set" + Getters.capitalized(property.name()))) {
        return property.name();
      }
    }
    return Getters.nameOf(accessor);
  }

  private void addParametersOf(Executable executable) {
    if (executable.getParameterCount() == 0) {
      return;
    }
    Annotation[][] annotations = Creators.annotated(mixIns, executable).getParameterAnnotations();
    for (int i = 0; i < Math.min(annotations.length, executable.getParameterCount()); i++) {
      for (Annotation annotation : annotations[i]) {
        if (annotation instanceof Redacted) {
          names.add(propertyOf(executable, i));
        }
      }
    }
  }

  private String propertyOf(Executable executable, int parameter) {
    if (construction != null
        && executable.equals(construction.creator())
        && construction.arguments().get(parameter) != Construction.ZERO) {
      return properties.get(construction.arguments().get(parameter)).name();
    }
    Field tagged = Creators.parameterTags(mixIns, executable).get(parameter);
    for (Property property : properties) {
      if (tagged != null
          && property.annotation() != null
          && Property.tag(property.annotation()) == Property.tag(tagged)) {
        return property.name();
      }
    }
    if (executable instanceof Method setter
        && !Modifier.isStatic(setter.getModifiers())
        && setter.getParameterCount() == 1) {
      return propertyOf(setter);
    }
    String name = Creators.parameterName(mixIns, executable, parameter);
    return name != null ? name : executable.getParameters()[parameter].getName();
  }
}
