package dev.tagwire.schema.internal.compat;

import dev.tagwire.internal.model.SchemaModels;
import dev.tagwire.schema.internal.descriptor.LinkedEnum;
import dev.tagwire.schema.internal.descriptor.LinkedMessage;
import dev.tagwire.schema.internal.descriptor.LinkedType;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;

/**
 * The changes to whole types: those that were renamed or removed, and Java fields without a tag.
 */
final class TypeChanges {
  private final Findings out = new Findings();
  private final Version older;
  private final Version newer;
  private final Map<LinkedType, LinkedType> successors;

  private TypeChanges(Version older, Version newer, Map<LinkedType, LinkedType> successors) {
    this.older = older;
    this.newer = newer;
    this.successors = successors;
  }

  static Findings find(Version older, Version newer, Map<LinkedType, LinkedType> successors) {
    TypeChanges changes = new TypeChanges(older, newer, successors);
    changes.removed();
    successors.forEach(changes::renamed);
    if (older.java != null) {
      changes.untagged();
    }
    return changes.out;
  }

  private void renamed(LinkedType from, LinkedType to) {
    LinkedMessage outer = older.schema.messages.get(from.declaration().scope());
    LinkedType newOuter = outer == null ? null : successors.get(outer);
    boolean followsOuter =
        newOuter != null
            && to.fullName().equals(newOuter.fullName() + "." + from.declaration().name());
    if (!from.fullName().equals(to.fullName()) && !followsOuter) {
      out.report(
          to.fullName(),
          "the " + noun(from) + " was renamed from " + from,
          from instanceof LinkedMessage
              ? "if it is ever packed into an Any, keep the old name with @ProtoName"
              : "if code in other languages uses the old name, keep it with @ProtoName",
          Break.NONE);
    }
  }

  private static String noun(LinkedType type) {
    return type instanceof LinkedMessage ? "message" : "enum";
  }

  private void removed() {
    Set<LinkedType> parts = partsOfRoots();
    NavigableSet<String> kept = neededFromOutside();
    Set<String> droppedImports = droppedImports();
    boolean isFromJava = older.java != null || newer.java != null;
    for (LinkedType type : older.schema.types()) {
      if (successors.containsKey(type)
          || TypePair.isEntry(type)
          || type.declaration().isGoogles()
          || older.isNamespace(type)) {
        continue;
      }
      String scope = type.fullName() + ".";
      boolean wasScope = isFromJava && Objects.toString(kept.ceiling(scope), "").startsWith(scope);
      String problem = "the " + noun(type) + " was removed";
      if (type instanceof LinkedEnum || parts.contains(type)) {
        out.report(
            type.fullName(), problem, "keep it if it is ever serialized by itself", Break.NONE);
      } else if (wasScope || droppedImports.contains(type.declaration().file())) {
        out.report(
            type.fullName(),
            problem
                + ", but it may have been in the schema only because a nested type or another type in its file was used",
            "keep it if it is ever serialized by itself",
            Break.NONE);
      } else {
        out.report(
            type.fullName(),
            problem,
            "keep it as long as data of this type exists, or, if it was renamed, keep the old name with @ProtoName",
            Break.NEW);
      }
    }
  }

  /** Returns the files that are no longer imported, and of whose packages nothing is left. */
  private Set<String> droppedImports() {
    Set<String> dropped = new HashSet<>();
    older.schema.files.files.forEach(file -> dropped.addAll(file.imports));
    newer.schema.files.files.forEach(file -> dropped.remove(file.name));
    Set<String> packagesLeft = new HashSet<>();
    successors.keySet().forEach(type -> packagesLeft.add(type.declaration().packageName()));
    older.schema.files.files.stream()
        .filter(file -> packagesLeft.contains(file.packageName))
        .forEach(file -> dropped.remove(file.name));
    return dropped;
  }

  /**
   * Returns the surviving types that were in the schema for a reason other than the type around
   * them.
   */
  private NavigableSet<String> neededFromOutside() {
    List<LinkedType> needed = new ArrayList<>(older.schema.roots());
    for (LinkedMessage user : older.schema.messages()) {
      if (successors.containsKey(user)) {
        user.fields().stream()
            .flatMap(field -> (field.isMap() ? field.side(2) : field).namedType().stream())
            .filter(
                type -> !type.declaration().topLevelName().equals(user.declaration.topLevelName()))
            .forEach(needed::add);
      }
    }
    return needed.stream()
        .filter(successors::containsKey)
        .map(LinkedType::fullName)
        .collect(Collectors.toCollection(TreeSet::new));
  }

  /** Returns the messages that are known only as parts of others, whose fields tell who breaks. */
  private Set<LinkedType> partsOfRoots() {
    Set<LinkedType> parts = new HashSet<>();
    Deque<LinkedMessage> open = new ArrayDeque<>(older.schema.roots());
    List<LinkedMessage> roots = List.copyOf(open);
    older.schema.messages().stream().filter(successors::containsKey).forEach(open::add);
    while (!open.isEmpty()) {
      open.remove().held().filter(parts::add).forEach(open::add);
    }
    roots.forEach(parts::remove);
    parts.remove(older.root());
    return parts;
  }

  private void untagged() {
    Map<LinkedType, LinkedType> predecessors = new HashMap<>();
    successors.forEach((from, to) -> predecessors.put(to, from));
    for (LinkedMessage type : newer.schema.messages()) {
      LinkedMessage before = (LinkedMessage) predecessors.get(type);
      Set<String> known = new HashSet<>(before == null ? List.of() : older.untaggedIn(before));
      for (String name : newer.untaggedIn(type)) {
        // A field that has lost its tag is reported as removed.
        boolean wasTagged =
            before != null && before.field(SchemaModels.snakeCase(name)).isPresent();
        if (!known.contains(name) && !wasTagged) {
          out.report(
              type.fullName() + "." + name,
              "the Java field is new and has no tag, so it is not serialized",
              "give it a @Field, or mark it with @Ignore or transient if that is intended",
              Break.NONE);
        }
      }
    }
  }
}
