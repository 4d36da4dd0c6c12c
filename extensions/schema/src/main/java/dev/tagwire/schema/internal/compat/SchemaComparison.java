package dev.tagwire.schema.internal.compat;

import dev.tagwire.DefinitionException;
import dev.tagwire.schema.internal.descriptor.Declaration;
import dev.tagwire.schema.internal.descriptor.LinkedEnum;
import dev.tagwire.schema.internal.descriptor.LinkedMessage;
import dev.tagwire.schema.internal.descriptor.LinkedSchema;
import dev.tagwire.schema.internal.descriptor.LinkedType;
import dev.tagwire.schema.internal.descriptor.ProtoNames;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/** Compares two versions of a schema. */
public final class SchemaComparison {
  /**
   * A type is compared again for each type that has replaced it in some field. Crafted schemas can
   * pair every type with every other, so the fields and constants in such repeats have a limit.
   */
  private static final int MAX_REPEATED_WORK = 250_000;

  private final Version older;
  private final Version newer;

  /** The changes, keyed by their text, because the same change may be found more than once. */
  private final Map<String, SchemaChange> changes = new LinkedHashMap<>();

  private final Map<TypePair, Findings> findings = new HashMap<>();
  private final Map<String, Findings> textEnumFindings = new HashMap<>();
  private final Map<TypePair, List<SchemaChange>> causes = new HashMap<>();
  private final Set<Object> compared = new HashSet<>();
  private final Set<Object> reported = new HashSet<>();
  private final Deque<Findings> unreported = new ArrayDeque<>();
  private int repeatedWork;

  /** Whether two types are versions of each other, so that their differences are changes. */
  private final Predicate<TypePair> isPaired;

  private SchemaComparison(Version older, Version newer, Predicate<TypePair> isPaired) {
    this.older = older;
    this.newer = newer;
    this.isPaired = isPaired;
  }

  /** Returns each change that breaks a reader or deserves a warning. */
  public static List<SchemaChange> check(LinkedSchema older, LinkedSchema newer) {
    Version was = Version.of(older);
    Version is = Version.of(newer);
    Map<LinkedType, LinkedType> successors = TypePairing.of(was, is);
    SchemaComparison comparison =
        new SchemaComparison(was, is, pair -> pair.newer().equals(successors.get(pair.older())));
    older.services().forEach(service -> comparison.report(ServiceChanges.find(service, newer)));
    // Google's types count only where a field uses them, or where the schema is theirs.
    Set<LinkedType> roots = new HashSet<>(older.roots());
    for (LinkedType type : older.types()) {
      LinkedType successor = successors.get(type);
      if (successor != null && (!type.declaration().isGoogles() || roots.contains(type))) {
        comparison.queue(new TypePair(type, successor));
        comparison.reportQueued();
      }
    }
    comparison.report(TypeChanges.find(was, is, successors));
    return List.copyOf(comparison.changes.values());
  }

  /** Compares two messages, and all that their fields lead to, whatever the names of the types. */
  static List<SchemaChange> check(LinkedMessage from, LinkedMessage to) {
    SchemaComparison comparison =
        new SchemaComparison(Version.of(from.schema), Version.of(to.schema), pair -> true);
    comparison.queue(new TypePair(from, to));
    comparison.reportQueued();
    return List.copyOf(comparison.changes.values());
  }

  private void report(Findings found) {
    unreported.add(found);
    reportQueued();
  }

  /** Queues a pair, so that a long chain of messages needs no deep stack. */
  private void queue(TypePair pair) {
    if (reported.add(pair)) {
      unreported.add(compare(pair));
    }
  }

  private void reportQueued() {
    while (!unreported.isEmpty()) {
      Findings found = unreported.remove();
      found.changes.forEach(this::add);
      found.textEnums.stream()
          .filter(types -> reported.add(types.key()))
          .forEach(types -> unreported.add(compare(types)));
      for (Findings.Link link : found.links) {
        if (link.types().isEntry() || isPaired.test(link.types())) {
          queue(link.types());
        } else {
          reportOtherType(link);
        }
      }
    }
  }

  private void add(SchemaChange change) {
    changes.putIfAbsent(change.toString(), change);
  }

  /** Reports a field or a method that now has another type. That type itself has not changed. */
  private void reportOtherType(Findings.Link link) {
    List<SchemaChange> found = causes.computeIfAbsent(link.types(), this::causesIn);
    String problem =
        "its type was changed from " + link.types().older() + " to " + link.types().newer();
    if (!found.isEmpty()) {
      SchemaChange first = found.get(0);
      problem += " (" + ProtoNames.simpleName(first.path()) + ": " + first.problem() + ")";
    } else if (!link.breaks().isEmpty()) {
      problem += ", and one of them has a special JSON format";
    }
    Set<Break> breaks =
        found.stream().map(SchemaChange::breaks).reduce(link.breaks(), Break::union);
    String advice =
        breaks.isEmpty()
            ? "check that both types give the values the same meaning"
            : "restore the old type, or use a new tag or a new method for the new one";
    add(new SchemaChange(SchemaChange.Kind.OTHER, link.path(), problem, breaks, advice, null));
  }

  /** Returns a difference for each set of readers that some difference of two types breaks. */
  private List<SchemaChange> causesIn(TypePair start) {
    Map<Set<Break>, SchemaChange> found = new LinkedHashMap<>();
    Set<TypePair> seen = new HashSet<>(List.of(start));
    for (Deque<Findings> open = new ArrayDeque<>(List.of(compare(start))); !open.isEmpty(); ) {
      Findings next = open.remove();
      count(1 + next.changes.size() + next.links.size() + next.textEnums.size());
      next.changes.forEach(change -> found.putIfAbsent(change.breaks(), change));
      next.textEnums.stream()
          .filter(types -> !types.older().name().equals(types.newer().name()))
          .forEach(types -> open.add(compare(types)));
      for (Findings.Link link : next.links) {
        found.putIfAbsent(
            link.breaks(),
            new SchemaChange(
                SchemaChange.Kind.OTHER,
                link.path(),
                "its JSON format differs",
                link.breaks(),
                "",
                null));
        if (!isPaired.test(link.types()) && seen.add(link.types())) {
          open.add(compare(link.types()));
        }
      }
    }
    found.remove(Break.NONE);
    return List.copyOf(found.values());
  }

  private Findings compare(TypePair pair) {
    Findings known = findings.get(pair);
    if (known == null) {
      for (LinkedType type : List.of(pair.older(), pair.newer())) {
        Declaration declaration = type.declaration();
        int reserved = declaration.reserved().ranges.size() + declaration.reservedNames().size();
        count(compared.add(type) || older == newer ? 0 : 1 + type.size() + reserved);
      }
      known =
          pair.older() instanceof LinkedMessage message
              ? MessageChanges.find(older, message, newer, (LinkedMessage) pair.newer())
              : EnumChanges.find(older, (LinkedEnum) pair.older(), (LinkedEnum) pair.newer());
      findings.put(pair, known);
    }
    return known;
  }

  private Findings compare(TextEnumChanges types) {
    return textEnumFindings.computeIfAbsent(
        types.key(),
        key -> {
          boolean isFirst = compared.add("old " + types.older().name());
          count(compared.add("new " + types.newer().name()) && isFirst ? 0 : types.size());
          return types.find();
        });
  }

  private void count(int work) {
    repeatedWork += work;
    if (repeatedWork > MAX_REPEATED_WORK) {
      throw new DefinitionException(
          "the schemas",
          "so many fields have changed their types that more than "
              + MAX_REPEATED_WORK
              + " fields would have to be compared again",
          "check that both are versions of one schema, or compare smaller steps between them");
    }
  }
}
