package dev.tagwire.schema.internal.compat;

import static dev.tagwire.schema.internal.compat.SchemaChange.Party.NEW_READERS;
import static dev.tagwire.schema.internal.compat.SchemaChange.Party.OLD_READERS;

import dev.tagwire.DefinitionException;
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
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Compares two versions of a schema. */
public final class SchemaComparison {
  private record Pair(LinkedMessage older, LinkedMessage newer) {}

  /**
   * A type is compared again for each type that has replaced it in some field. Crafted schemas can
   * pair every type with every other, so the fields and constants in such repeats have a limit.
   */
  private static final int MAX_REPEATED_WORK = 250_000;

  private final LinkedSchema older;
  private final LinkedSchema newer;

  /** The changes, keyed by their text, because the same change may be found more than once. */
  private final Map<String, SchemaChange> changes = new LinkedHashMap<>();

  private final Set<List<Object>> paired = new HashSet<>();
  private final Set<LinkedEnum> newerEnums = new HashSet<>();
  private int repeatedWork;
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
    older.services().forEach(this::compare);
    List<LinkedMessage> roots = older.roots();
    roots.forEach(this::matchByName);
    matchRenamed(roots, true);
    // The remaining messages are in cycles that no root reaches, or the fields that used them were
    // removed.
    older.messages().forEach(this::matchByName);
    List<LinkedMessage> cycles = inCycles(roots);
    matchRenamed(cycles, true);
    matchRenamed(older.messages(), false);
    reportGone(unmatched(Stream.concat(roots.stream(), cycles.stream()).toList()));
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
    List<LinkedMessage> added = newer.messages().stream().filter(this::isAdded).toList();
    match(RenameGuesser.byName(unmatched(types), unmatched(added)));
    if (!mustLiveOn) {
      return;
    }
    match(RenameGuesser.byFields(unmatched(types), unmatched(added)));
    List<LinkedMessage> gone = unmatched(types);
    List<LinkedMessage> newRoots = unmatched(newer.roots()).stream().filter(this::isAdded).toList();
    if (gone.size() == 1 && newRoots.size() == 1) {
      compareNow(gone.get(0), newRoots.get(0));
    }
  }

  private boolean isAdded(LinkedMessage type) {
    return older.message(type.fullName()).isEmpty();
  }

  private void match(List<RenameGuesser.Guess> guesses) {
    for (RenameGuesser.Guess guess : guesses) {
      if (!matched.contains(guess.older()) && !matched.contains(guess.newer())) {
        compareNow(guess.older(), guess.newer());
      }
    }
  }

  /**
   * Returns the messages that have no match yet. One without fields is ignored, as it has no data.
   */
  private List<LinkedMessage> unmatched(List<LinkedMessage> types) {
    return types.stream()
        .filter(type -> !matched.contains(type) && !type.mapEntry && type.fieldCount() > 0)
        .toList();
  }

  private void reportGone(List<LinkedMessage> gone) {
    NavigableSet<String> kept =
        Stream.concat(
                older.messages().stream().filter(matched::contains).map(LinkedMessage::fullName),
                older.enums().stream().filter(matched::contains).map(LinkedEnum::fullName))
            .collect(Collectors.toCollection(TreeSet::new));
    Set<String> droppedImports = new HashSet<>();
    older.files.files.forEach(file -> droppedImports.addAll(file.imports));
    newer.files.files.forEach(file -> droppedImports.remove(file.name));
    for (LinkedMessage type : gone) {
      String scope = type.fullName() + ".";
      boolean wasScope = Objects.toString(kept.ceiling(scope), "").startsWith(scope);
      reportGone(type, wasScope || droppedImports.contains(type.fileName()));
    }
  }

  private void reportGone(LinkedMessage type, boolean mayBeIncidental) {
    if (mayBeIncidental) {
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
      new MessageChanges(
              this, pair.older(), pair.newer(), new OneofMates(pair.older(), pair.newer()))
          .find();
    }
  }

  /** Queues a pair, so that a long chain of messages needs no deep stack. */
  void compare(LinkedMessage older, LinkedMessage newer) {
    int size = older.fieldCount() + older.declaration.reserved().ranges.size();
    if (paired.add(List.of(older, newer))) {
      countIfRepeated(matched.add(older), size);
      countIfRepeated(matched.add(newer), newer.fieldCount());
      open.add(new Pair(older, newer));
    }
  }

  void compare(LinkedEnum older, LinkedEnum newer) {
    int size = older.constants().size() + older.declaration.reserved().ranges.size();
    if (paired.add(List.of(older, newer))) {
      countIfRepeated(matched.add(older), size);
      countIfRepeated(newerEnums.add(newer), newer.constants().size());
      EnumChanges.find(this, older, newer);
    }
  }

  private void countIfRepeated(boolean isFirst, int size) {
    repeatedWork += isFirst ? 0 : 1 + size;
    if (repeatedWork > MAX_REPEATED_WORK) {
      throw new DefinitionException(
          "the schemas",
          "so many fields have changed their types that more than "
              + MAX_REPEATED_WORK
              + " fields would have to be compared again",
          "check that both are versions of one schema, or compare smaller steps between them");
    }
  }

  private void compare(LinkedService older) {
    LinkedService namesake = this.newer.services.get(older.fullName());
    Map<String, LinkedService.Method> methods = new HashMap<>();
    if (namesake != null) {
      namesake.methods().forEach(method -> methods.putIfAbsent(method.name(), method));
    }
    for (LinkedService.Method method : older.methods()) {
      String path = older.fullName() + "." + method.name();
      LinkedService.Method newer = methods.get(method.name());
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
    for (SchemaLabels.Range range : older.reserved().ranges) {
      if (!newer.reserved().includes(range)) {
        String numbers = ProtoNames.range(range.first(), range.last(), Descriptors.MAX_TAG);
        report(
            newer.fullName(),
            "the reservation of " + numbers + " was removed in whole or in part",
            "reserve it again");
      }
    }
  }
}
