package dev.tagwire.annotations;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Sets options for a method of a {@link RpcService service}. An overriding method without this
 * annotation inherits the options of the method that it overrides.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
public @interface Rpc {
  /**
   * The name of the gRPC method. The default is the Java method's name with a capital first letter.
   */
  String name() default "";

  /**
   * Whether the method's observer receives exactly one response instead of a stream. A method that
   * takes a stream of requests is then client streaming, and one that takes a single request is
   * unary.
   */
  boolean singleResponse() default false;
}
