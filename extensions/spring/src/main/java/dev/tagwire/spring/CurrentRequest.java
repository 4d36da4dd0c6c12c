package dev.tagwire.spring;

import jakarta.servlet.http.HttpServletResponse;
import java.lang.reflect.AnnotatedElement;
import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.BeanFactoryUtils;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;
import org.springframework.http.converter.HttpMessageConverter;
import org.springframework.util.StringUtils;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.context.request.RequestAttributes;
import org.springframework.web.context.request.RequestContextHolder;
import org.springframework.web.context.request.ServletRequestAttributes;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.service.annotation.HttpExchange;
import org.springframework.web.servlet.DispatcherServlet;
import org.springframework.web.servlet.HandlerMapping;
import org.springframework.web.servlet.mvc.condition.ConsumesRequestCondition;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerAdapter;

/**
 * The request that Spring MVC is handling on this thread. Spring tells a converter nothing of the
 * handler, so the converter looks it up here. Only load this class where Spring MVC is present.
 */
final class CurrentRequest {
  private static final String OFFERED = CurrentRequest.class.getName() + ".offered";

  static {
    // Each server gives the Servlet API a different module name, so find it through Spring.
    for (Class<?> type : ServletRequestAttributes.class.getConstructors()[0].getParameterTypes()) {
      CurrentRequest.class.getModule().addReads(type.getModule());
    }
  }

  private final ServletRequestAttributes attributes;
  private final ListableBeanFactory application;

  private CurrentRequest(ServletRequestAttributes attributes, ListableBeanFactory application) {
    this.attributes = attributes;
    this.application = application;
  }

  /** Returns null where this thread is not handling a request. */
  static @Nullable CurrentRequest find() {
    try {
      return RequestContextHolder.getRequestAttributes() instanceof ServletRequestAttributes current
              && current.getAttribute(
                      DispatcherServlet.WEB_APPLICATION_CONTEXT_ATTRIBUTE,
                      RequestAttributes.SCOPE_REQUEST)
                  instanceof ListableBeanFactory application
          ? new CurrentRequest(current, application)
          : null;
    } catch (IllegalStateException requestHasEnded) {
      // A background task may have been given the attributes of the request that started it.
      return null;
    }
  }

  Object application() {
    return application;
  }

  /** The converters of the application's controllers. */
  List<HttpMessageConverter<?>> converters() {
    return BeanFactoryUtils.beansOfTypeIncludingAncestors(
            application, RequestMappingHandlerAdapter.class)
        .values()
        .stream()
        .flatMap(adapter -> adapter.getMessageConverters().stream())
        .toList();
  }

  /** Whether the handler names the type in {@code produces}. A wildcard names nothing. */
  boolean produces(MediaType type) {
    return attribute(HandlerMapping.PRODUCIBLE_MEDIA_TYPES_ATTRIBUTE) instanceof Collection<?> all
        && all.stream()
            .anyMatch(one -> one instanceof MediaType named && named.equalsTypeAndSubtype(type));
  }

  /** Whether the handler, or else its class, names the type in {@code consumes}. */
  boolean consumes(MediaType type) {
    HandlerMethod handler = handler();
    return handler != null
        && type.isPresentIn(
            consumesOf(handler.getBeanType())
                .combine(consumesOf(handler.getMethod()))
                .getConsumableMediaTypes());
  }

  private static ConsumesRequestCondition consumesOf(AnnotatedElement element) {
    var mapping = AnnotatedElementUtils.findMergedAnnotation(element, RequestMapping.class);
    if (mapping != null) {
      return new ConsumesRequestCondition(mapping.consumes(), mapping.headers());
    }
    var exchange = AnnotatedElementUtils.findMergedAnnotation(element, HttpExchange.class);
    return exchange == null || exchange.contentType().isEmpty()
        ? new ConsumesRequestCondition()
        : new ConsumesRequestCondition(exchange.contentType());
  }

  /** A handler's {@code @JsonView} also hides the fields that have no annotation. */
  boolean writesView() {
    HandlerMethod handler = handler();
    return handler != null && JsonViews.isOnMethod(handler.getMethod());
  }

  boolean readsView() {
    HandlerMethod handler = handler();
    return handler != null
        && Stream.of(handler.getMethodParameters()).anyMatch(JsonViews::isOnParameter);
  }

  /** Notes that a body of this request has a Protobuf form. */
  void markOffered() {
    attributes.setAttribute(OFFERED, true, RequestAttributes.SCOPE_REQUEST);
  }

  boolean isOffered() {
    return attribute(OFFERED) != null;
  }

  /** Adds {@code Vary: Accept}, and keeps what else the response varies by. */
  void varyByAccept() {
    HttpServletResponse response = attributes.getResponse();
    if (response != null
        && response.getHeaders(HttpHeaders.VARY).stream()
            .flatMap(line -> Stream.of(StringUtils.tokenizeToStringArray(line, ",")))
            .noneMatch(name -> name.equals("*") || name.equalsIgnoreCase(HttpHeaders.ACCEPT))) {
      response.addHeader(HttpHeaders.VARY, HttpHeaders.ACCEPT);
    }
  }

  private @Nullable HandlerMethod handler() {
    return attribute(HandlerMapping.BEST_MATCHING_HANDLER_ATTRIBUTE) instanceof HandlerMethod method
        ? method
        : null;
  }

  private @Nullable Object attribute(String name) {
    return attributes.getAttribute(name, RequestAttributes.SCOPE_REQUEST);
  }
}
