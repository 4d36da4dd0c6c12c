package dev.tagwire.schema.internal.compat;

import dev.tagwire.annotations.Presence;
import dev.tagwire.internal.wire.SafeText;
import dev.tagwire.schema.internal.compat.SchemaChange.Kind;
import dev.tagwire.schema.internal.descriptor.FieldKind;
import dev.tagwire.schema.internal.descriptor.LinkedField;
import java.util.Map;

/** The changes in what it means that a single field is absent. */
final class PresenceChanges {
  private PresenceChanges() {}

  static void find(Findings out, String path, LinkedField before, LinkedField after) {
    boolean wasRequired = before.presence() == Presence.REQUIRED;
    boolean isRequired = after.presence() == Presence.REQUIRED;
    boolean plain = before.oneof().isEmpty() && after.oneof().isEmpty();
    if (wasRequired != isRequired) {
      out.report(
          path,
          isRequired ? "it became required" : "it is no longer required",
          "restore its presence",
          isRequired ? Break.NEW : Break.OLD);
    } else if (!isRequired && gainsFirstConstant(before, after)) {
      out.report(
          path,
          "its enum has a new first value, which other languages use as the default when the field is absent",
          "give the field a defaultValue if they rely on the old default",
          Break.NONE);
    } else if ((plain || declaresDefault(before, after))
        && !isRequired
        && !absent(before).equals(absent(after))) {
      out.report(
          gainsFirstConstant(after, before) ? Kind.REMOVAL : Kind.OTHER,
          path,
          "its default was changed from %s to %s".formatted(spelled(before), spelled(after)),
          "restore the old default, or use a new tag",
          Break.ALL);
    } else if (plain && before.presence() != after.presence()) {
      out.report(
          path,
          "its presence became " + after.presence() + ", so a zero may be decoded as absent",
          "treat an absent value as zero",
          Break.NONE);
    }
  }

  private static boolean declaresDefault(LinkedField before, LinkedField after) {
    return before.defaultValue().isPresent() || after.defaultValue().isPresent();
  }

  /**
   * Returns whether the enum starts with a new constant. That is how a fallback is added, and Java
   * decodes an absent field as null in both versions.
   */
  private static boolean gainsFirstConstant(LinkedField before, LinkedField after) {
    return before.type() == FieldKind.ENUM
        && after.type() == FieldKind.ENUM
        && !declaresDefault(before, after)
        && !before.enumType().orElseThrow().numbers.contains(absentNumber(after));
  }

  private static String spelled(LinkedField field) {
    return field
        .defaultValue()
        .map(text -> "'" + SafeText.shorten(text) + "'")
        .orElse(field.type() == FieldKind.ENUM ? "" + absentNumber(field) : "none");
  }

  private static int absentNumber(LinkedField field) {
    Map<String, Integer> constants = field.enumType().orElseThrow().constants();
    return constants.getOrDefault(
        field.defaultValue().orElse(""), constants.values().iterator().next());
  }

  /** Returns the value of an absent field, normalized so that equal values have equal text. */
  private static String absent(LinkedField field) {
    String text =
        field.type() == FieldKind.ENUM ? "" + absentNumber(field) : field.defaultValue().orElse("");
    return field.type().isPackable()
        ? text.replaceFirst("^(0|false)$", "").replace("true", "1")
        : text;
  }
}
