package dev.tagwire.spring;

import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.config.ConfigurableBeanFactory;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.restclient.RestClientCustomizer;
import org.springframework.boot.restclient.autoconfigure.RestClientBuilderConfigurer;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Scope;
import org.springframework.web.client.RestClient;

/**
 * Lets Spring Boot's {@code RestClient} read a response of zero bytes. This class is separate from
 * {@link TagwireAutoConfiguration}, because a controller test loads that class and has no HTTP
 * clients.
 */
@AutoConfiguration(
    after = TagwireAutoConfiguration.class,
    beforeName = "org.springframework.boot.restclient.autoconfigure.RestClientAutoConfiguration")
@ConditionalOnClass(RestClientBuilderConfigurer.class)
@ConditionalOnBean(TagwireAutoConfiguration.class)
final class TagwireRestClientAutoConfiguration {
  /** It takes the place of Boot's builder, and Boot configures it in the same way. */
  @Bean
  @Scope(ConfigurableBeanFactory.SCOPE_PROTOTYPE)
  @ConditionalOnMissingBean
  RestClient.Builder restClientBuilder(ObjectProvider<RestClientBuilderConfigurer> configurer) {
    return configurer
        .getIfAvailable(RestClientBuilderConfigurer::new)
        .configure(ReplyAwareBuilder.around(RestClient.builder()));
  }

  @Bean
  RestClientCustomizer tagwireRestClientCustomizer() {
    return ReplyAwareBuilder::customize;
  }
}
