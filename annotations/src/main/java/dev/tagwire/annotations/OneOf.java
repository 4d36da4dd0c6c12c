package dev.tagwire.annotations;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Serializes a field of a sealed type as a Protobuf {@code oneof} in the enclosing message.
 *
 * <pre>{@code
 * sealed interface Payment {}
 * record Card(@Field(2) String number) implements Payment {}
 * record Voucher(@Field(3) int code) implements Payment {}
 *
 * record Order(@Field(1) long id, @OneOf Payment payment) {}
 * }</pre>
 *
 * <p>Each permitted class is one case, and must have exactly one {@link Field}. Its tag belongs to
 * the enclosing message, so it must differ from the other tags there. A null field means that no
 * case is set.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.FIELD, ElementType.RECORD_COMPONENT, ElementType.METHOD})
public @interface OneOf {}
