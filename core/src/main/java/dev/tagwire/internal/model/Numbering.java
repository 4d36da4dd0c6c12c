package dev.tagwire.internal.model;

import dev.tagwire.annotations.Reserved;
import dev.tagwire.internal.model.SchemaLabels.Label;
import dev.tagwire.internal.model.SchemaLabels.Range;
import dev.tagwire.internal.runtime.DefinitionFailure;
import dev.tagwire.internal.runtime.MixIns;
import dev.tagwire.internal.runtime.TypeClasses;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Checks the tags of one message, or the numbers of one enum: valid, unique and not reserved. */
final class Numbering {
  private static final int MAX_TAG = (1 << 29) - 1;
  private static final int FIRST_PROTOBUF_TAG = 19_000;
  private static final int LAST_PROTOBUF_TAG = 19_999;

  private final String where;
  private final boolean tags;
  private final ProblemCollector problems;
  private final List<Range> reserved = new ArrayList<>();
  private final Set<String> reservedNames = new LinkedHashSet<>();
  private final TreeMap<Integer, List<String>> users = new TreeMap<>();
  private final Map<Integer, Label> labels = new HashMap<>();

  private Numbering(
      MixIns mixIns,
      String where,
      boolean tags,
      List<Class<?>> reserving,
      ProblemCollector problems) {
    this.where = where;
    this.tags = tags;
    this.problems = problems;
    for (Class<?> type : reserving) {
      Reserved annotation = mixIns.get(type, Reserved.class);
      if (annotation != null) {
        reserve(annotation);
      }
    }
  }

  static Numbering ofMessage(
      MixIns mixIns, String where, List<Class<?>> reserving, ProblemCollector problems) {
    return new Numbering(mixIns, where, true, reserving, problems);
  }

  static Numbering ofEnum(MixIns mixIns, Class<?> type, ProblemCollector problems) {
    return new Numbering(mixIns, TypeClasses.nameOf(type), false, List.of(type), problems);
  }

  private void reserve(Reserved annotation) {
    for (int tag : annotation.tags()) {
      reserved.add(new Range(tag, tag));
    }
    reservedNames.addAll(List.of(annotation.names()));
    for (String text : annotation.ranges()) {
      Range range = problems.attempt(where, () -> parseRange("reserved", text, tags));
      if (range != null) {
        reserved.add(range);
      }
    }
  }

  static Range parseRange(String kind, String text, boolean tags) {
    Matcher range =
        Pattern.compile("(-?\\d{1,10})(?:\\s+to\\s+(-?\\d{1,10}|max))?").matcher(text.strip());
    if (range.matches()) {
      String end = range.group(2) == null ? range.group(1) : range.group(2);
      long first = Long.parseLong(range.group(1));
      long last = end.equals("max") ? Integer.MAX_VALUE : Long.parseLong(end);
      if (first <= last && first >= (tags ? 1 : Integer.MIN_VALUE) && last <= Integer.MAX_VALUE) {
        return new Range((int) first, (int) last);
      }
    }
    throw new DefinitionFailure(
        "the " + kind + " range \"" + text + "\" is not valid",
        "write it like \"9 to 11\" or \"100 to max\"");
  }

  void claim(int number, String user) {
    users.putIfAbsent(number, new ArrayList<>());
    Objects.requireNonNull(users.get(number)).add("'" + user + "'");
  }

  void label(int tag, Label label) {
    labels.put(tag, label);
  }

  SchemaLabels labels() {
    return new SchemaLabels(
        Map.copyOf(labels), List.copyOf(reserved), Collections.unmodifiableSet(reservedNames));
  }

  void checkName(String name, String user) {
    if (reservedNames.contains(name)) {
      problems.add(
          where, "'" + user + "' has the reserved name '" + name + "'", "give it another name");
    }
  }

  /**
   * Reports the problems. It runs after all numbers are claimed, so that it can suggest an unused
   * one.
   */
  void finish() {
    String noun = tags ? "tag" : "number";
    for (Map.Entry<Integer, List<String>> entry : users.entrySet()) {
      int number = entry.getKey();
      String names = String.join(" and ", entry.getValue());
      String subject = noun + " " + number;
      if (tags && !isValidTag(number)) {
        problems.add(
            where,
            subject
                + " of "
                + names
                + " is not valid: tags run from 1 to 536,870,911, except 19,000 to 19,999",
            "use a free " + noun + suggestion());
      } else if (isReserved(number)) {
        problems.add(
            where, subject + " of " + names + " is reserved", "use a free " + noun + suggestion());
      } else if (entry.getValue().size() > 1) {
        String both = entry.getValue().size() == 2 ? "both " : "";
        problems.add(
            where,
            subject + " is used by " + both + names,
            "give one of them a free " + noun + suggestion());
      }
    }
  }

  /** Prefers a number above those in use: a gap may be a field that was removed. */
  private String suggestion() {
    int highest = 0;
    for (int number : users.keySet()) {
      highest = isValidTag(number) ? number : highest;
    }
    for (int first : new int[] {highest + 1, 1}) {
      for (int number = first; number < first + 100_000; number++) {
        if (isValidTag(number) && !isReserved(number) && !users.containsKey(number)) {
          return ", such as " + number;
        }
      }
    }
    return "";
  }

  private static boolean isValidTag(int tag) {
    return tag >= 1 && tag <= MAX_TAG && (tag < FIRST_PROTOBUF_TAG || tag > LAST_PROTOBUF_TAG);
  }

  private boolean isReserved(int number) {
    for (Range range : reserved) {
      if (number >= range.first() && number <= range.last()) {
        return true;
      }
    }
    return false;
  }
}
