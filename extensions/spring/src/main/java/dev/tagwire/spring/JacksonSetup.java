package dev.tagwire.spring;

import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/** Gives Boot's mappers the module for each version of Jackson that is present. */
@Configuration(proxyBeanMethods = false)
final class JacksonSetup {
  JacksonSetup() {}

  @Configuration(proxyBeanMethods = false)
  @ConditionalOnClass(name = "com.fasterxml.jackson.databind.Module")
  static final class Version2 {
    @Bean
    @ConditionalOnMissingBean
    TagwireJackson2Module tagwireJackson2Module() {
      return new TagwireJackson2Module();
    }
  }

  @Configuration(proxyBeanMethods = false)
  @ConditionalOnClass(name = "tools.jackson.databind.JacksonModule")
  static final class Version3 {
    @Bean
    @ConditionalOnMissingBean
    TagwireJacksonModule tagwireJacksonModule() {
      return new TagwireJacksonModule();
    }
  }
}
