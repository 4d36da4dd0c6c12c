package dev.tagwire.internal.runtime;

import java.lang.reflect.Array;
import java.lang.reflect.GenericArrayType;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.lang.reflect.WildcardType;
import java.util.ArrayList;
import java.util.List;

/**
 * A type as the list of the classes that it names: its own class, then those of its arguments or
 * its component. A variable that the program wrote is its bound, and any other is {@code Object}.
 * This is how a prebuilt codec states its type, and it is what the model's {@code JavaType.classes}
 * gives.
 */
public record TypeClasses(List<Class<?>> classes) implements Type {
  public static List<Class<?>> of(Type type) {
    List<Class<?>> classes = new ArrayList<>();
    add(type, true, classes);
    return classes;
  }

  private static void add(Type type, boolean takesBounds, List<Class<?>> classes) {
    if (type instanceof Class<?> raw) {
      classes.add(raw);
      if (raw.isArray()) {
        add(raw.getComponentType(), false, classes);
      }
      addAll(raw.getTypeParameters(), false, classes);
    } else if (type instanceof ParameterizedType generic) {
      classes.add((Class<?>) generic.getRawType());
      addAll(generic.getActualTypeArguments(), takesBounds, classes);
    } else if (type instanceof GenericArrayType array) {
      List<Class<?>> component = new ArrayList<>();
      add(array.getGenericComponentType(), takesBounds, component);
      classes.add(Array.newInstance(component.get(0), 0).getClass());
      classes.addAll(component);
    } else if (type instanceof WildcardType wildcard) {
      add(wildcard.getUpperBounds()[0], takesBounds, classes);
    } else if (takesBounds && type instanceof TypeVariable<?> variable) {
      add(variable.getBounds()[0], false, classes);
    } else {
      classes.add(Object.class);
    }
  }

  private static void addAll(Type[] types, boolean takesBounds, List<Class<?>> classes) {
    for (Type type : types) {
      add(type, takesBounds, classes);
    }
  }

  /** The name of a class in an error. */
  public static String nameOf(Class<?> type) {
    return type.isAnonymousClass() ? type.getName() : type.getSimpleName();
  }
}
