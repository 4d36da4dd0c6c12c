package dev.tagwire.internal.runtime;

import dev.tagwire.internal.wire.Platform;
import java.io.Serializable;
import java.lang.reflect.GenericArrayType;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.WildcardType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Copies generic types, since the JDK's own are not serializable. A copy equals its original. */
@SuppressWarnings("serial") // Each part is a class, or such a copy.
public final class SerializableTypes {
  private record Parameterized(Type raw, @Nullable Type owner, List<Type> arguments)
      implements ParameterizedType, Serializable {
    @Override
    public Type[] getActualTypeArguments() {
      return arguments.toArray(new Type[0]);
    }

    @Override
    public Type getRawType() {
      return raw;
    }

    @Override
    public @Nullable Type getOwnerType() {
      return owner;
    }

    @Override
    public boolean equals(Object other) {
      return other instanceof ParameterizedType that
          && raw.equals(that.getRawType())
          && Objects.equals(owner, that.getOwnerType())
          && arguments.equals(Arrays.asList(that.getActualTypeArguments()));
    }

    @Override
    public int hashCode() {
      return arguments.hashCode() ^ Objects.hashCode(owner) ^ raw.hashCode();
    }

    @Override
    public String toString() {
      StringJoiner text = new StringJoiner(", ", Platform.nameOf(raw) + "<", ">");
      arguments.forEach(argument -> text.add(Platform.nameOf(argument)));
      return text.toString();
    }
  }

  private record ArrayOf(Type component) implements GenericArrayType, Serializable {
    @Override
    public Type getGenericComponentType() {
      return component;
    }

    @Override
    public boolean equals(Object other) {
      return other instanceof GenericArrayType that
          && component.equals(that.getGenericComponentType());
    }

    @Override
    public int hashCode() {
      return component.hashCode();
    }

    @Override
    public String toString() {
      return Platform.nameOf(component) + "[]";
    }
  }

  private record Wildcard(List<Type> upper, List<Type> lower)
      implements WildcardType, Serializable {
    @Override
    public Type[] getUpperBounds() {
      return upper.toArray(new Type[0]);
    }

    @Override
    public Type[] getLowerBounds() {
      return lower.toArray(new Type[0]);
    }

    @Override
    public boolean equals(Object other) {
      return other instanceof WildcardType that
          && upper.equals(Arrays.asList(that.getUpperBounds()))
          && lower.equals(Arrays.asList(that.getLowerBounds()));
    }

    @Override
    public int hashCode() {
      return upper.hashCode() ^ lower.hashCode();
    }

    @Override
    public String toString() {
      return lower.isEmpty()
          ? "? extends " + Platform.nameOf(upper.get(0))
          : "? super " + Platform.nameOf(lower.get(0));
    }
  }

  private SerializableTypes() {}

  /** A type variable becomes the class of its bound, which is how a codec treats it. */
  public static Type copyOf(Type type) {
    if (type instanceof ParameterizedType generic) {
      Type owner = generic.getOwnerType();
      return new Parameterized(
          generic.getRawType(),
          owner == null ? null : copyOf(owner),
          copiesOf(generic.getActualTypeArguments()));
    }
    if (type instanceof GenericArrayType array) {
      return new ArrayOf(copyOf(array.getGenericComponentType()));
    }
    if (type instanceof WildcardType wildcard) {
      return new Wildcard(copiesOf(wildcard.getUpperBounds()), copiesOf(wildcard.getLowerBounds()));
    }
    return TypeClasses.of(type).get(0);
  }

  private static List<Type> copiesOf(Type[] types) {
    List<Type> copies = new ArrayList<>();
    for (Type type : types) {
      copies.add(copyOf(type));
    }
    return copies;
  }
}
