package dev.tagwire.annotations;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks the constructor or static factory method that creates a decoded object. Each parameter is
 * matched to a field by its {@link Field} tag, or by its name if it has no tag. The order of the
 * parameters does not matter.
 *
 * <p>It may also mark a static method without parameters that returns a builder. The builder needs
 * a method for each tagged field, and a method {@code build()}.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.CONSTRUCTOR, ElementType.METHOD})
public @interface Creator {}
