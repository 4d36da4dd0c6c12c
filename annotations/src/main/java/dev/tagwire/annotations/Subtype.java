package dev.tagwire.annotations;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Gives a class the tag that identifies it within a sealed hierarchy.
 *
 * <pre>{@code
 * sealed interface Event {}
 * @Subtype(1) record Opened(@Field(1) String id) implements Event {}
 * @Subtype(2) record Closed(@Field(1) String reason) implements Event {}
 * }</pre>
 *
 * <p>The hierarchy consists of all classes below one base type, which is sealed or lists them in
 * {@link Message#subtypes()}. It is serialized as a message with one {@code oneof}, which has a
 * case for each subtype. A subtype is always wrapped in that message, even where it is the declared
 * type.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
public @interface Subtype {
  /** The tag of this subtype in the hierarchy's message. A fallback has no tag. */
  int value() default 0;

  /**
   * The name of this subtype's case in a schema. The default is the class's simple name in
   * snake_case.
   */
  String name() default "";

  /**
   * Whether subtypes that this program does not know are decoded as this class. The class must have
   * exactly one field, of the type {@code UnknownFields}.
   */
  boolean fallback() default false;
}
