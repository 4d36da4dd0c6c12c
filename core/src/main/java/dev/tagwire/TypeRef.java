package dev.tagwire;

import dev.tagwire.internal.wire.Platform;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;

/**
 * Captures a generic type together with its type arguments. Create an anonymous subclass, as in
 * {@code new TypeRef<Page<Person>>() {}}.
 *
 * @param <T> the type
 */
public abstract class TypeRef<T> {
  private final Type type;

  /** Captures the type argument that the direct subclass declares. */
  protected TypeRef() {
    if (!(getClass().getGenericSuperclass() instanceof ParameterizedType parent)
        || parent.getRawType() != TypeRef.class) {
      throw new DefinitionException(
          getClass().getName(),
          "it is not a direct subclass of TypeRef with a type argument",
          "extend TypeRef directly, as in new TypeRef<List<Person>>() {}");
    }
    this.type = parent.getActualTypeArguments()[0];
  }

  /** Returns the type. */
  public final Type type() {
    return type;
  }

  @Override
  public final boolean equals(Object other) {
    return other instanceof TypeRef<?> that && type.equals(that.type);
  }

  @Override
  public final int hashCode() {
    return type.hashCode();
  }

  @Override
  public final String toString() {
    return Platform.nameOf(type);
  }
}
