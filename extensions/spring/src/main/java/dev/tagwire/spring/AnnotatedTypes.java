package dev.tagwire.spring;

import dev.tagwire.Codecs;
import dev.tagwire.Lazy;
import java.lang.reflect.Executable;
import java.util.Collection;
import java.util.Map;
import java.util.stream.Stream;
import org.springframework.core.ResolvableType;

/**
 * Detects the types that have Tagwire's annotations, valid or not, without building their codecs.
 */
final class AnnotatedTypes {
  private static final ClassValue<Boolean> CLASSES =
      new ClassValue<>() {
        @Override
        protected Boolean computeValue(Class<?> type) {
          return Codecs.isMessage(type);
        }
      };

  private AnnotatedTypes() {}

  /** Whether a resolved type is such a class, or a container of one. */
  static boolean isOrHolds(ResolvableType type) {
    Class<?> raw = type.toClass();
    if (raw.isArray()) {
      return isOrHolds(ResolvableType.forClass(raw.getComponentType()));
    }
    boolean container = Collection.class.isAssignableFrom(raw) || Map.class.isAssignableFrom(raw);
    return CLASSES.get(raw)
        || (((container && raw.getName().startsWith("java.")) || raw == Lazy.class)
            && !(type.getType() instanceof Class<?>)
            && Stream.of(type.getGenerics()).anyMatch(AnnotatedTypes::isOrHolds));
  }

  static Stream<Executable> executables(Class<?> type) {
    return Stream.concat(
        Stream.of(type.getDeclaredConstructors()), Stream.of(type.getDeclaredMethods()));
  }
}
