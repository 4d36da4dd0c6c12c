package dev.tagwire.schema.internal.compat;

import dev.tagwire.schema.internal.descriptor.LinkedField;
import dev.tagwire.schema.internal.descriptor.LinkedMessage;
import java.util.HashMap;
import java.util.Map;

/**
 * Counts the mates of a field, which are the other fields of its {@code oneof} whose tags exist in
 * both versions of a message. Counts are enough to compare them, and a {@code oneof} may be large.
 */
final class OneofMates {
  private final Map<String, Integer> inOlder = new HashMap<>();
  private final Map<String, Integer> inNewer = new HashMap<>();
  private final Map<String, Integer> inBoth = new HashMap<>();

  /** Whether all fields of the older message are in one {@code oneof}. */
  final boolean olderIsOneOneof;

  OneofMates(LinkedMessage older, LinkedMessage newer) {
    for (LinkedField before : older.fields()) {
      LinkedField after = newer.field(before.number()).orElse(null);
      if (after != null) {
        before.oneof().ifPresent(name -> inOlder.merge(name, 1, Integer::sum));
        after.oneof().ifPresent(name -> inNewer.merge(name, 1, Integer::sum));
        if (before.oneof().isPresent() && after.oneof().isPresent()) {
          inBoth.merge(key(before, after), 1, Integer::sum);
        }
      }
    }
    olderIsOneOneof =
        older.fields().stream().allMatch(field -> field.oneof().isPresent())
            && older.fields().stream().map(LinkedField::oneof).distinct().count() == 1;
  }

  private static String key(LinkedField before, LinkedField after) {
    return before.oneof().orElse("") + " " + after.oneof().orElse("");
  }

  /** Returns whether a field that only the newer message has is in a {@code oneof} with mates. */
  boolean joinsOthers(LinkedField added) {
    return added.oneof().filter(inNewer::containsKey).isPresent();
  }

  boolean gainsMates(LinkedField before, LinkedField after) {
    return after.oneof().map(inNewer::get).orElse(1) > inBoth.getOrDefault(key(before, after), 1);
  }

  boolean losesMates(LinkedField before, LinkedField after) {
    return before.oneof().map(inOlder::get).orElse(1) > inBoth.getOrDefault(key(before, after), 1);
  }
}
