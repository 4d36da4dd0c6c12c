package dev.tagwire.spring;

import dev.tagwire.annotations.Field;
import dev.tagwire.annotations.Message;
import dev.tagwire.annotations.OneOf;
import dev.tagwire.annotations.Subtype;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Executable;
import java.util.Collection;
import java.util.Map;
import java.util.stream.Stream;
import org.springframework.core.ResolvableType;

/** Tells the types that are meant for Tagwire, valid or not, without building their codecs. */
final class Tagged {
  private static final ClassValue<Boolean> CLASSES =
      new ClassValue<>() {
        @Override
        protected Boolean computeValue(Class<?> type) {
          return isTagged(type);
        }
      };

  private Tagged() {}

  /** Whether a resolved type is such a class, or a container of one. */
  static boolean isOrHolds(ResolvableType type) {
    Class<?> raw = type.toClass();
    if (raw.isArray()) {
      return isOrHolds(ResolvableType.forClass(raw.getComponentType()));
    }
    boolean container = Collection.class.isAssignableFrom(raw) || Map.class.isAssignableFrom(raw);
    return CLASSES.get(raw)
        || (container
            && raw.getName().startsWith("java.")
            && !(type.getType() instanceof Class<?>)
            && Stream.of(type.getGenerics()).anyMatch(Tagged::isOrHolds));
  }

  private static boolean isTagged(Class<?> type) {
    try {
      return !type.getName().startsWith("java.") && (isInFamily(type) || hasTags(type));
    } catch (LinkageError needsAnAbsentLibrary) {
      // Spring asks about every body, also those that only another converter understands.
      return false;
    }
  }

  private static boolean isInFamily(Class<?> type) {
    return type.isAnnotationPresent(Message.class)
        || type.isAnnotationPresent(Subtype.class)
        || (type.isSealed()
            && Stream.of(type.getPermittedSubclasses()).anyMatch(Tagged::isInFamily));
  }

  static Stream<Executable> executables(Class<?> type) {
    return Stream.concat(
        Stream.of(type.getDeclaredConstructors()), Stream.of(type.getDeclaredMethods()));
  }

  private static boolean hasTags(Class<?> type) {
    Stream<AnnotatedElement> parameters =
        executables(type).flatMap(creator -> Stream.of(creator.getParameters()));
    return Stream.concat(Stream.of(type.getDeclaredFields()), parameters)
        .anyMatch(
            member ->
                member.isAnnotationPresent(Field.class) || member.isAnnotationPresent(OneOf.class));
  }
}
