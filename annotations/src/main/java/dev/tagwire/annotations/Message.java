package dev.tagwire.annotations;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks a class as a Protobuf message, or sets options for a class or a whole package. A record, or
 * a class that declares a tagged field, is a message even without this annotation.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.TYPE, ElementType.PACKAGE})
public @interface Message {
  /**
   * The presence of string, bytes and enum fields that do not set their own. {@code IMPLICIT} gives
   * the behavior of proto3.
   */
  Presence presence() default Presence.AUTO;

  /**
   * Whether decoded lists, sets and maps are unmodifiable. Decoding is then faster, because absent
   * collections share one empty instance, and a list of numbers stores them unboxed. Such fields
   * must be declared with an interface type, such as {@code List}. The option does not change the
   * encoded bytes.
   */
  boolean immutable() default false;

  /** The subclasses of a base type that is not sealed. Each of them needs a {@link Subtype}. */
  Class<?>[] subtypes() default {};

  /**
   * Whether the class uses the legacy {@code message_set_wire_format}. Set this only to match a
   * schema that has that option. Each field must then be a single message.
   */
  boolean messageSet() default false;

  /**
   * The tags that other files may use for extensions, such as {@code "100 to max"}. They appear
   * only in the exported schema.
   */
  String[] extensions() default {};
}
