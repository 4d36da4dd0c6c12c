package dev.tagwire.spring;

import java.lang.reflect.AnnotatedElement;
import java.util.stream.Stream;
import org.springframework.core.MethodParameter;
import org.springframework.core.annotation.MergedAnnotations;
import org.springframework.core.annotation.MergedAnnotations.SearchStrategy;

/**
 * Finds Jackson's {@code @JsonView} on a handler. It goes by name, because Jackson may be absent.
 */
final class JsonViews {
  private static final String JSON_VIEW = "com.fasterxml.jackson.annotation.JsonView";

  private JsonViews() {}

  static boolean isOnMethod(AnnotatedElement method) {
    return MergedAnnotations.from(method, SearchStrategy.TYPE_HIERARCHY).isPresent(JSON_VIEW);
  }

  static boolean isOnParameter(MethodParameter parameter) {
    return Stream.of(parameter.getParameterAnnotations())
        .anyMatch(annotation -> annotation.annotationType().getName().equals(JSON_VIEW));
  }
}
