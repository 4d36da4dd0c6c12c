package dev.tagwire.schema.internal.compat;

import static dev.tagwire.schema.internal.compat.SchemaChange.Party.JSON;
import static dev.tagwire.schema.internal.compat.SchemaChange.Party.NEW_READERS;
import static dev.tagwire.schema.internal.compat.SchemaChange.Party.OLD_READERS;

import dev.tagwire.annotations.Presence;
import dev.tagwire.internal.wire.SafeText;
import dev.tagwire.schema.internal.compat.SchemaChange.Kind;
import dev.tagwire.schema.internal.descriptor.FieldKind;
import dev.tagwire.schema.internal.descriptor.LinkedField;
import dev.tagwire.schema.internal.descriptor.LinkedMessage;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The changes between two versions of one message. */
record MessageChanges(
    SchemaComparison out, LinkedMessage older, LinkedMessage newer, OneofMates mates) {
  private static final String NEW_TAG = "add a field with a new tag, and reserve the old one";

  /** The second type of each pair reads all values of the first, but not the other way round. */
  private static final Set<List<FieldKind>> WIDENINGS =
      Set.of(
          List.of(FieldKind.INT32, FieldKind.INT64),
          List.of(FieldKind.UINT32, FieldKind.UINT64),
          List.of(FieldKind.UINT32, FieldKind.INT64),
          List.of(FieldKind.SINT32, FieldKind.SINT64),
          List.of(FieldKind.STRING, FieldKind.BYTES));

  void find() {
    for (LinkedField before : older.fields()) {
      LinkedField moved =
          newer.field(before.name()).filter(f -> f.number() != before.number()).orElse(null);
      LinkedField after = newer.field(before.number()).orElse(null);
      if (moved != null && !newer.declaration.reserves(before.number())) {
        report(
            moved,
            "its tag was changed from " + before.number() + " to " + moved.number(),
            "restore the old tag",
            OLD_READERS,
            NEW_READERS);
      } else if (after == null) {
        removed(before, moved);
      } else {
        compare(before, after);
      }
    }
    newer.fields().stream()
        .filter(field -> older.field(field.number()).isEmpty())
        .forEach(this::added);
    out.compareReserved(older.declaration, newer.declaration);
  }

  private void report(
      LinkedField field, String problem, String advice, SchemaChange.Party... breaks) {
    report(Kind.OTHER, field, problem, advice, breaks);
  }

  private void report(
      Kind kind, LinkedField field, String problem, String advice, SchemaChange.Party... breaks) {
    out.report(kind, newer.fullName() + "." + field.name(), problem, advice, breaks);
  }

  private void removed(LinkedField field, @Nullable LinkedField namesake) {
    if (field.presence() == Presence.REQUIRED) {
      report(field, "the required field was removed", "keep writing it", OLD_READERS);
    } else if (mates.olderIsOneOneof) {
      // The message is only this oneof, as for a sealed hierarchy, so reserving the tag would not
      // make the old data readable.
      report(
          Kind.REMOVAL,
          field,
          "the oneof case was removed",
          "keep the case as long as any data may contain it",
          NEW_READERS);
    } else if (!newer.declaration.reserves(field.number())) {
      report(
          Kind.REMOVAL,
          field,
          "the field was removed, but its tag is not reserved against reuse",
          "add @Reserved(tags = " + field.number() + ")",
          NEW_READERS);
    } else if (namesake != null) {
      report(
          field,
          "its tag was changed from " + field.number() + " to " + namesake.number(),
          "restore the old tag, or give the new field a new name",
          OLD_READERS,
          NEW_READERS);
    } else if (!newer.declaration.reservedNames().contains(field.name())) {
      report(
          Kind.REMOVAL,
          field,
          "the field was removed, but its name is not reserved against reuse",
          "add @Reserved(names = \"" + field.name() + "\")",
          JSON);
    }
  }

  private void added(LinkedField field) {
    if (older.declaration.reserves(field.number())) {
      report(
          Kind.USE_OF_RESERVED,
          field,
          "it reuses the reserved tag " + field.number(),
          "give it an unused tag",
          NEW_READERS);
    } else if (field.presence() == Presence.REQUIRED) {
      report(field, "a required field was added", "make it optional", NEW_READERS);
    } else if (older.declaration.reservedNames().contains(field.name())) {
      report(field, "it reuses a reserved name", "give it an unused name", JSON);
    } else if (mates.joinsOthers(field) && older.field(field.name()).isEmpty()) {
      report(
          field,
          "the oneof case is new, and an old Java reader may not be prepared for it",
          "first update old readers to use a fallback subtype or UnknownFields");
    }
  }

  private void compare(LinkedField before, LinkedField after) {
    boolean renamed = !before.name().equals(after.name());
    if (renamed && (older.field(after.name()).isPresent() || !isRelated(before, after))) {
      report(
          after,
          "it reuses the tag of '" + before + "'",
          "give it an unused tag",
          OLD_READERS,
          NEW_READERS);
      return;
    }
    if (!compareTypes(before, after) || !compareLabels(before, after)) {
      return;
    }
    if (renamed) {
      String annotation = after.oneof().isPresent() ? "@Subtype or @Field" : "@Field";
      report(
          Kind.RENAME,
          after,
          "it was renamed from " + before.name(),
          "keep the old name with name = \"%s\" in its %s".formatted(before.name(), annotation),
          JSON);
    } else if (!before.jsonName().equals(after.jsonName())) {
      report(
          after,
          "its JSON name was changed from " + before.jsonName(),
          "keep the old name with @Field(jsonName = \"" + before.jsonName() + "\")",
          JSON);
    }
    if (!before.isRepeated() && !older.mapEntry && !newer.mapEntry) {
      compareOneofs(before, after);
      comparePresence(before, after);
    }
  }

  private static boolean isRelated(LinkedField a, LinkedField b) {
    return a.type() == b.type() || widens(a, b) || widens(b, a);
  }

  private static boolean widens(LinkedField narrow, LinkedField wide) {
    return WIDENINGS.contains(List.of(narrow.type(), wide.type()));
  }

  /**
   * Reports a change of type. Returns whether the types are close enough for further comparison.
   */
  private boolean compareTypes(LinkedField before, LinkedField after) {
    String problem = "its type was changed from " + before.typeName() + " to " + after.typeName();
    if (before.type() != after.type()) {
      // Widening breaks only one direction, unless something else has changed too.
      boolean alone = before.isRepeated() == after.isRepeated() && isRelated(before, after);
      if (!alone) {
        report(after, problem, adviceForType(before, after), OLD_READERS, NEW_READERS);
        return false;
      }
      report(
          after,
          problem + ", and some values do not fit both types",
          NEW_TAG,
          widens(before, after) ? OLD_READERS : NEW_READERS);
    } else if (before.type() == FieldKind.ENUM) {
      out.compare(before.enumType().orElseThrow(), after.enumType().orElseThrow());
    } else if (before.type().isMessage()) {
      LinkedMessage was = before.messageType().orElseThrow();
      LinkedMessage is = after.messageType().orElseThrow();
      boolean special = was.declaration.isWellKnown() || is.declaration.isWellKnown();
      if (special && !was.fullName().equals(is.fullName())) {
        // Two well-known types have different meanings, even if they have the same fields.
        boolean both = was.declaration.isWellKnown() && is.declaration.isWellKnown();
        if (both) {
          report(after, problem, NEW_TAG, OLD_READERS, NEW_READERS);
          return false;
        }
        report(after, problem + ", and one of them has a special JSON format", NEW_TAG, JSON);
      }
      out.compare(was, is);
    }
    return true;
  }

  /**
   * Returns the advice for a changed type. Integer types of the same size share a Java type, so the
   * class may just be missing the {@code type} option.
   */
  private String adviceForType(LinkedField before, LinkedField after) {
    FieldKind was = before.type();
    if (!was.isInteger()
        || !after.type().isInteger()
        || was.isLong != after.type().isLong
        || before.isRepeated() != after.isRepeated()) {
      return NEW_TAG;
    }
    String option = newer.mapEntry && after.number() == 1 ? "keyType" : "type";
    return "declare it as %s, with %s = ProtoType.%s in its @Field; if the change is intended, %s"
        .formatted(before.typeName(), option, was, NEW_TAG);
  }

  private boolean compareLabels(LinkedField before, LinkedField after) {
    if (before.isRepeated() != after.isRepeated()) {
      String problem =
          after.isRepeated()
              ? "the single field became repeated"
              : "the repeated field became single";
      report(after, problem, NEW_TAG, after.isRepeated() ? OLD_READERS : NEW_READERS);
      return false;
    }
    if (before.isMap() != after.isMap()) {
      String problem = after.isMap() ? "the list became a map" : "the map became a list";
      report(
          after,
          problem + ", and a map drops duplicate keys",
          NEW_TAG,
          after.isMap() ? NEW_READERS : OLD_READERS);
    }
    return true;
  }

  private void compareOneofs(LinkedField before, LinkedField after) {
    boolean gains = mates.gainsMates(before, after);
    boolean loses = mates.losesMates(before, after);
    if (gains) {
      report(
          after,
          "it now shares a oneof with other fields, and old data may set more than one of them",
          NEW_TAG,
          NEW_READERS);
    }
    if (loses) {
      report(
          after,
          "it no longer shares a oneof with other fields, so new data may set more than one of them",
          NEW_TAG,
          OLD_READERS);
    }
    if (!gains && !loses && before.oneof().isPresent() != after.oneof().isPresent()) {
      report(
          after,
          "it moved " + (after.oneof().isPresent() ? "into" : "out of") + " a oneof",
          "do not move another existing field into that oneof");
    }
  }

  private void comparePresence(LinkedField before, LinkedField after) {
    boolean wasRequired = before.presence() == Presence.REQUIRED;
    boolean isRequired = after.presence() == Presence.REQUIRED;
    boolean plain = before.oneof().isEmpty() && after.oneof().isEmpty();
    if (wasRequired != isRequired) {
      report(
          after,
          isRequired ? "it became required" : "it is no longer required",
          "restore its presence",
          isRequired ? NEW_READERS : OLD_READERS);
    } else if (!isRequired && gainsFirstConstant(before, after)) {
      report(
          after,
          "its enum has a new first value, which other languages use as the default when the field is absent",
          "give the field a defaultValue if they rely on the old default");
    } else if ((plain || declaresDefault(before, after))
        && !isRequired
        && !absent(before).equals(absent(after))) {
      report(
          gainsFirstConstant(after, before) ? Kind.REMOVAL : Kind.OTHER,
          after,
          "its default was changed from %s to %s".formatted(spelled(before), spelled(after)),
          "restore the old default, or use a new tag",
          OLD_READERS,
          NEW_READERS);
    } else if (plain && before.presence() != after.presence()) {
      report(
          after,
          "its presence became " + after.presence() + ", so a zero may be decoded as absent",
          "treat an absent value as zero");
    }
  }

  private static boolean declaresDefault(LinkedField before, LinkedField after) {
    return before.defaultValue().isPresent() || after.defaultValue().isPresent();
  }

  /**
   * Returns whether the enum starts with a new constant. That is how a fallback is added, and Java
   * decodes an absent field as null in both versions.
   */
  private static boolean gainsFirstConstant(LinkedField before, LinkedField after) {
    return before.type() == FieldKind.ENUM
        && !declaresDefault(before, after)
        && !before.enumType().orElseThrow().numbers.contains(Integer.valueOf(absent(after)));
  }

  private static String spelled(LinkedField field) {
    return field
        .defaultValue()
        .map(text -> "'" + SafeText.shorten(text) + "'")
        .orElse(field.type() == FieldKind.ENUM ? absent(field) : "none");
  }

  /** Returns the value of an absent field, normalized so that equal values have equal text. */
  private static String absent(LinkedField field) {
    String declared = field.defaultValue().orElse("");
    if (field.type() == FieldKind.ENUM) {
      Map<String, Integer> constants = field.enumType().orElseThrow().constants();
      return constants.getOrDefault(declared, constants.values().iterator().next()).toString();
    }
    return field.type().isPackable() && declared.matches("0|false") ? "" : declared;
  }
}
