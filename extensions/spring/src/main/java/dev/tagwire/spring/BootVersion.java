package dev.tagwire.spring;

import org.springframework.boot.SpringBootVersion;
import org.springframework.context.annotation.Condition;
import org.springframework.context.annotation.ConditionContext;
import org.springframework.core.type.AnnotatedTypeMetadata;

/** Stops an application whose Spring Boot is too old, before any class that it lacks is needed. */
final class BootVersion implements Condition {
  private static final String TOO_OLD = "([0-2]\\.|3\\.[0-4]\\.|4\\.0\\.[01]\\b).*";

  @Override
  public boolean matches(ConditionContext context, AnnotatedTypeMetadata metadata) {
    String version = String.valueOf(SpringBootVersion.getVersion());
    if (version.matches(TOO_OLD)) {
      throw new SetupException(
          "tagwire-spring does not support Spring Boot " + version,
          "Use Boot 3.5, or 4.0.2 or later.");
    }
    return true;
  }
}
