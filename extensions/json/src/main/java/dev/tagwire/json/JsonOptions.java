package dev.tagwire.json;

import dev.tagwire.schema.internal.dynamic.AnyTypes;
import dev.tagwire.schema.internal.export.WellKnownFiles;
import java.util.EnumSet;
import java.util.Set;

/** The options for printing and parsing. */
record JsonOptions(Set<Flag> flags, AnyTypes anyTypes) {
  static final JsonOptions STANDARD =
      new JsonOptions(EnumSet.noneOf(Flag.class), new AnyTypes(WellKnownFiles::schema));

  enum Flag {
    PRETTY,
    PROTO_NAMES,
    PRINT_DEFAULTS,
    IGNORE_UNKNOWN,
    REDACTED
  }

  JsonOptions with(Flag flag) {
    Set<Flag> more = EnumSet.of(flag);
    more.addAll(flags);
    return new JsonOptions(more, anyTypes);
  }

  boolean has(Flag flag) {
    return flags.contains(flag);
  }
}
