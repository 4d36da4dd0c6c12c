package dev.tagwire.spring;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.beans.factory.support.BeanDefinitionRegistry;
import org.springframework.beans.factory.support.BeanDefinitionRegistryPostProcessor;
import org.springframework.beans.factory.support.RootBeanDefinition;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.http.converter.HttpMessageConverter;
import org.springframework.util.ClassUtils;
import org.springframework.web.client.RestClient;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;

/**
 * Adds the converters in Boot 3. Its hooks are in packages that Boot 4 has dropped, so this class
 * knows them only by name.
 */
@Configuration(proxyBeanMethods = false)
@ConditionalOnClass(name = Boot3Setup.CONVERTERS, value = HttpMessageConverter.class)
final class Boot3Setup {
  static final String CONVERTERS =
      "org.springframework.boot.autoconfigure.http.HttpMessageConverters";
  private static final String CLIENT_PACKAGE = "org.springframework.boot.autoconfigure.web.client.";

  Boot3Setup() {}

  /** Changes Boot's one list of converters, which all its clients use, and its client builders. */
  private record Clients(ConfigurableListableBeanFactory beans) implements BeanPostProcessor {
    @Override
    public Object postProcessAfterInitialization(Object bean, String name) {
      try {
        if (bean instanceof RestClient.Builder builder) {
          ReplyAwareBuilder.customize(builder);
        }
        return bean.getClass().getName().equals(CONVERTERS)
            ? withTagwire((Iterable<?>) bean)
            : bean;
      } catch (ReflectiveOperationException e) {
        throw new LinkageError("Spring Boot 3 lacks a class or a method that Tagwire needs", e);
      }
    }

    private Object withTagwire(Iterable<?> converters) throws ReflectiveOperationException {
      List<HttpMessageConverter<?>> all = new ArrayList<>();
      converters.forEach(converter -> all.add((HttpMessageConverter<?>) converter));
      beans.getBean(ConverterInstaller.class).install(all);
      return converters
          .getClass()
          .getConstructor(boolean.class, Collection.class)
          .newInstance(/* addDefaultConverters: */ false, all);
    }
  }

  /**
   * Takes the place of the definition of Boot's builder, so that only one builder is configured.
   */
  private static final class BuilderReplacer implements BeanDefinitionRegistryPostProcessor {
    private static final String NAME = "restClientBuilder";

    @Override
    public void postProcessBeanDefinitionRegistry(BeanDefinitionRegistry registry) {
      if (registry.containsBeanDefinition(NAME)
          && (CLIENT_PACKAGE + "RestClientAutoConfiguration")
              .equals(registry.getBeanDefinition(NAME).getFactoryBeanName())) {
        RootBeanDefinition definition = new RootBeanDefinition(Boot3Setup.class);
        definition.setUniqueFactoryMethodName(NAME);
        definition.setAutowireMode(RootBeanDefinition.AUTOWIRE_CONSTRUCTOR);
        definition.setScope(RootBeanDefinition.SCOPE_PROTOTYPE);
        registry.removeBeanDefinition(NAME);
        registry.registerBeanDefinition(NAME, definition);
      }
    }
  }

  static RestClient.Builder restClientBuilder(ConfigurableListableBeanFactory beans)
      throws ReflectiveOperationException {
    Class<?> configurer =
        ClassUtils.forName(
            CLIENT_PACKAGE + "RestClientBuilderConfigurer", beans.getBeanClassLoader());
    return (RestClient.Builder)
        configurer
            .getMethod("configure", RestClient.Builder.class)
            .invoke(beans.getBean(configurer), ReplyAwareBuilder.around(RestClient.builder()));
  }

  @Bean
  static BeanDefinitionRegistryPostProcessor tagwireBuilderReplacer() {
    return new BuilderReplacer();
  }

  @Bean
  static BeanPostProcessor tagwireClientSetup(ConfigurableListableBeanFactory beans) {
    return new Clients(beans);
  }

  @Configuration(proxyBeanMethods = false)
  @ConditionalOnClass(WebMvcConfigurer.class)
  static final class Controllers implements WebMvcConfigurer {
    private final ConverterInstaller installer;

    Controllers(ConverterInstaller installer) {
      this.installer = installer;
    }

    @Override
    @SuppressWarnings("removal") // Spring 6 has no other.
    public void extendMessageConverters(List<HttpMessageConverter<?>> converters) {
      installer.install(converters);
    }
  }
}
