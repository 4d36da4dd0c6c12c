package dev.tagwire.internal.model;

import dev.tagwire.internal.runtime.TypeClasses;
import java.lang.invoke.MethodType;
import java.lang.reflect.GenericArrayType;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.lang.reflect.WildcardType;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * A Java type with its variables and wildcards resolved, comparable by value.
 *
 * @param arguments the type arguments, or an array's component
 * @param unresolved the name of the variable or wildcard, if this is one that nothing resolves
 * @param variable the variable whose bound stands in for an unresolved type, if it has one
 */
public record JavaType(
    Class<?> raw,
    List<JavaType> arguments,
    @Nullable String unresolved,
    @Nullable TypeVariable<?> variable) {
  private JavaType(Class<?> raw, List<JavaType> arguments) {
    this(raw, List.copyOf(arguments), null, null);
  }

  /**
   * Returns the type that a program has asked for. A variable of that program's method or class
   * takes its bound at once.
   */
  public static JavaType of(Type type) {
    if (type instanceof TypeClasses listed) {
      return next(listed.classes().iterator());
    }
    Map<Type, JavaType> bounds = new HashMap<>();
    addBounds(type, bounds);
    return of(type, bounds);
  }

  private static void addBounds(Type type, Map<Type, JavaType> bounds) {
    if (type instanceof TypeVariable<?> free && hasBound(free)) {
      bounds.put(free, of(free.getBounds()[0], Map.of()));
    } else if (type instanceof ParameterizedType generic) {
      for (Type argument : generic.getActualTypeArguments()) {
        addBounds(argument, bounds);
      }
    } else if (type instanceof GenericArrayType array) {
      addBounds(array.getGenericComponentType(), bounds);
    } else if (type instanceof WildcardType wildcard) {
      addBounds(wildcard.getUpperBounds()[0], bounds);
    }
  }

  private static boolean hasBound(TypeVariable<?> variable) {
    return variable.getBounds()[0] != Object.class;
  }

  private static JavaType next(Iterator<Class<?>> classes) {
    Class<?> raw = classes.next();
    List<JavaType> arguments = new ArrayList<>();
    for (int left = raw.isArray() ? 1 : raw.getTypeParameters().length; left > 0; left--) {
      arguments.add(next(classes));
    }
    return new JavaType(raw, arguments);
  }

  static JavaType of(Type type, Map<Type, JavaType> bindings) {
    if (type instanceof Class<?> raw) {
      return raw.isArray()
          ? arrayOf(of(raw.getComponentType()))
          : generic(raw, raw.getTypeParameters(), Map.of());
    }
    if (type instanceof ParameterizedType generic) {
      return generic((Class<?>) generic.getRawType(), generic.getActualTypeArguments(), bindings);
    }
    if (type instanceof GenericArrayType array) {
      return arrayOf(of(array.getGenericComponentType(), bindings));
    }
    if (type instanceof WildcardType wildcard && wildcard.getUpperBounds()[0] != Object.class) {
      return of(wildcard.getUpperBounds()[0], bindings);
    }
    JavaType bound = bindings.get(type);
    return bound != null
        ? bound
        : new JavaType(
            Object.class,
            List.of(),
            type.getTypeName(),
            type instanceof TypeVariable<?> free && hasBound(free) ? free : null);
  }

  static JavaType generic(Class<?> raw, Type[] arguments, Map<Type, JavaType> bindings) {
    List<JavaType> resolved = new ArrayList<>();
    for (int i = 0; i < arguments.length; i++) {
      JavaType argument = of(arguments[i], bindings);
      TypeVariable<?> declared = raw.getTypeParameters()[i];
      // A plain wildcard has the bound of the variable that it stands for.
      resolved.add(
          argument.unresolved != null && argument.variable == null && hasBound(declared)
              ? new JavaType(Object.class, List.of(), argument.unresolved, declared)
              : argument);
    }
    return new JavaType(raw, resolved);
  }

  /**
   * Returns the bound of an unresolved type, or else this type. The bound is resolved only now, so
   * one that names its own variable does not grow.
   */
  public JavaType orBound() {
    return variable == null ? this : of(variable.getBounds()[0], Map.of()).orBound();
  }

  private static JavaType arrayOf(JavaType component) {
    return new JavaType(component.raw.arrayType(), List.of(component));
  }

  JavaType argument(int index) {
    return arguments.get(index);
  }

  JavaType boxed() {
    return raw.isPrimitive() ? of(MethodType.methodType(raw).wrap().returnType()) : this;
  }

  /** Returns the type argument for each of the class's own type variables. */
  Map<Type, JavaType> bindings() {
    Map<Type, JavaType> bindings = new HashMap<>();
    Type[] variables = raw.getTypeParameters();
    for (int i = 0; i < variables.length; i++) {
      bindings.put(variables[i], arguments.get(i));
    }
    return bindings;
  }

  /** Returns a supertype of this type, with its type arguments resolved. */
  JavaType as(Class<?> supertype) {
    return raw == supertype ? this : of(stepTowards(raw, supertype), bindings()).as(supertype);
  }

  /** The direct supertype of {@code type} that leads to {@code ancestor}. */
  private static Type stepTowards(Class<?> type, Class<?> ancestor) {
    Class<?>[] interfaces = type.getInterfaces();
    for (int i = 0; i < interfaces.length; i++) {
      if (ancestor.isAssignableFrom(interfaces[i])) {
        return type.getGenericInterfaces()[i];
      }
    }
    return type.isInterface() ? Object.class : type.getGenericSuperclass();
  }

  /**
   * Returns {@code subclass} with the type arguments that make it a subtype of this type. It
   * returns null if there are no such arguments.
   */
  @Nullable JavaType narrowTo(Class<?> subclass) {
    Map<String, JavaType> solved = new HashMap<>();
    if (!raw.isAssignableFrom(subclass) || !of(subclass).as(raw).matches(this, solved)) {
      return null;
    }
    return of(subclass).substitute(solved);
  }

  /**
   * Returns whether {@code actual} matches this type as a pattern. It records in {@code solved}
   * what each type variable matched.
   */
  boolean matches(JavaType actual, Map<String, JavaType> solved) {
    if (unresolved != null) {
      return unresolved.startsWith("?")
          || solved.computeIfAbsent(unresolved, name -> actual).equals(actual);
    }
    if (actual.unresolved != null) {
      return true;
    }
    boolean matches = raw == actual.raw || (raw.isArray() && actual.raw.isArray());
    for (int i = 0; matches && i < arguments.size(); i++) {
      boolean primitive = argument(i).raw.isPrimitive() || actual.argument(i).raw.isPrimitive();
      matches =
          primitive
              ? argument(i).equals(actual.argument(i))
              : argument(i).matches(actual.argument(i), solved);
    }
    return matches;
  }

  JavaType substitute(Map<String, JavaType> solved) {
    if (unresolved != null) {
      return solved.getOrDefault(unresolved, this);
    }
    List<JavaType> replaced = new ArrayList<>();
    for (JavaType argument : arguments) {
      replaced.add(argument.substitute(solved));
    }
    return raw.isArray() ? arrayOf(replaced.get(0)) : new JavaType(raw, replaced);
  }

  /** Every class that this type names. */
  public List<Class<?>> classes() {
    List<Class<?>> classes = new ArrayList<>(List.of(raw));
    for (JavaType argument : arguments) {
      classes.addAll(argument.classes());
    }
    return classes;
  }

  static boolean isJdk(Class<?> type) {
    ClassLoader loader = type.getClassLoader();
    return type.getModule().isNamed()
        && (loader == null || loader.equals(ClassLoader.getPlatformClassLoader()));
  }

  @Override
  public String toString() {
    if (unresolved != null) {
      return unresolved;
    }
    if (raw.isArray()) {
      return argument(0) + "[]";
    }
    StringJoiner joined = new StringJoiner(", ", "<", ">").setEmptyValue("");
    for (JavaType argument : arguments) {
      joined.add(argument.toString());
    }
    return TypeClasses.nameOf(raw) + joined;
  }

  // This is written by hand, because a record's generated methods take tens of milliseconds to link
  // at their first use.
  @Override
  public boolean equals(Object other) {
    return other instanceof JavaType that
        && raw == that.raw
        && arguments.equals(that.arguments)
        && Objects.equals(unresolved, that.unresolved)
        && Objects.equals(variable, that.variable);
  }

  @Override
  public int hashCode() {
    return 31 * raw.hashCode() + arguments.hashCode();
  }
}
