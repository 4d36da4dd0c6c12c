package dev.tagwire.annotations;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks a field as a secret. Put it beside {@link Field}, or beside {@link OneOf} for all cases.
 *
 * <p>Tagwire's error messages, differences and {@code toString} methods never show the value, and
 * the {@code redacted()} forms of JSON and the text format print a marker in its place. The binary
 * form and the plain JSON and text forms still carry it. In a schema, the field has the option
 * {@code debug_redact}.
 *
 * <p>It does not change the {@code toString} method of your own class.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({
  ElementType.FIELD,
  ElementType.RECORD_COMPONENT,
  ElementType.METHOD,
  ElementType.PARAMETER
})
public @interface Redacted {}
