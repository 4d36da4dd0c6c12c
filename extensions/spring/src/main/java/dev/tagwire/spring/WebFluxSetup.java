package dev.tagwire.spring;

import dev.tagwire.Codecs;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.env.Environment;
import org.springframework.http.codec.ServerCodecConfigurer;
import org.springframework.web.reactive.function.client.WebClient;
import org.springframework.web.server.WebFilter;
import reactor.core.publisher.Flux;

/** Adds the readers and writers to Boot's WebFlux server and to each {@code WebClient.Builder}. */
@Configuration(proxyBeanMethods = false)
@ConditionalOnClass({WebClient.class, Flux.class})
final class WebFluxSetup {
  WebFluxSetup() {}

  private record Installer(ObjectProvider<Codecs> codecs, Environment environment)
      implements BeanPostProcessor {
    @Override
    public Object postProcessAfterInitialization(Object bean, String name) {
      if (bean instanceof WebClient.Builder client) {
        Codecs chosen = TagwireAutoConfiguration.one(codecs);
        return client.codecs(configurer -> TagwireWebFlux.register(configurer, chosen));
      }
      return bean instanceof ServerCodecConfigurer server && !(bean instanceof ServerCodecs)
          ? new ServerCodecs(
              server,
              TagwireAutoConfiguration.one(codecs),
              TagwireAutoConfiguration.maxRequestSize(environment))
          : bean;
    }
  }

  @Bean
  static BeanPostProcessor tagwireWebFluxSetup(
      ObjectProvider<Codecs> codecs, Environment environment) {
    return new Installer(codecs, environment);
  }

  @Bean
  @ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.REACTIVE)
  WebFilter tagwireVaryFilter(ObjectProvider<Codecs> codecs) {
    return new VaryFilter(TagwireAutoConfiguration.one(codecs));
  }
}
