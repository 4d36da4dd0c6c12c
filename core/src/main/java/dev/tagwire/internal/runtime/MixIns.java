package dev.tagwire.internal.runtime;

import dev.tagwire.annotations.Ignore;
import dev.tagwire.annotations.OneOf;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The annotations that a configuration adds to classes that the user cannot edit. All code that
 * inspects a class reads annotations through this.
 *
 * @param tags for a class, the class whose annotations it takes
 * @param subtypes for a family's class, the subclasses that were added to it
 */
public record MixIns(Map<Class<?>, Class<?>> tags, Map<Class<?>, List<Class<?>>> subtypes) {
  public static MixIns none() {
    return new MixIns(Collections.emptyMap(), Collections.emptyMap());
  }

  /** Returns an annotation of a class or a member. That of its mix-in takes precedence. */
  public <A extends Annotation> @Nullable A get(AnnotatedElement element, Class<A> kind) {
    AnnotatedElement twin = tags.isEmpty() ? null : twinOf(element);
    A added = twin == null ? null : twin.getAnnotation(kind);
    return added != null || (twin != null && replacesRole(twin, kind))
        ? added
        : element.getAnnotation(kind);
  }

  /**
   * A member is tagged, a oneof or ignored, and its mix-in's choice among those replaces its own.
   */
  private static boolean replacesRole(AnnotatedElement twin, Class<?> kind) {
    List<Class<? extends Annotation>> roles =
        List.of(dev.tagwire.annotations.Field.class, OneOf.class, Ignore.class);
    return roles.contains(kind) && roles.stream().anyMatch(twin::isAnnotationPresent);
  }

  public boolean has(AnnotatedElement element, Class<? extends Annotation> kind) {
    return get(element, kind) != null;
  }

  /** Returns what stands for a class or a member in its mix-in, or null. */
  public @Nullable AnnotatedElement twinOf(AnnotatedElement element) {
    if (!(element instanceof Member member)) {
      return tags.get(element);
    }
    Class<?> mixIn = tags.get(member.getDeclaringClass());
    if (mixIn == null) {
      return null;
    }
    // A record's constructor is the compiler's, so the order of its parameters says nothing about
    // the class's.
    AnnotatedElement same =
        member instanceof Constructor<?> && isRecord(mixIn) ? null : sameKindIn(mixIn, member);
    if (same != null || member instanceof Constructor<?>) {
      return same;
    }
    // An interface has no fields, so its method may stand for a field, unless the class has that
    // method too.
    for (Method method : member instanceof Field ? mixIn.getDeclaredMethods() : new Method[0]) {
      boolean isFree =
          isRecord(member.getDeclaringClass())
              || sameKindIn(member.getDeclaringClass(), method) == null;
      if (method.getName().equals(member.getName()) && method.getParameterCount() == 0 && isFree) {
        return method;
      }
    }
    return null;
  }

  /** Android 8 has no {@code Class.isRecord}. */
  private static boolean isRecord(Class<?> type) {
    return type.getSuperclass() != null
        && type.getSuperclass().getName().equals("java.lang.Record");
  }

  private static @Nullable AnnotatedElement sameKindIn(Class<?> type, Member member) {
    try {
      if (member instanceof Constructor<?> constructor) {
        return type.getDeclaredConstructor(constructor.getParameterTypes());
      }
      return member instanceof Method method
          ? type.getDeclaredMethod(method.getName(), method.getParameterTypes())
          : type.getDeclaredField(member.getName());
    } catch (NoSuchMethodException | NoSuchFieldException none) {
      return null;
    }
  }

  /** Returns every class that this names, in a fixed order. */
  public List<Class<?>> classes() {
    List<Class<?>> classes = new ArrayList<>();
    for (Map.Entry<Class<?>, Class<?>> pair : tags.entrySet()) {
      classes.add(pair.getKey());
      classes.add(pair.getValue());
    }
    for (Map.Entry<Class<?>, List<Class<?>>> family : subtypes.entrySet()) {
      classes.add(family.getKey());
      classes.addAll(family.getValue());
    }
    return classes;
  }
}
