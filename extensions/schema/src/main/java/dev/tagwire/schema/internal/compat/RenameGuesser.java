package dev.tagwire.schema.internal.compat;

import dev.tagwire.schema.internal.descriptor.LinkedField;
import dev.tagwire.schema.internal.descriptor.LinkedMessage;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;

/**
 * Guesses which new message an old one was renamed to, if neither a field nor a name links them.
 */
final class RenameGuesser {
  /**
   * A pair that has something in common.
   *
   * @param sharedNameParts how many parts of their full names agree, from the end
   * @param sameFields how many fields agree in tag, name and type
   * @param sameNames how many agree in tag and name
   */
  record Guess(
      LinkedMessage older,
      LinkedMessage newer,
      int sharedNameParts,
      int sameFields,
      int sameNames) {
    /** Returns whether the newer message has all fields of the older one, unchanged. */
    private boolean keepsAll() {
      return sameFields == older.fieldCount();
    }

    private int additions() {
      return newer.fieldCount() - sameNames;
    }
  }

  /** A message is weighed against this many others at most, so that the work stays linear. */
  private static final int MOST_CANDIDATES = 16;

  private static final int MOST_NAME_PARTS = 3;

  private RenameGuesser() {}

  /** Returns the pairs whose names end alike, the most likely first. */
  static List<Guess> byName(List<LinkedMessage> gone, List<LinkedMessage> added) {
    return ranked(gone, added, RenameGuesser::nameEndings);
  }

  /** Returns the pairs that have a field's tag and name in common, the most likely first. */
  static List<Guess> byFields(List<LinkedMessage> gone, List<LinkedMessage> added) {
    return ranked(gone, added, RenameGuesser::fieldTraits);
  }

  private static List<String> nameEndings(LinkedMessage type) {
    String name = "." + type.fullName();
    List<String> endings = new ArrayList<>();
    for (int dot = name.length(); dot > 0 && endings.size() < MOST_NAME_PARTS; ) {
      dot = name.lastIndexOf('.', dot - 1);
      endings.add(name.substring(dot));
    }
    return endings;
  }

  private static List<String> fieldTraits(LinkedMessage type) {
    List<String> traits = new ArrayList<>();
    type.fields().forEach(field -> traits.add(field.number() + field.name()));
    traits.add(traits.toString());
    return traits;
  }

  /**
   * Finds the candidates for each message through the traits that it shares with them, the rarest
   * trait first. If many messages share one, it takes those in about the same place in the schema.
   */
  private static List<Guess> candidates(
      List<LinkedMessage> gone,
      List<LinkedMessage> added,
      Function<LinkedMessage, List<String>> traits) {
    Map<String, List<Integer>> index = new HashMap<>();
    for (int i = 0; i < added.size(); i++) {
      for (String trait : traits.apply(added.get(i))) {
        index.computeIfAbsent(trait, unseen -> new ArrayList<>()).add(i);
      }
    }
    Map<String, Integer> passed = new HashMap<>();
    List<Guess> guesses = new ArrayList<>();
    for (LinkedMessage older : gone) {
      List<String> shared = new ArrayList<>(traits.apply(older));
      shared.removeIf(trait -> !index.containsKey(trait));
      shared.sort(Comparator.comparingInt(trait -> index.getOrDefault(trait, List.of()).size()));
      Set<Integer> chosen = new TreeSet<>();
      for (String trait : shared) {
        List<Integer> all = index.getOrDefault(trait, List.of());
        int place = passed.merge(trait, 1, Integer::sum);
        int first =
            Math.max(0, Math.min(place - MOST_CANDIDATES / 2, all.size() - MOST_CANDIDATES));
        for (int i = first; i < all.size() && chosen.size() < MOST_CANDIDATES; i++) {
          chosen.add(all.get(i));
        }
      }
      List<LinkedField> fields = older.fields();
      chosen.forEach(i -> guesses.add(weigh(older, fields, added.get(i))));
    }
    return guesses;
  }

  /**
   * A matching name counts most, so that another message with the same fields cannot hide a change.
   */
  private static List<Guess> ranked(
      List<LinkedMessage> gone,
      List<LinkedMessage> added,
      Function<LinkedMessage, List<String>> traits) {
    return candidates(gone, added, traits).stream()
        .sorted(
            Comparator.comparingInt(Guess::sharedNameParts)
                .thenComparing(Guess::keepsAll)
                .thenComparingInt(Guess::sameFields)
                .thenComparingInt(Guess::sameNames)
                .reversed()
                .thenComparingInt(Guess::additions))
        .toList();
  }

  private static Guess weigh(LinkedMessage older, List<LinkedField> fields, LinkedMessage newer) {
    int sameFields = 0;
    int sameNames = 0;
    for (LinkedField before : fields) {
      LinkedField after = newer.field(before.number()).orElse(null);
      if (after != null && after.name().equals(before.name())) {
        sameNames++;
        sameFields +=
            after.type() == before.type() && after.isRepeated() == before.isRepeated() ? 1 : 0;
      }
    }
    return new Guess(
        older, newer, sharedParts(older.fullName(), newer.fullName()), sameFields, sameNames);
  }

  private static int sharedParts(String one, String other) {
    int parts = 0;
    for (int i = one.length() - 1, j = other.length() - 1; ; i--, j--) {
      char c = i < 0 ? '.' : one.charAt(i);
      if (c != (j < 0 ? '.' : other.charAt(j))) {
        return parts;
      }
      parts += c == '.' ? 1 : 0;
      if (i < 0 || j < 0) {
        return parts;
      }
    }
  }
}
