package dev.tagwire.schema.internal.compat;

import static dev.tagwire.schema.internal.compat.Findings.NEW_TAG;

import dev.tagwire.annotations.Presence;
import dev.tagwire.schema.internal.compat.SchemaChange.Kind;
import dev.tagwire.schema.internal.descriptor.FieldKind;
import dev.tagwire.schema.internal.descriptor.JavaFacts;
import dev.tagwire.schema.internal.descriptor.LinkedField;
import dev.tagwire.schema.internal.descriptor.LinkedMessage;
import dev.tagwire.schema.internal.descriptor.LinkedType;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The changes between two versions of one message. */
final class MessageChanges {
  private static final String OPTIONAL_IN_KOTLIN =
      "give it a default argument, or make it nullable";

  private final Findings out = new Findings();
  private final Version was;
  private final Version is;
  private final LinkedMessage older;
  private final LinkedMessage newer;
  private final OneofMates mates;

  private MessageChanges(Version was, LinkedMessage older, Version is, LinkedMessage newer) {
    this.was = was;
    this.is = is;
    this.older = older;
    this.newer = newer;
    this.mates = new OneofMates(older, newer);
  }

  static Findings find(Version was, LinkedMessage older, Version is, LinkedMessage newer) {
    return new MessageChanges(was, older, is, newer).find();
  }

  private Findings find() {
    if (older.messageSet != newer.messageSet) {
      out.report(
          newer.fullName(),
          "it was changed to or from a message set, which has another encoding",
          "restore the setting messageSet",
          Break.WIRE);
    }
    compareJsonNames();
    for (LinkedField before : older.fields()) {
      LinkedField namesake = newer.field(before.name()).orElse(null);
      LinkedField after = newer.field(before.number()).orElse(null);
      if (namesake != null && namesake.number() != before.number()) {
        report(
            namesake,
            "its tag was changed from " + before.number() + " to " + namesake.number(),
            "restore the old tag"
                + (after == null && newer.declaration.reserves(before.number())
                    ? ", or give the new field a new name"
                    : ""),
            Break.WIRE);
        // JSON goes by name, and so still reads the one as the other.
        compare(before, namesake);
      } else if (after == null) {
        removed(before);
      } else if (reusesTag(before, after)) {
        report(after, "it reuses the tag of '" + before + "'", "give it an unused tag", Break.ALL);
      } else {
        compare(before, after);
      }
    }
    newer.fields().stream()
        .filter(field -> older.field(field.number()).isEmpty())
        .forEach(this::added);
    out.compareReserved(
        older.declaration,
        newer.declaration,
        newer.fields().stream().map(LinkedField::name).collect(Collectors.toSet()));
    return out;
  }

  /** Finds a key of JSON that has passed to a field with another tag and another name. */
  private void compareJsonNames() {
    Map<String, LinkedField> byKey = new HashMap<>();
    older.fields().forEach(field -> byKey.put(field.name(), field));
    older.fields().forEach(field -> byKey.put(field.jsonName(), field));
    for (LinkedField after : newer.fields()) {
      LinkedField before = byKey.getOrDefault(after.jsonName(), byKey.get(after.name()));
      if (before != null
          && before.number() != after.number()
          && !before.name().equals(after.name())) {
        report(
            after,
            "it reuses the JSON name of '" + before + "'",
            "give it an unused name",
            Break.JSON);
      }
    }
  }

  private String pathOf(LinkedField field) {
    return newer.fullName() + "." + field.name();
  }

  private void report(LinkedField field, String problem, String advice, Set<Break> breaks) {
    out.report(pathOf(field), problem, advice, breaks);
  }

  private void removed(LinkedField field) {
    String path = pathOf(field);
    if (isNeeded(was, older, field)) {
      report(field, "the required field was removed", "keep writing it", Break.OLD);
    } else if (mates.olderIsOneOneof) {
      // The message is only this oneof, as for a sealed hierarchy, so reserving the tag would not
      // make the old data readable.
      out.report(
          Kind.REMOVAL,
          path,
          "the oneof case was removed",
          "keep the case as long as any data may contain it",
          Break.NEW);
    } else if (!newer.declaration.reserves(field.number())) {
      out.report(
          Kind.REMOVAL,
          path,
          "the field was removed, but its tag is not reserved against reuse",
          "add @Reserved(tags = %s, names = \"%s\"), or in a .proto file, a reserved statement for each"
              .formatted(field.number(), field.name()),
          Break.NEW);
    } else if (!newer.declaration.reservedNames().contains(field.name())) {
      out.report(
          Kind.REMOVAL,
          path,
          "the field was removed, but its name is not reserved against reuse",
          "add @Reserved(names = \""
              + field.name()
              + "\"), or in a .proto file, a reserved statement",
          Set.of(Break.NEW_JSON));
    }
  }

  private void added(LinkedField field) {
    boolean isNew = older.field(field.name()).isEmpty();
    if (older.declaration.reserves(field.number())) {
      out.report(
          Kind.USE_OF_RESERVED,
          pathOf(field),
          "it reuses the reserved tag " + field.number(),
          "give it an unused tag",
          Break.union(
              Set.of(Break.NEW_WIRE),
              Break.NEW_JSON.when(older.declaration.reservedNames().contains(field.name()))));
    } else if (isNew && field.presence() == Presence.REQUIRED) {
      report(field, "a required field was added", "make it optional", Break.NEW);
    } else if (isNew && is.javaOf(newer, field).needed()) {
      report(
          field,
          "the Kotlin property is new, and has no value for old data",
          OPTIONAL_IN_KOTLIN,
          Break.NEW);
    } else if (older.declaration.reservedNames().contains(field.name())) {
      report(field, "it reuses a reserved name", "give it an unused name", Set.of(Break.NEW_JSON));
    } else if (isNew && mates.joinsOthers(field)) {
      report(
          field,
          "the oneof case is new, and an old Java reader may not be prepared for it",
          "first update old readers to use a fallback subtype or UnknownFields",
          Break.NONE);
    }
  }

  /** A field with another name is still the same one if at most its size has changed too. */
  private boolean reusesTag(LinkedField before, LinkedField after) {
    if (before.name().equals(after.name())) {
      return false;
    }
    boolean areAlike =
        Stream.of(before, after).allMatch(field -> field.type().isInteger())
            || Stream.of(before, after)
                .allMatch(
                    field -> field.type() == FieldKind.STRING || field.type() == FieldKind.BYTES);
    return older.field(after.name()).isPresent()
        || (before.type() != after.type() && !areAlike)
        || breaksOfType(before, after).containsAll(Break.WIRE);
  }

  private void compare(LinkedField before, LinkedField after) {
    compareTypes(before, after);
    compareLabels(before, after);
    compareNames(before, after);
    if (!before.isRepeated() && !after.isRepeated() && !older.mapEntry && !newer.mapEntry) {
      compareOneofs(before, after);
      compareNeeds(before, after);
      PresenceChanges.find(out, pathOf(after), before, after);
    }
  }

  private boolean isNeeded(Version version, LinkedMessage owner, LinkedField field) {
    return field.presence() == Presence.REQUIRED || typeOf(version, owner, field).java().needed();
  }

  private void compareNeeds(LinkedField before, LinkedField after) {
    boolean wasNeeded = isNeeded(was, older, before);
    if (before.presence() == after.presence() && wasNeeded != isNeeded(is, newer, after)) {
      if (wasNeeded) {
        report(
            after,
            "the Kotlin property may now be absent",
            "first give it a default argument in old readers",
            Break.OLD);
      } else {
        report(after, "the Kotlin property can no longer be absent", OPTIONAL_IN_KOTLIN, Break.NEW);
      }
    }
  }

  /** Java types count only if both versions have recorded them. */
  private ValueType typeOf(Version version, LinkedMessage owner, LinkedField field) {
    return new ValueType(
        field,
        was.java != null && is.java != null
            ? version.javaOf(owner, field)
            : JavaFacts.OfField.plain(field.number()));
  }

  private Set<Break> breaksOfType(LinkedField before, LinkedField after) {
    return typeOf(was, older, before).breaksOfChangeTo(typeOf(is, newer, after));
  }

  private void compareTypes(LinkedField before, LinkedField after) {
    ValueType from = typeOf(was, older, before);
    ValueType to = typeOf(is, newer, after);
    String problem = "its type was changed from " + from.spelled() + " to " + to.spelled();
    if (was.java == null && before.typeName().equals(is.javaOf(newer, after).formerType())) {
      report(
          after,
          problem
              + ", as its Kotlin type has had since Tagwire 0.2.0, and new readers still accept the old form",
          "update all readers before any writer",
          Break.union(Break.OLD, Break.JSON));
      return;
    }
    if (before.type() != after.type() || !from.javaName().equals(to.javaName())) {
      Set<Break> breaks = from.breaksOfChangeTo(to);
      if (Collections.disjoint(breaks, Break.WIRE)) {
        report(after, problem, "check that both types give the values the same meaning", breaks);
      } else if (breaks.containsAll(Break.WIRE)) {
        report(after, problem, adviceForType(before, after), breaks);
      } else {
        report(after, problem + ", and some values do not fit both types", NEW_TAG, breaks);
      }
    }
    JavaFacts.TextEnum oldNames = was.textEnum(from.java().textEnum());
    JavaFacts.TextEnum newNames = is.textEnum(to.java().textEnum());
    if (oldNames != null && newNames != null) {
      boolean isNeeded = before.presence() == Presence.REQUIRED && from.java().closed();
      out.textEnums.add(new TextEnumChanges(oldNames, newNames, isNeeded));
    }
    LinkedType oldType = before.namedType().orElse(null);
    LinkedType newType = after.namedType().orElse(null);
    if (oldType != null && newType != null && oldType.getClass() == newType.getClass()) {
      out.link(pathOf(after), new TypePair(oldType, newType), problem, NEW_TAG);
    }
  }

  /**
   * Returns the advice for a changed type. Integer types of the same size share a Java type, so the
   * class may just be missing the {@code type} option.
   */
  private String adviceForType(LinkedField before, LinkedField after) {
    FieldKind kind = before.type();
    if (!kind.isInteger()
        || !after.type().isInteger()
        || kind.isLong != after.type().isLong
        || before.isRepeated() != after.isRepeated()) {
      return NEW_TAG;
    }
    String option = newer.mapEntry && after.number() == 1 ? "keyType" : "type";
    return "declare it as %s, with %s = ProtoType.%s in its @Field; if the change is intended, %s"
        .formatted(before.typeName(), option, kind, NEW_TAG);
  }

  /** JSON has another form for each of a single value, a list and a map. */
  private void compareLabels(LinkedField before, LinkedField after) {
    if (before.isRepeated() != after.isRepeated()) {
      report(
          after,
          after.isRepeated()
              ? "the single field became repeated"
              : "the repeated field became single",
          NEW_TAG,
          Break.union(after.isRepeated() ? Break.OLD : Break.NEW, Break.JSON));
    } else if (before.isMap() != after.isMap()) {
      String problem = after.isMap() ? "the list became a map" : "the map became a list";
      report(
          after,
          problem + ", and a map drops duplicate keys",
          NEW_TAG,
          Break.union(after.isMap() ? Break.NEW : Break.OLD, Break.JSON));
    }
  }

  private void compareNames(LinkedField before, LinkedField after) {
    // A writer of JSON may use either name, and a reader accepts both.
    List<String> oldNames = List.of(before.name(), before.jsonName());
    List<String> newNames = List.of(after.name(), after.jsonName());
    Set<Break> breaks =
        Break.union(
            Break.NEW_JSON.when(!newNames.containsAll(oldNames)),
            Break.OLD_JSON.when(!oldNames.containsAll(newNames)));
    if (!before.name().equals(after.name())) {
      String annotation = after.oneof().isPresent() ? "@Subtype or @Field" : "@Field";
      out.report(
          Kind.RENAME,
          pathOf(after),
          "it was renamed from " + before.name(),
          "keep the old name with name = \"%s\" in its %s".formatted(before.name(), annotation),
          breaks);
    } else if (!breaks.isEmpty()) {
      report(
          after,
          "its JSON name was changed from " + before.jsonName(),
          "keep the old name with @Field(jsonName = \"" + before.jsonName() + "\")",
          breaks);
    }
  }

  private void compareOneofs(LinkedField before, LinkedField after) {
    if (before.number() != after.number()) {
      return;
    }
    boolean gains = mates.gainsMates(before, after);
    boolean loses = mates.losesMates(before, after);
    if (gains) {
      report(
          after,
          "it now shares a oneof with other fields, and old data may set more than one of them",
          NEW_TAG,
          Break.NEW);
    }
    if (loses) {
      report(
          after,
          "it no longer shares a oneof with other fields, so new data may set more than one of them",
          NEW_TAG,
          Break.OLD);
    }
    if (!gains && !loses && before.oneof().isPresent() != after.oneof().isPresent()) {
      report(
          after,
          "it moved " + (after.oneof().isPresent() ? "into" : "out of") + " a oneof",
          "do not move another existing field into that oneof",
          Break.NONE);
    }
  }
}
