package dev.tagwire.json;

import com.fasterxml.jackson.core.io.SerializedString;
import dev.tagwire.schema.internal.dynamic.FieldLayout;

/** A field's two names, quoted in advance so that Jackson can copy and compare them directly. */
record FieldNames(SerializedString json, SerializedString proto) {
  static FieldNames of(FieldLayout slot) {
    if (slot.forJson instanceof FieldNames known) {
      return known;
    }
    FieldNames names = new FieldNames(quoted(slot.jsonName), quoted(slot.field.name()));
    slot.forJson = names;
    return names;
  }

  SerializedString spelled(boolean protoNames) {
    return protoNames ? proto : json;
  }

  /** Fills the string's caches before it is shared, because they are not thread-safe. */
  private static SerializedString quoted(String name) {
    SerializedString quoted = new SerializedString(name);
    quoted.asQuotedChars();
    quoted.asQuotedUTF8();
    return quoted;
  }
}
