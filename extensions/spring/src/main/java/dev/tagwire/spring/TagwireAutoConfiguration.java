package dev.tagwire.spring;

import dev.tagwire.Codecs;
import org.springframework.beans.factory.NoUniqueBeanDefinitionException;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBooleanProperty;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.http.converter.autoconfigure.ClientHttpMessageConvertersCustomizer;
import org.springframework.boot.http.converter.autoconfigure.ServerHttpMessageConvertersCustomizer;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.http.converter.HttpMessageConverters;
import org.springframework.util.ClassUtils;
import org.springframework.web.servlet.mvc.method.annotation.RequestBodyAdviceAdapter;

/**
 * Adds the converters to Boot's controllers and HTTP clients, with the application's {@link Codecs}
 * bean if it has one. {@code tagwire.json.enabled=true} adds ProtoJSON. A converter that the
 * application declares as a bean takes the place of the one from here.
 */
@AutoConfiguration
@ConditionalOnClass(ServerHttpMessageConvertersCustomizer.class)
public final class TagwireAutoConfiguration {
  private static final String JSON = "dev.tagwire.json.Json";

  TagwireAutoConfiguration() {
    if (!ClassUtils.hasAtLeastOneMethodWithName(
        HttpMessageConverters.Builder.class, "configureMessageConvertersList")) {
      throw new SetupException(
          "tagwire-spring needs Spring 7.0.3 or later", "Use Boot 4.0.2 or later.");
    }
  }

  @SuppressWarnings("UnusedException")
  private static Codecs one(ObjectProvider<Codecs> codecs) {
    try {
      return codecs.getIfAvailable(Codecs::standard);
    } catch (NoUniqueBeanDefinitionException e) {
      // With it as the cause, Boot's report would blame one of its own beans.
      throw new SetupException(
          "Tagwire's converters need one Codecs bean, and there are " + e.getBeanNamesFound(),
          "Mark one as @Primary.");
    }
  }

  /**
   * Boot would put a converter bean first, and clients that accept anything would then lose their
   * JSON. This appends it.
   */
  static final class Appender
      implements ServerHttpMessageConvertersCustomizer, ClientHttpMessageConvertersCustomizer {
    private final TagwireHttpMessageConverter converter;

    Appender(Codecs codecs) {
      this.converter = new TagwireHttpMessageConverter(codecs);
    }

    @Override
    public void customize(HttpMessageConverters.ServerBuilder builder) {
      builder.configureMessageConvertersList(converters -> converters.add(converter));
    }

    @Override
    public void customize(HttpMessageConverters.ClientBuilder builder) {
      builder.configureMessageConvertersList(converters -> converters.add(converter));
    }
  }

  @Bean
  @ConditionalOnMissingBean(TagwireHttpMessageConverter.class)
  Appender tagwireConverterAppender(ObjectProvider<Codecs> codecs) {
    return new Appender(one(codecs));
  }

  @Configuration(proxyBeanMethods = false)
  @ConditionalOnClass(RequestBodyAdviceAdapter.class)
  static final class Controllers {
    @Bean
    @ConditionalOnMissingBean
    TagwireEmptyBodyAdvice tagwireEmptyBodyAdvice(ObjectProvider<Codecs> codecs) {
      return new TagwireEmptyBodyAdvice(one(codecs));
    }
  }

  @Configuration(proxyBeanMethods = false)
  @ConditionalOnBooleanProperty("tagwire.json.enabled")
  static final class ProtoJson {
    ProtoJson() {
      if (!ClassUtils.isPresent(JSON, ProtoJson.class.getClassLoader())) {
        throw new SetupException(
            "tagwire.json.enabled is true, but ProtoJSON is not there",
            "Add the dependency dev.tagwire:tagwire-json.");
      }
    }

    @Bean
    @ConditionalOnMissingBean
    TagwireJsonHttpMessageConverter tagwireJsonHttpMessageConverter(ObjectProvider<Codecs> codecs) {
      return new TagwireJsonHttpMessageConverter(one(codecs));
    }
  }
}
