package dev.tagwire.annotations;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks a class as a message, or sets options for a class or a whole package. Records, and classes
 * that declare a tagged member, are messages without it.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.TYPE, ElementType.PACKAGE})
public @interface Message {
  /** The presence of strings, bytes and enums that state none. {@code IMPLICIT} matches proto3. */
  Presence presence() default Presence.AUTO;

  /**
   * Whether decoding gives the fields unmodifiable lists, sets and maps. That is faster, because an
   * absent one is a shared empty one, and a list of numbers keeps them unboxed. Such fields must be
   * declared with an interface, such as {@code List}. The bytes are the same either way.
   */
  boolean immutable() default false;

  /** The subclasses of a family's base that is not sealed. See {@link Subtype}. */
  Class<?>[] subtypes() default {};

  /**
   * Whether the class has the legacy {@code message_set_wire_format}, for schemas that use it. Each
   * field must then be one message.
   */
  boolean messageSet() default false;
}
