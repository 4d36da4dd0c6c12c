package dev.tagwire.annotations;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Lists tags and names that were used in the past and must not be used again. On a class it applies
 * to the fields, and on an enum to the constants. On the base type of a sealed hierarchy it applies
 * to the subtypes.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
public @interface Reserved {
  /** The reserved tags or enum numbers. */
  int[] tags() default {};

  /**
   * The reserved ranges, such as {@code "9 to 11"} or {@code "100 to max"}. A range includes both
   * of its ends.
   */
  String[] ranges() default {};

  /** The reserved names, spelled as in the schema or as in Java. */
  String[] names() default {};
}
