package dev.tagwire.spring;

import dev.tagwire.Codecs;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.NoUniqueBeanDefinitionException;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBooleanProperty;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.http.converter.autoconfigure.ClientHttpMessageConvertersCustomizer;
import org.springframework.boot.http.converter.autoconfigure.ServerHttpMessageConvertersCustomizer;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.env.Environment;
import org.springframework.http.converter.HttpMessageConverter;
import org.springframework.http.converter.HttpMessageConverters;
import org.springframework.util.ClassUtils;
import org.springframework.util.unit.DataSize;
import org.springframework.web.servlet.handler.MappedInterceptor;
import org.springframework.web.servlet.mvc.method.annotation.RequestBodyAdviceAdapter;

/**
 * Adds Tagwire's converters to Spring Boot's controllers and HTTP clients. They use the
 * application's {@link Codecs} bean if there is one. The property {@code tagwire.json.enabled=true}
 * also adds the ProtoJSON converter. If the application declares a converter as a bean, that bean
 * replaces the one from this class.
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
      // The exception is not passed as the cause, because Boot's report would then blame one of
      // Boot's own beans.
      throw new SetupException(
          "Tagwire's converters need one Codecs bean, and there are " + e.getBeanNamesFound(),
          "Mark one as @Primary.");
    }
  }

  /**
   * Appends the Protobuf converter to each list of converters. Boot would put a converter bean
   * first, and clients that accept any media type would then stop getting JSON. Each list also gets
   * its own copies of Tagwire's converters, so that a copy knows the Jackson mix-ins of its list,
   * and whether it serves controllers or a client.
   */
  static final class Installer
      implements ServerHttpMessageConvertersCustomizer, ClientHttpMessageConvertersCustomizer {
    private final @Nullable TagwireHttpMessageConverter appended;
    private final @Nullable DataSize maxRequestSize;

    /** Takes null where the application has declared the converter as a bean. */
    Installer(@Nullable TagwireHttpMessageConverter appended, @Nullable DataSize maxRequestSize) {
      this.maxRequestSize = maxRequestSize;
      this.appended = appended;
    }

    @Override
    public void customize(HttpMessageConverters.ServerBuilder builder) {
      builder.configureMessageConvertersList(this::install);
    }

    @Override
    public void customize(HttpMessageConverters.ClientBuilder builder) {
      builder.configureMessageConvertersList(this::install);
    }

    private void install(List<HttpMessageConverter<?>> converters) {
      if (appended != null) {
        converters.add(appended);
      }
      converters.replaceAll(
          converter -> {
            if (converter instanceof TagwireHttpMessageConverter binary) {
              return binary.copyFor(converters, maxRequestSize);
            }
            return converter instanceof TagwireJsonHttpMessageConverter json
                ? json.copyFor(converters, maxRequestSize)
                : converter;
          });
    }
  }

  @Bean
  Installer tagwireConverterInstaller(
      ObjectProvider<Codecs> codecs,
      ObjectProvider<TagwireHttpMessageConverter> declared,
      Environment environment) {
    DataSize maxRequestSize =
        Binder.get(environment).bind(RequestLimit.PROPERTY, DataSize.class).orElse(null);
    if (maxRequestSize != null && maxRequestSize.isNegative()) {
      throw new SetupException(
          RequestLimit.PROPERTY + " is negative", "Give a size, such as 16MB.");
    }
    return new Installer(
        declared.stream().findAny().isPresent()
            ? null
            : new TagwireHttpMessageConverter(one(codecs)),
        maxRequestSize);
  }

  @Configuration(proxyBeanMethods = false)
  @ConditionalOnClass(RequestBodyAdviceAdapter.class)
  static final class Controllers {
    @Bean
    @ConditionalOnMissingBean
    TagwireEmptyBodyAdvice tagwireEmptyBodyAdvice(ObjectProvider<Codecs> codecs) {
      return new TagwireEmptyBodyAdvice(one(codecs));
    }

    @Bean
    @ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.SERVLET)
    MappedInterceptor tagwireVaryInterceptor(ObjectProvider<Codecs> codecs) {
      return new MappedInterceptor(null, new VaryInterceptor(one(codecs)));
    }
  }

  @Configuration(proxyBeanMethods = false)
  @ConditionalOnBooleanProperty("tagwire.json.enabled")
  static final class ProtoJson {
    ProtoJson() {
      if (!ClassUtils.isPresent(JSON, ProtoJson.class.getClassLoader())) {
        throw new SetupException(
            "tagwire.json.enabled is true, but tagwire-json is not on the class path",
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
