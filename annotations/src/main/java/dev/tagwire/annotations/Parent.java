package dev.tagwire.annotations;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks a field that refers back to an enclosing object, such as a line's order. The field is not
 * written. Decoding sets it to the nearest enclosing object of the field's type, and leaves it
 * alone if there is none. It must not be final.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.FIELD)
public @interface Parent {}
