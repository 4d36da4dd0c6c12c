package dev.tagwire.spring;

import dev.tagwire.Codecs;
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
import org.springframework.context.annotation.Conditional;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.core.env.Environment;
import org.springframework.http.converter.HttpMessageConverter;
import org.springframework.http.converter.HttpMessageConverters;
import org.springframework.util.ClassUtils;
import org.springframework.util.unit.DataSize;
import org.springframework.web.servlet.handler.MappedInterceptor;
import org.springframework.web.servlet.mvc.method.annotation.RequestBodyAdviceAdapter;

/**
 * Adds Tagwire's converters to Spring Boot's controllers and HTTP clients, in MVC and in WebFlux,
 * and its module to Jackson. They use the application's {@link Codecs} bean if there is one. The
 * property {@code tagwire.json.enabled=true} also adds the ProtoJSON converter. If the application
 * declares a converter as a bean, that bean replaces the one from this class.
 */
@AutoConfiguration
@Conditional(BootVersion.class)
@Import({Boot3Setup.class, WebFluxSetup.class, JacksonSetup.class})
public final class TagwireAutoConfiguration {
  private static final String JSON = "dev.tagwire.json.Json";

  TagwireAutoConfiguration() {}

  @SuppressWarnings("UnusedException")
  static Codecs one(ObjectProvider<Codecs> codecs) {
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

  static @Nullable DataSize maxRequestSize(Environment environment) {
    DataSize size =
        Binder.get(environment).bind(RequestLimit.PROPERTY, DataSize.class).orElse(null);
    if (size != null && size.isNegative()) {
      throw new SetupException(
          RequestLimit.PROPERTY + " is negative", "Give a size, such as 16MB.");
    }
    return size;
  }

  @Configuration(proxyBeanMethods = false)
  @ConditionalOnClass(HttpMessageConverter.class)
  static final class Converters {
    @Bean
    ConverterInstaller tagwireConverterInstaller(
        ObjectProvider<Codecs> codecs,
        ObjectProvider<TagwireHttpMessageConverter> declared,
        Environment environment) {
      return new ConverterInstaller(
          declared.stream().findAny().isPresent()
              ? null
              : new TagwireHttpMessageConverter(one(codecs)),
          maxRequestSize(environment));
    }
  }

  @Configuration(proxyBeanMethods = false)
  @ConditionalOnClass(ServerHttpMessageConvertersCustomizer.class)
  static final class Boot4 {
    record Customizer(ConverterInstaller installer)
        implements ServerHttpMessageConvertersCustomizer, ClientHttpMessageConvertersCustomizer {
      @Override
      public void customize(HttpMessageConverters.ServerBuilder builder) {
        builder.configureMessageConvertersList(installer::install);
      }

      @Override
      public void customize(HttpMessageConverters.ClientBuilder builder) {
        builder.configureMessageConvertersList(installer::install);
      }
    }

    @Bean
    Customizer tagwireConvertersCustomizer(ConverterInstaller installer) {
      return new Customizer(installer);
    }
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
