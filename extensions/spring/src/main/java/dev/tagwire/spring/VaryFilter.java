package dev.tagwire.spring;

import dev.tagwire.Codecs;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletionStage;
import org.reactivestreams.Publisher;
import org.springframework.core.MethodParameter;
import org.springframework.core.ResolvableType;
import org.springframework.http.HttpEntity;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.reactive.HandlerMapping;
import org.springframework.web.server.ServerWebExchange;
import org.springframework.web.server.WebFilter;
import org.springframework.web.server.WebFilterChain;
import reactor.core.publisher.Mono;

/** Adds {@code Vary: Accept} to each WebFlux response that could have been JSON or Protobuf. */
final class VaryFilter implements WebFilter {
  /** They are unwrapped in this order. A publisher may be around an entity, or inside one. */
  private static final List<Class<?>> WRAPPERS =
      List.of(
          CompletionStage.class,
          Publisher.class,
          HttpEntity.class,
          Publisher.class,
          Optional.class);

  private final ExposurePolicy exposure;

  VaryFilter(Codecs codecs) {
    this.exposure = new ExposurePolicy(this, codecs);
  }

  @Override
  public Mono<Void> filter(ServerWebExchange exchange, WebFilterChain chain) {
    exchange.getResponse().beforeCommit(() -> Mono.fromRunnable(() -> vary(exchange)));
    return chain.filter(exchange);
  }

  private void vary(ServerWebExchange exchange) {
    HttpHeaders headers = exchange.getResponse().getHeaders();
    if (exchange.getAttribute(HandlerMapping.BEST_MATCHING_HANDLER_ATTRIBUTE)
            instanceof HandlerMethod handler
        && hasTwoForms(handler.getReturnType())
        && headers.getVary().stream()
            .noneMatch(name -> name.equals("*") || name.equalsIgnoreCase(HttpHeaders.ACCEPT))) {
      headers.add(HttpHeaders.VARY, HttpHeaders.ACCEPT);
    }
  }

  private boolean hasTwoForms(MethodParameter result) {
    List<MediaType> named = ReactiveHandlers.listed(result, RequestMapping::produces);
    if (!named.isEmpty()) {
      return named.size() > 1 && named.stream().anyMatch(ReactiveHandlers::isProtobuf);
    }
    ResolvableType type = ResolvableType.forMethodParameter(result);
    for (Class<?> wrapper : WRAPPERS) {
      type = wrapper.isAssignableFrom(type.toClass()) ? type.as(wrapper).getGeneric() : type;
    }
    // The class of a body that is declared as Object is known only to the writer.
    return type.toClass() == Object.class || exposure.isOffered(BodyTypes.resolved(type));
  }
}
