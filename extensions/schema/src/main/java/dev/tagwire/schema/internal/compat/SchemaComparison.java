package dev.tagwire.schema.internal.compat;

import static dev.tagwire.schema.internal.compat.SchemaChange.Party.NEW_READERS;
import static dev.tagwire.schema.internal.compat.SchemaChange.Party.OLD_READERS;

import dev.tagwire.internal.model.SchemaLabels;
import dev.tagwire.schema.internal.descriptor.Declaration;
import dev.tagwire.schema.internal.descriptor.Descriptors;
import dev.tagwire.schema.internal.descriptor.LinkedEnum;
import dev.tagwire.schema.internal.descriptor.LinkedMessage;
import dev.tagwire.schema.internal.descriptor.LinkedSchema;
import dev.tagwire.schema.internal.descriptor.LinkedService;
import dev.tagwire.schema.internal.descriptor.ProtoNames;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Compares two versions of a schema. */
public final class SchemaComparison {
  private record Pair(LinkedMessage older, LinkedMessage newer) {}

  private final LinkedSchema older;
  private final LinkedSchema newer;

  /** The changes, keyed by their text, because the same change may be found more than once. */
  private final Map<String, SchemaChange> changes = new LinkedHashMap<>();

  private final Set<Pair> paired = new HashSet<>();
  private final Deque<Pair> open = new ArrayDeque<>();

  /** The messages and enums, of both versions, that have been compared. */
  private final Set<Object> matched = new HashSet<>();

  private SchemaComparison(LinkedSchema older, LinkedSchema newer) {
    this.older = older;
    this.newer = newer;
  }

  /**
   * Returns each change that breaks a reader or deserves a warning.
   *
   * <p>An old and a new message type are compared if the same field uses them, even if their names
   * differ. A type that no field uses is matched by its name or, failing that, by its fields.
   */
  public static List<SchemaChange> check(LinkedSchema older, LinkedSchema newer) {
    return new SchemaComparison(older, newer).find();
  }

  /** Compares two messages, whatever their names, and all that they hold. */
  static List<SchemaChange> check(
      LinkedSchema older, LinkedMessage from, LinkedSchema newer, LinkedMessage to) {
    SchemaComparison comparison = new SchemaComparison(older, newer);
    comparison.compareNow(from, to);
    return List.copyOf(comparison.changes.values());
  }

  private List<SchemaChange> find() {
    older.services().forEach(service -> compare(service, newer.services()));
    List<LinkedMessage> roots = older.roots();
    roots.forEach(this::matchByName);
    matchRenamed(roots, true);
    // The remaining messages are in cycles that no root reaches, or the fields that used them were
    // removed.
    older.messages().forEach(this::matchByName);
    List<LinkedMessage> cycles = inCycles(roots);
    matchRenamed(cycles, true);
    matchRenamed(older.messages(), false);
    unmatched(Stream.concat(roots.stream(), cycles.stream()).toList()).forEach(this::reportGone);
    for (LinkedEnum type : older.enums()) {
      LinkedEnum namesake = newer.enums.get(type.fullName());
      if (namesake != null && !matched.contains(type) && !type.declaration.isGoogles()) {
        compare(type, namesake);
      }
    }
    return List.copyOf(changes.values());
  }

  private List<LinkedMessage> inCycles(List<LinkedMessage> roots) {
    Set<LinkedMessage> unreached = new LinkedHashSet<>(older.messages());
    for (Deque<LinkedMessage> due = new ArrayDeque<>(roots); !due.isEmpty(); ) {
      LinkedMessage type = due.remove();
      if (unreached.remove(type)) {
        type.held().forEach(due::add);
      }
    }
    return unreached.stream().filter(type -> !type.declaration.isGoogles()).toList();
  }

  /**
   * Compares two messages of the same name, unless both are already matched with other messages.
   */
  private void matchByName(LinkedMessage type) {
    newer
        .message(type.fullName())
        .filter(other -> !type.mapEntry && (!matched.contains(type) || !matched.contains(other)))
        .ifPresent(other -> compareNow(type, other));
  }

  private void matchRenamed(List<LinkedMessage> types, boolean mustLiveOn) {
    List<LinkedMessage> gone = unmatched(types);
    List<LinkedMessage> added =
        unmatched(newer.messages()).stream()
            .filter(type -> older.message(type.fullName()).isEmpty())
            .toList();
    for (RenameGuesser.Guess guess : RenameGuesser.guess(gone, added)) {
      if ((mustLiveOn || guess.sharedNameParts() > 0)
          && !matched.contains(guess.older())
          && !matched.contains(guess.newer())) {
        compareNow(guess.older(), guess.newer());
      }
    }
    List<LinkedMessage> newRoots =
        unmatched(newer.roots()).stream().filter(added::contains).toList();
    if (mustLiveOn && unmatched(gone).size() == 1 && newRoots.size() == 1) {
      compareNow(unmatched(gone).get(0), newRoots.get(0));
    }
  }

  /**
   * Returns the messages that have no match yet. One without fields is ignored, as it has no data.
   */
  private List<LinkedMessage> unmatched(List<LinkedMessage> types) {
    return types.stream()
        .filter(type -> !matched.contains(type) && !type.mapEntry && !type.fields().isEmpty())
        .toList();
  }

  private void reportGone(LinkedMessage type) {
    boolean wasScope =
        Stream.concat(
                older.messages().stream().filter(matched::contains).map(LinkedMessage::fullName),
                older.enums().stream().filter(matched::contains).map(LinkedEnum::fullName))
            .anyMatch(name -> name.startsWith(type.fullName() + "."));
    boolean wasImported =
        older.files.files.stream().anyMatch(file -> file.imports.contains(type.fileName()))
            && newer.files.files.stream().noneMatch(file -> file.name.equals(type.fileName()));
    if (wasScope || wasImported) {
      report(
          type.fullName(),
          "the message was removed, but it may have been in the schema only because a nested type or another type in its file was used",
          "keep it if it is ever serialized itself");
    } else {
      report(
          type.fullName(),
          "the message was removed",
          "keep it as long as data of this type exists",
          NEW_READERS);
    }
  }

  private void compareNow(LinkedMessage older, LinkedMessage newer) {
    compare(older, newer);
    while (!open.isEmpty()) {
      Pair pair = open.remove();
      new MessageChanges(this, pair.older(), pair.newer()).find();
    }
  }

  /** Queues a pair, so that a long chain of messages needs no deep stack. */
  void compare(LinkedMessage older, LinkedMessage newer) {
    matched.addAll(List.of(older, newer));
    if (paired.add(new Pair(older, newer))) {
      open.add(new Pair(older, newer));
    }
  }

  void compare(LinkedEnum older, LinkedEnum newer) {
    matched.add(older);
    EnumChanges.find(this, older, newer);
  }

  private void compare(LinkedService older, List<LinkedService> services) {
    for (LinkedService.Method method : older.methods()) {
      String path = older.fullName() + "." + method.name();
      LinkedService.Method newer =
          services.stream()
              .filter(service -> service.fullName().equals(older.fullName()))
              .flatMap(service -> service.methods().stream())
              .filter(other -> other.name().equals(method.name()))
              .findFirst()
              .orElse(null);
      if (newer == null) {
        report(
            path,
            "the method was removed or renamed",
            "keep it while it has callers, or keep its name with @Rpc(name = ...)",
            OLD_READERS);
        continue;
      }
      if (newer.clientStreaming() != method.clientStreaming()
          || newer.serverStreaming() != method.serverStreaming()) {
        report(
            path,
            "its request or response was changed to or from a stream",
            "add a new method instead",
            OLD_READERS,
            NEW_READERS);
      }
      compareNow(method.input(), newer.input());
      compareNow(method.output(), newer.output());
    }
  }

  void report(String path, String problem, String advice, SchemaChange.Party... breaks) {
    report(SchemaChange.Kind.OTHER, path, problem, advice, breaks);
  }

  void report(
      SchemaChange.Kind kind,
      String path,
      String problem,
      String advice,
      SchemaChange.Party... breaks) {
    report(new SchemaChange(kind, path, problem, Set.of(breaks), advice));
  }

  void report(SchemaChange change) {
    changes.putIfAbsent(change.toString(), change);
  }

  /** Warns about a reservation that was removed, because old data may still use the number. */
  void compareReserved(Declaration older, Declaration newer) {
    for (SchemaLabels.Range range : older.reserved()) {
      if (!newer.reserves(range)) {
        String numbers = ProtoNames.range(range.first(), range.last(), Descriptors.MAX_TAG);
        report(
            newer.fullName(),
            "the reservation of " + numbers + " was removed in whole or in part",
            "reserve it again");
      }
    }
  }
}
