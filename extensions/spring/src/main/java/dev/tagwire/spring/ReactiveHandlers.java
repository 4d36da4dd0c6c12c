package dev.tagwire.spring;

import java.lang.reflect.AnnotatedElement;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodParameter;
import org.springframework.core.ResolvableType;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.http.MediaType;
import org.springframework.util.ClassUtils;
import org.springframework.web.bind.annotation.RequestMapping;

/**
 * Reads what a WebFlux handler says about a body. Spring passes the handler's parameter or return
 * type as the source of the body's declared type. A functional endpoint says nothing.
 */
final class ReactiveHandlers {

  private ReactiveHandlers() {}

  static boolean hasView(ResolvableType declared) {
    if (!(declared.getSource() instanceof MethodParameter parameter)) {
      return false;
    }
    return parameter.getParameterIndex() < 0
        ? JsonViews.isOnMethod(parameter.getExecutable())
        : JsonViews.isOnParameter(parameter);
  }

  /**
   * Returns whether the handler, or else its class, lists a media type in {@code produces} or
   * {@code consumes}.
   */
  static boolean names(
      ResolvableType declared, @Nullable MediaType type, Function<RequestMapping, String[]> list) {
    return type != null
        && declared.getSource() instanceof MethodParameter parameter
        && type.isPresentIn(listed(parameter, list));
  }

  static List<MediaType> listed(
      MethodParameter parameter, Function<RequestMapping, String[]> list) {
    return Stream.<AnnotatedElement>of(parameter.getExecutable(), parameter.getContainingClass())
        .flatMap(
            element ->
                Stream.ofNullable(
                    AnnotatedElementUtils.findMergedAnnotation(element, RequestMapping.class)))
        .map(list)
        .filter(texts -> texts.length > 0)
        .limit(1)
        .flatMap(Stream::of)
        .filter(text -> !text.startsWith("!"))
        .map(MediaType::parseMediaType)
        .toList();
  }

  /** Unlike a converter, WebFlux also takes a series of messages. */
  static boolean isProtobuf(@Nullable MediaType type) {
    return type != null
        && type.isConcrete()
        && type.isPresentIn(TagwireHttpMessageConverter.MEDIA_TYPES)
        && !TagwireHttpMessageConverter.differs(type, "encoding", "binary");
  }

  static boolean isDelimited(@Nullable MediaType type) {
    return TagwireHttpMessageConverter.differs(type, "delimited", "false");
  }

  /**
   * Returns whether Spring has its own codec for a type: raw bytes, or a class of protobuf-java.
   */
  static boolean isLeftToSpring(Class<?> type) {
    return ByteBuffer.class.isAssignableFrom(type)
        || ClassUtils.getAllInterfacesForClassAsSet(type).stream()
            .anyMatch(one -> one.getName().startsWith("com.google.protobuf."));
  }
}
