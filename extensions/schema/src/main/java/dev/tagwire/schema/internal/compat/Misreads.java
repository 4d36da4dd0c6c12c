package dev.tagwire.schema.internal.compat;

import dev.tagwire.schema.internal.compat.SchemaChange.Kind;
import dev.tagwire.schema.internal.descriptor.LinkedMessage;
import dev.tagwire.schema.internal.descriptor.ProtoNames;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Finds the changes that would make a class misread stored messages. The class may be older than
 * the data, so a field or constant that it merely lacks does not count. Decoding skips those, or
 * throws.
 */
public final class Misreads {
  private final LinkedMessage reader;

  /** The old and new paths of all that was renamed since one of the accepted versions. */
  private final Set<String> renamed = new HashSet<>();

  /** The reader's uses of numbers that an accepted version has reserved, by their paths. */
  private final Map<String, SchemaChange> usesOfReserved = new HashMap<>();

  public Misreads(LinkedMessage reader) {
    this.reader = reader;
  }

  /** Checks more versions of the written type, and accepts them if it finds nothing. */
  public synchronized List<SchemaChange> find(Collection<LinkedMessage> written) {
    List<SchemaChange> changes = changesSince(written);
    Set<String> newlyRenamed = new LinkedHashSet<>();
    for (SchemaChange change : changes) {
      if (change.kind() == Kind.RENAME) {
        newlyRenamed.add(change.path());
        if (change.newName() != null) {
          newlyRenamed.add(ProtoNames.join(ProtoNames.scopeOf(change.path()), change.newName()));
        }
      }
    }
    Map<String, SchemaChange> found = new LinkedHashMap<>();
    for (SchemaChange change : changes) {
      // If a reserved number always had this name, the class is just older than the reservation.
      boolean hadAnotherName =
          renamed.contains(change.path()) || newlyRenamed.contains(change.path());
      if (change.breaks().contains(Break.NEW_WIRE)
          && change.kind() != Kind.REMOVAL
          && (change.kind() != Kind.USE_OF_RESERVED || hadAnotherName)) {
        found.putIfAbsent(change.toString(), change);
      }
    }
    newlyRenamed.stream()
        .flatMap(path -> Stream.ofNullable(usesOfReserved.get(path)))
        .forEach(use -> found.putIfAbsent(use.toString(), use));
    if (found.isEmpty()) {
      renamed.addAll(newlyRenamed);
      changes.stream()
          .filter(change -> change.kind() == Kind.USE_OF_RESERVED)
          .forEach(use -> usesOfReserved.put(use.path(), use));
    }
    return List.copyOf(found.values());
  }

  private List<SchemaChange> changesSince(Collection<LinkedMessage> written) {
    List<SchemaChange> changes = new ArrayList<>();
    for (LinkedMessage one : written) {
      if (isUnrelated(one, reader)) {
        changes.add(
            new SchemaChange(
                Kind.OTHER,
                reader.fullName(),
                "it is a different message type from " + one,
                Break.NEW,
                "use a version of the type that was written",
                null));
      } else {
        changes.addAll(SchemaComparison.check(one, reader));
      }
    }
    return changes;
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
}
