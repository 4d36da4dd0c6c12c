package dev.tagwire.json;

import com.fasterxml.jackson.core.io.SerializedString;
import dev.tagwire.schema.internal.dynamic.FieldLayout;

/** A field's names, quoted once, so that Jackson copies or compares them as they are. */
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

  /** It is filled before it is shared, since its own cache is not safe between threads. */
  private static SerializedString quoted(String name) {
    SerializedString quoted = new SerializedString(name);
    quoted.asQuotedChars();
    quoted.asQuotedUTF8();
    return quoted;
  }
}
