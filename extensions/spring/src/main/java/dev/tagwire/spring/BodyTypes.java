package dev.tagwire.spring;

import dev.tagwire.Codec;
import dev.tagwire.Codecs;
import dev.tagwire.DefinitionException;
import java.lang.reflect.Type;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.springframework.core.ResolvableType;
import org.springframework.http.converter.HttpMessageConversionException;
import org.springframework.http.converter.HttpMessageNotWritableException;
import org.springframework.util.ClassUtils;
import org.springframework.util.ConcurrentReferenceHashMap;

/**
 * Finds the codec of a body from what Spring knows of its type. A type from Spring passes {@link
 * #resolved} or {@link #toWrite} once, and the other methods take the result.
 */
final class BodyTypes {
  final Codecs codecs;

  /**
   * Caches which types have a codec, because Spring asks on every request and a failed lookup is
   * slow.
   */
  private final Map<Type, Boolean> hasCodecByType = new ConcurrentReferenceHashMap<>();

  BodyTypes(Codecs codecs) {
    this.codecs = Objects.requireNonNull(codecs, "codecs");
  }

  /**
   * Returns whether Tagwire handles the type. An annotated class counts even if it is invalid, so
   * that the user sees its error.
   */
  boolean supports(ResolvableType type) {
    if (type.toClass() == String.class || type.toClass() == byte[].class) {
      // Spring treats these two types as the raw body.
      return false;
    }
    if (AnnotatedTypes.isOrHolds(type)) {
      return true;
    }
    Boolean known = hasCodecByType.get(type.getType());
    if (known == null) {
      known = hasCodec(type.getType());
      hasCodecByType.put(type.getType(), known);
    }
    return known;
  }

  private boolean hasCodec(Type type) {
    try {
      codecs.codec(type);
      return true;
    } catch (DefinitionException | LinkageError | TypeNotPresentException e) {
      return false;
    }
  }

  @SuppressWarnings("unchecked") // Spring's converters are not typed.
  Codec<Object> codec(ResolvableType type) {
    try {
      return (Codec<Object>) codecs.codec(type.getType());
    } catch (DefinitionException e) {
      throw new HttpMessageConversionException(String.valueOf(e.getMessage()), e);
    }
  }

  /** Resolves the type variables of a generic controller. */
  static ResolvableType resolved(ResolvableType type) {
    return resolved(type, Set.of());
  }

  /** A variable's bound may hold that variable again, as in {@code E extends Enum<E>}. */
  private static ResolvableType resolved(ResolvableType type, Set<Type> around) {
    // Repositories declare an Iterable, and return a list.
    Class<?> raw = type.toClass() == Iterable.class ? Collection.class : type.toClass();
    if (raw.isArray()) {
      return ResolvableType.forClass(raw).getComponentType().hasGenerics()
          ? type
          : ResolvableType.forClass(raw);
    }
    if (!type.hasGenerics()
        || type.getType() instanceof Class<?>
        || around.contains(type.getType())) {
      return ResolvableType.forClass(raw);
    }
    Set<Type> inside = new HashSet<>(around);
    inside.add(type.getType());
    return ResolvableType.forClassWithGenerics(
        raw,
        Stream.of(type.getGenerics())
            .map(argument -> resolved(argument, inside))
            .toArray(ResolvableType[]::new));
  }

  /**
   * Returns the declared type, or the value's class if the declared type is too general, as {@code
   * Object} is.
   */
  static ResolvableType toWrite(
      ResolvableType declared, Class<?> valueClass, Predicate<ResolvableType> known) {
    if (declared.toClass() == Optional.class) {
      return resolved(declared.getGeneric(0));
    }
    ResolvableType type = resolved(declared);
    boolean fits =
        valueClass == Optional.class || ClassUtils.isAssignable(type.toClass(), valueClass);
    return fits && known.test(type) ? type : resolved(ResolvableType.forClass(valueClass));
  }

  /** Returns the type to encode a value as, which may come from the elements of a collection. */
  ResolvableType ofValue(ResolvableType declared, Object value) {
    ResolvableType type = toWrite(declared, value.getClass(), this::supports);
    return value instanceof Collection<?> values && !supports(type) ? ofElements(values) : type;
  }

  /** Infers the type of a collection from its elements, for a body that has no declared type. */
  private ResolvableType ofElements(Collection<?> values) {
    Set<Class<?>> seen = new HashSet<>();
    List<Class<?>> classes =
        values.stream()
            .filter(value -> value != null && seen.add(value.getClass()))
            .<Class<?>>map(this::serializedClassOf)
            .distinct()
            .toList();
    // An empty collection has the same bytes whatever its element type is.
    Class<?> element =
        classes.isEmpty()
            ? String.class
            : classes.size() == 1 ? classes.get(0) : annotatedBaseOf(classes);
    return ResolvableType.forClassWithGenerics(Collection.class, element);
  }

  private Class<?> serializedClassOf(Object element) {
    try {
      return ResolvableType.forType(codecs.codecOf(element).type()).toClass();
    } catch (DefinitionException e) {
      // A base type of the elements may still have a codec. If not, writing reports the error.
      return element.getClass();
    }
  }

  private static Class<?> annotatedBaseOf(List<Class<?>> classes) {
    for (Deque<Class<?>> open = new ArrayDeque<>(classes.subList(0, 1)); !open.isEmpty(); ) {
      Class<?> type = open.remove();
      if (classes.stream().allMatch(type::isAssignableFrom)
          && AnnotatedTypes.isOrHolds(ResolvableType.forClass(type))) {
        return type;
      }
      Stream.concat(Stream.ofNullable(type.getSuperclass()), Stream.of(type.getInterfaces()))
          .forEach(open::add);
    }
    throw new HttpMessageNotWritableException(
        "the elements are "
            + classes
            + ", which have no annotated base type in common; declare the body's type, as with a ParameterizedTypeReference");
  }
}
