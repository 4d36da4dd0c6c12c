package dev.tagwire.spring;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.tagwire.OpenEnum;
import dev.tagwire.annotations.Field;
import dev.tagwire.annotations.OneOf;
import dev.tagwire.annotations.Subtype;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Method;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the modules for both versions of Jackson know about Tagwire's types. It needs no Spring. */
final class JsonShapes {
  /** It does not quote the value, which may be in a redacted field. */
  static final String NO_CONSTANT =
      "the value is neither a constant of the enum nor a number of 32 bits";

  static final String NO_CASE =
      "a oneof must be an object with one property, which names one of its cases and is not null";

  /** A record's constructor has 254 slots, and a field takes two at most. */
  private static final int FIELDS_OF_ANY_RECORD = 127;

  private JsonShapes() {}

  static String textOf(OpenEnum<?> value) {
    return value.known().isPresent()
        ? nameOf(value.known().get())
        : Integer.toString(value.number());
  }

  private static String nameOf(Enum<?> constant) {
    try {
      JsonProperty renamed =
          constant.getDeclaringClass().getField(constant.name()).getAnnotation(JsonProperty.class);
      return renamed == null || renamed.value().isEmpty() ? constant.name() : renamed.value();
    } catch (NoSuchFieldException renamedByShrinker) {
      return constant.name();
    }
  }

  /** Returns null unless the text is the name of a constant, or a number. */
  @SuppressWarnings("unchecked") // Jackson knows the enum only as a class.
  static <E extends Enum<E>> @Nullable OpenEnum<E> openEnumOf(Class<?> constants, String text) {
    Class<E> type = (Class<E>) constants;
    for (E constant : type.getEnumConstants()) {
      if (nameOf(constant).equals(text)) {
        return OpenEnum.of(constant);
      }
    }
    try {
      return OpenEnum.of(type, Integer.parseInt(text));
    } catch (NumberFormatException unknown) {
      return null;
    }
  }

  /**
   * Returns the cases of a sealed interface that stands for a {@code oneof}, and otherwise none.
   */
  static List<Class<?>> casesOf(Class<?> type) {
    List<Class<?>> cases =
        type.isInterface() && type.isSealed() ? List.of(type.getPermittedSubclasses()) : List.of();
    return cases.stream().allMatch(JsonShapes::isCase) ? cases : List.of();
  }

  private static boolean isCase(Class<?> type) {
    return type.isRecord()
        && type.getRecordComponents().length == 1
        && !type.isAnnotationPresent(Subtype.class)
        && Stream.of(type.getDeclaredFields())
            .anyMatch(field -> field.isAnnotationPresent(Field.class));
  }

  /**
   * Returns whether it is a field of a message that was too wide to be imported as a record. Its
   * public accessor has no prefix, so Jackson would miss it.
   */
  static boolean isOfWideMessage(@Nullable AnnotatedElement element) {
    return element instanceof java.lang.reflect.Field field
        && (field.isAnnotationPresent(Field.class) || field.isAnnotationPresent(OneOf.class))
        && field.getDeclaringClass().getDeclaredFields().length > FIELDS_OF_ANY_RECORD
        && Stream.of(field.getDeclaringClass().getMethods())
            .map(Method::getName)
            .toList()
            .containsAll(List.of("toBuilder", field.getName()));
  }
}
