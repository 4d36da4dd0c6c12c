package dev.tagwire.annotations;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Gives an enum constant the number that identifies it in the encoded bytes. Tagwire never uses a
 * constant's ordinal.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.FIELD)
public @interface EnumValue {
  /** The number of the constant. */
  int value();

  /**
   * The name of the constant in a schema, and wherever the enum is serialized by name. The default
   * is its Java name.
   */
  String name() default "";

  /** Other names that are also decoded as this constant. */
  String[] aliases() default {};

  /** Whether every number and name that the enum does not have is decoded as this constant. */
  boolean fallback() default false;
}
