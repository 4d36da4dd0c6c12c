package dev.tagwire.annotations;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Sets options in the exported schema, for a message, a field, an enum, a constant, a service, a
 * method, or the sealed type of a {@link OneOf}. Options do not change the encoded bytes. For a
 * file's options, use {@link ProtoFile#options}.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.TYPE, ElementType.FIELD, ElementType.METHOD, ElementType.RECORD_COMPONENT})
public @interface ProtoOption {
  /**
   * The options, each written as in a {@code .proto} file, such as {@code "idempotency_level =
   * IDEMPOTENT"}. A custom option has its full name in parentheses, as in {@code
   * "(google.api.field_behavior) = REQUIRED"}.
   */
  String[] value();
}
