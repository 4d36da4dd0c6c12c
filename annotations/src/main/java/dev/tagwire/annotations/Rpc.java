package dev.tagwire.annotations;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Sets options for a method of a {@link RpcService service}. An override without it has those of
 * the method that it overrides.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
public @interface Rpc {
  /** The call's name on the wire. The default is the method's, with a capital first letter. */
  String name() default "";

  /**
   * Whether the method's observer gets one response, and no stream. A method with many requests is
   * then client streaming, and one with a single request is unary.
   */
  boolean singleResponse() default false;
}
