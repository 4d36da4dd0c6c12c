package dev.tagwire.schema.internal.compat;

import dev.tagwire.schema.internal.compat.SchemaChange.Kind;
import dev.tagwire.schema.internal.descriptor.LinkedEnum;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * The changes between two versions of an enum. The binary format has its numbers, and JSON its
 * names.
 */
final class EnumChanges {
  static final String UNPREPARED =
      "the constant is new, and an old Java reader may not be prepared for it";
  static final String REJECTED =
      "the constant is new, and old readers reject a message that has it in a required field";
  static final String MAKE_OPTIONAL = "first update old readers so that the field is not required";
  static final String KEEP = "keep the constant as long as any data may contain it";

  private final Findings out = new Findings();
  private final LinkedEnum older;
  private final LinkedEnum newer;
  private final Set<Break> breaksOfGrowth;
  private final Map<Integer, List<String>> before;
  private final Map<Integer, List<String>> after;

  private EnumChanges(Version was, LinkedEnum older, LinkedEnum newer) {
    this.older = older;
    this.newer = newer;
    this.breaksOfGrowth = was.breaksOfGrowth(older);
    this.before = older.namesByNumber();
    this.after = newer.namesByNumber();
  }

  static Findings find(Version was, LinkedEnum older, LinkedEnum newer) {
    EnumChanges changes = new EnumChanges(was, older, newer);
    changes.before.forEach(changes::compare);
    changes.after.forEach(changes::checkNew);
    changes.out.compareReserved(older.declaration, newer.declaration, newer.constants().keySet());
    return changes.out;
  }

  private String pathOf(String name) {
    return newer.fullName() + "." + name;
  }

  private void compare(int number, List<String> names) {
    String name = names.get(0);
    Integer now = newer.constants().get(name);
    List<String> newNames = after.get(number);
    if (now != null && now != number) {
      out.report(
          pathOf(name),
          "its number was changed from " + number + " to " + now,
          "restore the old number",
          Break.WIRE);
    } else if (newNames == null) {
      out.report(
          Kind.REMOVAL, pathOf(name), "the value " + number + " was removed", KEEP, Break.NEW);
      return;
    } else if (now == null || !names.contains(newNames.get(0))) {
      out.changes.add(
          new SchemaChange(
              Kind.RENAME,
              pathOf(name),
              "it was renamed to " + newNames.get(0),
              Break.union(
                  Break.NEW_JSON.when(now == null),
                  Break.OLD_JSON.when(!names.contains(newNames.get(0)))),
              "keep the name with @EnumValue(name = \"" + name + "\")",
              newNames.get(0)));
    }
    for (String alias : names.subList(1, names.size())) {
      Integer meant = newer.constants().get(alias);
      if (meant == null || !meant.equals(now == null ? number : now)) {
        out.report(
            pathOf(alias),
            "the alias of "
                + name
                + (meant == null ? " was removed" : " now means the value " + meant),
            "keep it in the aliases of " + name + " as long as any JSON may contain it",
            Break.union(
                Set.of(Break.NEW_JSON),
                Break.OLD_JSON.when(meant != null && isWritten(alias, meant))));
      }
    }
  }

  /** JSON is written with the first name of each number. */
  private boolean isWritten(String name, int number) {
    return Objects.requireNonNull(after.get(number)).get(0).equals(name);
  }

  private void checkNew(int number, List<String> names) {
    String path = pathOf(names.get(0));
    if (older.declaration.reserves(number)) {
      out.report(
          Kind.USE_OF_RESERVED,
          path,
          "it reuses the reserved number " + number,
          "give it an unused number",
          Break.union(Set.of(Break.NEW_WIRE), breaksOfGrowth));
    } else if (!before.containsKey(number) && !older.constants().containsKey(names.get(0))) {
      if (breaksOfGrowth.isEmpty()) {
        out.report(
            path,
            UNPREPARED,
            "first update old readers to use a fallback constant, OpenEnum or UnknownFields",
            Break.NONE);
      } else {
        out.report(path, REJECTED, MAKE_OPTIONAL, breaksOfGrowth);
      }
    }
    for (String name : names) {
      if (older.declaration.reservedNames().contains(name)) {
        out.report(
            pathOf(name),
            "it reuses a reserved name",
            "give it an unused name",
            Set.of(Break.NEW_JSON));
      }
    }
  }
}
