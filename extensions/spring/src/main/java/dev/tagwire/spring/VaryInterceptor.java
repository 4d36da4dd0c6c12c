package dev.tagwire.spring;

import dev.tagwire.Codecs;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.lang.reflect.AnnotatedElement;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletionStage;
import org.springframework.core.ResolvableType;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.http.HttpEntity;
import org.springframework.http.MediaType;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.ResponseBody;
import org.springframework.web.context.request.async.DeferredResult;
import org.springframework.web.context.request.async.WebAsyncTask;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.HandlerInterceptor;
import org.springframework.web.servlet.mvc.condition.ProducesRequestCondition;

/**
 * Adds {@code Vary: Accept} to the responses about which Spring never asks Tagwire's converters: a
 * 304, and the JSON of a handler that lists both forms in {@code produces}.
 */
final class VaryInterceptor implements HandlerInterceptor {
  private static final List<Class<?>> WRAPPERS =
      List.of(
          Callable.class,
          CompletionStage.class,
          DeferredResult.class,
          WebAsyncTask.class,
          HttpEntity.class,
          Optional.class);

  private final BodyTypes types;
  private final ExposurePolicy exposure = new ExposurePolicy(this, Codecs.standard());

  VaryInterceptor(Codecs codecs) {
    this.types = new BodyTypes(codecs);
  }

  @Override
  public boolean preHandle(HttpServletRequest in, HttpServletResponse out, Object handler) {
    CurrentRequest request = exposure.current();
    if (request != null
        && handler instanceof HandlerMethod method
        && hasTwoForms(method, request)) {
      request.varyByAccept();
    }
    return true;
  }

  private boolean hasTwoForms(HandlerMethod handler, CurrentRequest request) {
    Set<MediaType> named =
        producesOf(handler.getBeanType())
            .combine(producesOf(handler.getMethod()))
            .getProducibleMediaTypes();
    if (!named.isEmpty()) {
      return named.size() > 1 && named.stream().anyMatch(ExposurePolicy::isProtobuf);
    }
    boolean isBody =
        handler.hasMethodAnnotation(ResponseBody.class)
            || AnnotatedElementUtils.hasAnnotation(handler.getBeanType(), ResponseBody.class);
    ResolvableType type =
        ResolvableType.forMethodReturnType(handler.getMethod(), handler.getBeanType());
    for (Class<?> wrapper : WRAPPERS) {
      if (wrapper.isAssignableFrom(type.toClass())) {
        isBody |= wrapper == HttpEntity.class;
        type = type.as(wrapper).getGeneric();
      }
    }
    ResolvableType body = BodyTypes.resolved(type);
    return isBody && types.supports(body) && exposure.isOffered(body) && !request.writesView();
  }

  private static ProducesRequestCondition producesOf(AnnotatedElement element) {
    var mapping = AnnotatedElementUtils.findMergedAnnotation(element, RequestMapping.class);
    return mapping == null
        ? new ProducesRequestCondition()
        : new ProducesRequestCondition(mapping.produces(), mapping.headers());
  }
}
