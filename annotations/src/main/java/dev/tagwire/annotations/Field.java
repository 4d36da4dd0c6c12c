package dev.tagwire.annotations;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks a field, a record component or a getter for serialization, and gives it a tag. The tag is
 * the Protobuf field number, which identifies the field in the encoded bytes.
 *
 * <pre>{@code
 * record Line(@Field(1) String sku, @Field(tag = 2, type = ProtoType.SINT32) int change) {}
 * }</pre>
 *
 * <p>On a parameter of a constructor or factory method, this annotation says which field the
 * parameter is for. That is the field with the same tag. If no field has the tag, it is the field
 * with the parameter's name, and that field gets the tag.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({
  ElementType.FIELD,
  ElementType.RECORD_COMPONENT,
  ElementType.METHOD,
  ElementType.PARAMETER
})
public @interface Field {
  /** The value of {@link #defaultValue()} which means that the field has no default. */
  String NO_DEFAULT = "\0no default";

  /** The tag. It must be from 1 to 536,870,911, and not from 19,000 to 19,999. */
  int value() default 0;

  /** The tag, as an alternative to {@link #value()} that reads better beside other elements. */
  int tag() default 0;

  /**
   * The Protobuf type to use instead of the usual one. In a collection, an array or a map, it
   * applies to the innermost values.
   */
  ProtoType type() default ProtoType.AUTO;

  /** The Protobuf type of a map's keys. If maps are nested, it applies to the outermost one. */
  ProtoType keyType() default ProtoType.AUTO;

  /** When the field is left out of the encoded bytes, and which value it gets if it is absent. */
  Presence presence() default Presence.AUTO;

  /**
   * The value that the field gets if it is absent. Write it as in a {@code .proto} file, but
   * without quotes. A field that has a default is always written, so changing the default never
   * changes the meaning of data that was stored with it.
   */
  String defaultValue() default NO_DEFAULT;

  /**
   * Whether repeated numbers, booleans and enums are written in Protobuf's packed form, with one
   * tag for all elements. Decoding accepts both the packed and the unpacked form.
   */
  boolean packed() default true;

  /**
   * The class of an {@link Adapter} for this field. It must have a no-argument constructor. The
   * adapter applies to the outermost part of the field's type that it can convert, such as the
   * whole list, or else each element.
   */
  @SuppressWarnings("rawtypes") // The class literal of a generic adapter is raw.
  Class<? extends Adapter> adapter() default Adapter.class;

  /** The name of the field in a schema. The default is its Java name in snake_case. */
  String name() default "";

  /** The name of the field in JSON. By default, Protobuf's rule derives it from {@link #name()}. */
  String jsonName() default "";
}
