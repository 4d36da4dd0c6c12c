package dev.tagwire.schema.internal.dynamic;

import dev.tagwire.internal.wire.SafeText;
import java.util.Collection;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Suggests the right name for a misspelled one. */
public final class NameSuggestions {
  private static final int LONGEST = 200;
  private static final int LISTED = 8;

  private NameSuggestions() {}

  public static String advice(String wrong, Collection<String> names) {
    String typed = plain(wrong);
    String best = null;
    int least = Integer.MAX_VALUE;
    for (String name : names) {
      int distance = distance(typed, plain(name));
      best = distance < least ? name : best;
      least = Math.min(least, distance);
    }
    if (best == null) {
      return "remove it";
    }
    if (least <= 1 + typed.length() / 3) {
      return "did you mean '" + SafeText.shorten(best) + "'?";
    }
    return names.stream()
        .limit(LISTED)
        .map(SafeText::shorten)
        .collect(Collectors.joining(", ", "use one of ", names.size() > LISTED ? ", ..." : ""));
  }

  private static String plain(String name) {
    return name.substring(0, Math.min(name.length(), LONGEST))
        .replace("_", "")
        .toLowerCase(Locale.ROOT);
  }

  /** Returns the edit distance, which is the fewest characters to add, remove or change. */
  private static int distance(String from, String to) {
    int[] row = IntStream.rangeClosed(0, to.length()).toArray();
    for (int i = 0; i < from.length(); i++) {
      int diagonal = row[0]++;
      for (int j = 1; j < row.length; j++) {
        int changed = diagonal + (from.charAt(i) == to.charAt(j - 1) ? 0 : 1);
        diagonal = row[j];
        row[j] = Math.min(changed, Math.min(row[j], row[j - 1]) + 1);
      }
    }
    return row[to.length()];
  }
}
