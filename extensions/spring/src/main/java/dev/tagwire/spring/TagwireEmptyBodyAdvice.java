package dev.tagwire.spring;

import dev.tagwire.Codec;
import dev.tagwire.Codecs;
import dev.tagwire.DecodeException;
import java.lang.reflect.Type;
import org.jspecify.annotations.Nullable;
import org.springframework.core.GenericTypeResolver;
import org.springframework.core.MethodParameter;
import org.springframework.core.ResolvableType;
import org.springframework.http.HttpInputMessage;
import org.springframework.http.converter.HttpMessageConverter;
import org.springframework.http.converter.HttpMessageNotReadableException;
import org.springframework.web.bind.annotation.ControllerAdvice;
import org.springframework.web.servlet.mvc.method.annotation.RequestBodyAdviceAdapter;

/**
 * Lets a controller receive a message of zero bytes, such as an empty list. Without this advice,
 * Spring treats such a body as missing, and never calls a converter. Spring Boot registers it
 * automatically. Without Boot, declare it as a bean.
 */
@ControllerAdvice
public final class TagwireEmptyBodyAdvice extends RequestBodyAdviceAdapter {
  private final BodyTypes types;

  /** Creates the advice. Pass the same {@code Codecs} that the converter uses. */
  public TagwireEmptyBodyAdvice(Codecs codecs) {
    this.types = new BodyTypes(codecs);
  }

  @Override
  public boolean supports(
      MethodParameter parameter, Type type, Class<? extends HttpMessageConverter<?>> converter) {
    return converter == TagwireHttpMessageConverter.class;
  }

  @Override
  public Object handleEmptyBody(
      @Nullable Object body,
      HttpInputMessage message,
      MethodParameter parameter,
      Type type,
      Class<? extends HttpMessageConverter<?>> converter) {
    if (body != null) {
      return body;
    }
    Codec<Object> codec =
        types.codec(
            BodyTypes.resolved(
                ResolvableType.forType(
                    GenericTypeResolver.resolveType(type, parameter.getContainingClass()))));
    try {
      return codec.decode(new byte[0]);
    } catch (DecodeException e) {
      throw new HttpMessageNotReadableException(String.valueOf(e.getMessage()), e, message);
    }
  }
}
