package dev.tagwire.schema.internal.text;

import dev.tagwire.schema.internal.descriptor.LinkedField;
import dev.tagwire.schema.internal.descriptor.LinkedSchema;
import dev.tagwire.schema.internal.dynamic.AnyTypes;
import dev.tagwire.schema.internal.dynamic.FieldLayout;
import dev.tagwire.schema.internal.dynamic.MessageLayout;
import org.jspecify.annotations.Nullable;

/**
 * Says what a printer hides.
 *
 * @param anyTypes the types whose fields are printed inside an {@code Any}. The bytes of any other
 *     are hidden, because they may hold secrets.
 * @param hidesUnknown whether all unknown fields count as secrets
 * @param otherVersion a second schema whose redacted fields count too, or null
 */
public record Redaction(
    AnyTypes anyTypes, boolean hidesUnknown, @Nullable LinkedSchema otherVersion) {
  /** Hides only what a schema marks. */
  public static Redaction ofMarked(AnyTypes anyTypes, @Nullable LinkedSchema otherVersion) {
    return new Redaction(anyTypes, false, otherVersion);
  }

  /** Also hides unknown fields, which a newer schema may mark. */
  public static Redaction strict(AnyTypes anyTypes) {
    return new Redaction(anyTypes, true, null);
  }

  boolean hides(MessageLayout owner, int number) {
    FieldLayout slot = owner.slot(number);
    if (slot == null
        ? hidesUnknown
        : slot.redacted || (owner.special == MessageLayout.Special.ANY && slot.index == 1)) {
      return true;
    }
    return otherVersion != null
        && otherVersion
            .message(owner.type.fullName())
            .flatMap(type -> type.field(number))
            .filter(LinkedField::isRedacted)
            .isPresent();
  }
}
