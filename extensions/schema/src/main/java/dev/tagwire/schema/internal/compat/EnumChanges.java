package dev.tagwire.schema.internal.compat;

import static dev.tagwire.schema.internal.compat.SchemaChange.Party.JSON;
import static dev.tagwire.schema.internal.compat.SchemaChange.Party.NEW_READERS;
import static dev.tagwire.schema.internal.compat.SchemaChange.Party.OLD_READERS;

import dev.tagwire.schema.internal.compat.SchemaChange.Kind;
import dev.tagwire.schema.internal.descriptor.LinkedEnum;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The changes between two versions of an enum. */
final class EnumChanges {

  private EnumChanges() {}

  static void find(SchemaComparison out, LinkedEnum older, LinkedEnum newer) {
    Map<Integer, List<String>> before = older.namesByNumber();
    Map<Integer, List<String>> after = newer.namesByNumber();
    before.forEach(
        (number, names) -> {
          String name = names.get(0);
          String path = newer.fullName() + "." + name;
          Integer now = newer.constants().get(name);
          List<String> newNames = after.get(number);
          if (now != null && !now.equals(number)) {
            out.report(
                path,
                "its number was changed from " + number + " to " + now,
                "restore the old number",
                OLD_READERS,
                NEW_READERS);
          } else if (newNames == null) {
            out.report(
                Kind.REMOVAL,
                path,
                "the value " + number + " was removed",
                "keep the constant as long as any data may contain it",
                NEW_READERS);
          } else if (now == null || !names.contains(newNames.get(0))) {
            out.report(
                new SchemaChange(
                    Kind.RENAME,
                    path,
                    "it was renamed to " + newNames.get(0),
                    Set.of(JSON),
                    "keep the name with @EnumValue(name = \"" + name + "\")",
                    newNames.get(0)));
          }
        });
    after.forEach(
        (number, names) -> {
          String path = newer.fullName() + "." + names.get(0);
          if (older.declaration.reserves(number)) {
            out.report(
                Kind.USE_OF_RESERVED,
                path,
                "it reuses the reserved number " + number,
                "give it an unused number",
                NEW_READERS);
          } else if (!before.containsKey(number) && !older.constants().containsKey(names.get(0))) {
            out.report(
                path,
                "the constant is new, and an old Java reader may not be prepared for it",
                "first update old readers to use a fallback constant, OpenEnum or UnknownFields");
          }
        });
    out.compareReserved(older.declaration, newer.declaration);
  }
}
