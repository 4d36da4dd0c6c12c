package dev.tagwire.schema.internal.compat;

import dev.tagwire.schema.internal.compat.SchemaChange.Kind;
import dev.tagwire.schema.internal.descriptor.LinkedMessage;
import dev.tagwire.schema.internal.descriptor.ProtoNames;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Finds the changes that would make a class misread stored messages. The class may be older than
 * the data, so a field or constant that it merely lacks does not count. Decoding skips those, or
 * throws.
 */
public final class Misreads {
  private Misreads() {}

  public static List<SchemaChange> find(Collection<LinkedMessage> written, LinkedMessage reader) {
    Map<String, SchemaChange> found = new LinkedHashMap<>();
    List<SchemaChange> changes = new ArrayList<>();
    for (LinkedMessage one : written) {
      if (isUnrelated(one, reader)) {
        changes.add(
            new SchemaChange(
                Kind.OTHER,
                reader.fullName(),
                "it is a different message type from " + one,
                Set.of(SchemaChange.Party.NEW_READERS),
                "use a version of the type that was written"));
      } else {
        changes.addAll(SchemaComparison.check(one.schema, one, reader.schema, reader));
      }
    }
    for (SchemaChange change : changes) {
      if (change.breaks().contains(SchemaChange.Party.NEW_READERS)
          && change.kind != Kind.REMOVAL
          && (change.kind != Kind.USE_OF_RESERVED || hadAnotherName(change, changes))) {
        found.putIfAbsent(change.toString(), change);
      }
    }
    return List.copyOf(found.values());
  }

  private static boolean isUnrelated(LinkedMessage written, LinkedMessage reader) {
    if (written.fullName().equals(reader.fullName())) {
      return false;
    }
    boolean sharesNoTag =
        written.fields().stream().allMatch(field -> reader.field(field.number()).isEmpty());
    return (written.declaration.isGoogles() && reader.declaration.isGoogles())
        || (sharesNoTag && !written.fields().isEmpty());
  }

  /**
   * Returns whether the reserved number was written under another name. If it always had this name,
   * the class is just older than the reservation.
   */
  private static boolean hadAnotherName(SchemaChange use, List<SchemaChange> changes) {
    String name = ProtoNames.simpleName(use.path());
    return changes.stream()
        .filter(
            change ->
                change.kind == Kind.RENAME
                    && ProtoNames.scopeOf(change.path()).equals(ProtoNames.scopeOf(use.path())))
        .anyMatch(change -> change.path().equals(use.path()) || name.equals(change.newName));
  }
}
