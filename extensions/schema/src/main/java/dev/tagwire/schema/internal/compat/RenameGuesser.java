package dev.tagwire.schema.internal.compat;

import dev.tagwire.schema.internal.descriptor.LinkedField;
import dev.tagwire.schema.internal.descriptor.LinkedMessage;
import dev.tagwire.schema.internal.descriptor.ProtoNames;
import java.util.Comparator;
import java.util.List;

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
      return sameFields == older.fields().size();
    }

    private int additions() {
      return newer.fields().size() - sameNames;
    }
  }

  private RenameGuesser() {}

  /**
   * Returns the candidate pairs, the most likely first. A matching name counts most, so that
   * another message with the same fields cannot hide a change.
   */
  static List<Guess> guess(List<LinkedMessage> gone, List<LinkedMessage> added) {
    return gone.stream()
        .flatMap(older -> added.stream().map(newer -> weigh(older, newer)))
        .filter(guess -> guess.sharedNameParts() > 0 || guess.sameNames() > 0)
        .sorted(
            Comparator.comparingInt(Guess::sharedNameParts)
                .thenComparing(Guess::keepsAll)
                .thenComparingInt(Guess::sameFields)
                .thenComparingInt(Guess::sameNames)
                .reversed()
                .thenComparingInt(Guess::additions))
        .toList();
  }

  private static Guess weigh(LinkedMessage older, LinkedMessage newer) {
    int sameFields = 0;
    int sameNames = 0;
    for (LinkedField before : older.fields()) {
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
    boolean same =
        !one.isEmpty() && ProtoNames.simpleName(one).equals(ProtoNames.simpleName(other));
    return same ? 1 + sharedParts(ProtoNames.scopeOf(one), ProtoNames.scopeOf(other)) : 0;
  }
}
