package dev.tagwire.schema.internal.compat;

import dev.tagwire.internal.wire.SafeText;
import dev.tagwire.schema.internal.compat.SchemaChange.Kind;
import dev.tagwire.schema.internal.descriptor.JavaFacts;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * The changes between two versions of a Java enum that is written by name.
 *
 * @param isNeeded whether the old field is required, and has no fallback constant
 */
record TextEnumChanges(JavaFacts.TextEnum older, JavaFacts.TextEnum newer, boolean isNeeded) {
  /** Identifies the comparison, which many fields may ask for. */
  String key() {
    return older.name() + " " + newer.name() + " " + isNeeded;
  }

  int size() {
    return Stream.of(older, newer)
        .flatMap(type -> type.constant().stream())
        .mapToInt(constant -> 1 + constant.alias().size())
        .sum();
  }

  Findings find() {
    Findings out = new Findings();
    Map<String, String> oldMeanings = meanings(older);
    Map<String, String> newMeanings = meanings(newer);
    List<String> lost = new ArrayList<>();
    for (JavaFacts.TextConstant constant : older.constant()) {
      if (newMeanings.containsKey(constant.name())) {
        continue;
      }
      if (constant.alias().stream().anyMatch(newMeanings::containsKey)) {
        out.report(
            pathOf(constant.name()),
            "the enum is written by name, and the constant is now known only by an alias",
            "keep the name as an alias",
            Break.NEW);
      } else {
        lost.add(constant.name());
      }
    }
    List<String> gained = new ArrayList<>();
    for (JavaFacts.TextConstant constant : newer.constant()) {
      if (oldMeanings.containsKey(constant.name())) {
        continue;
      }
      if (constant.alias().stream().anyMatch(oldMeanings::containsKey)) {
        out.report(
            pathOf(constant.name()),
            "the enum is written by name, and old readers do not know the constant's new name",
            "first give old readers the new name as an alias",
            Break.OLD);
      } else {
        gained.add(constant.name());
      }
    }
    if (!lost.isEmpty() && !gained.isEmpty()) {
      replaced(out, lost, gained);
    } else {
      lost.forEach(
          name ->
              out.report(
                  Kind.REMOVAL,
                  pathOf(name),
                  "the constant was removed",
                  EnumChanges.KEEP,
                  Break.NEW));
      gained.forEach(name -> added(out, name));
    }
    for (JavaFacts.TextConstant constant : older.constant()) {
      String meant = newMeanings.get(constant.name());
      for (String alias : constant.alias()) {
        if (meant != null && !meant.equals(newMeanings.get(alias))) {
          out.report(
              newMeanings.containsKey(alias) ? Kind.OTHER : Kind.REMOVAL,
              pathOf(alias),
              "it is no longer an alias of "
                  + constant.name()
                  + ", and stored data may have that name",
              "keep the alias as long as any data may contain it",
              Break.NEW);
        }
      }
    }
    return out;
  }

  /** Nothing but its name identifies a constant, so a rename looks like a replacement. */
  private void replaced(Findings out, List<String> lost, List<String> gained) {
    String successors = SafeText.shorten(String.join(" or ", gained));
    for (String name : lost) {
      out.report(
          pathOf(name),
          "the enum is written by name, and the constant was renamed to, or replaced by, "
              + successors,
          "keep the name with @EnumValue(name = \"" + name + "\")",
          Break.ALL);
    }
  }

  private void added(Findings out, String name) {
    if (isNeeded) {
      out.report(pathOf(name), EnumChanges.REJECTED, EnumChanges.MAKE_OPTIONAL, Break.OLD);
    } else {
      out.report(
          pathOf(name),
          EnumChanges.UNPREPARED,
          "first update old readers to use a fallback constant or UnknownFields",
          Break.NONE);
    }
  }

  private String pathOf(String name) {
    return newer.name() + "." + name;
  }

  /** Returns the main name for each name that a reader accepts. */
  private static Map<String, String> meanings(JavaFacts.TextEnum type) {
    Map<String, String> meanings = new HashMap<>();
    for (JavaFacts.TextConstant constant : type.constant()) {
      meanings.put(constant.name(), constant.name());
      constant.alias().forEach(alias -> meanings.put(alias, constant.name()));
    }
    return meanings;
  }
}
