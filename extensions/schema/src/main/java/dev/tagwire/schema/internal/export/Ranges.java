package dev.tagwire.schema.internal.export;

import dev.tagwire.UnknownFields;
import dev.tagwire.internal.model.SchemaLabels;
import dev.tagwire.schema.internal.descriptor.Descriptors.Range;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;

/** Turns the ranges of an annotation into those of a descriptor. */
final class Ranges {
  private Ranges() {}

  /**
   * Merges the ranges that overlap, and sorts them.
   *
   * @param beyond 1 if the result's ends are exclusive, and otherwise 0
   * @param keepOrder whether to leave them unsorted if none overlap
   */
  static List<Range> of(
      List<SchemaLabels.Range> declared, int most, int beyond, boolean keepOrder) {
    List<Range> inOrder =
        declared.stream()
            .filter(range -> range.first() <= most && (beyond == 0 || range.last() >= 1))
            .map(
                range ->
                    new Range(
                        beyond == 1 ? Math.max(1, range.first()) : range.first(),
                        Math.min(most, range.last()) + beyond,
                        UnknownFields.EMPTY))
            .toList();
    Deque<Range> merged = new ArrayDeque<>();
    for (Range range : inOrder.stream().sorted(Comparator.comparingInt(Range::start)).toList()) {
      boolean overlaps = !merged.isEmpty() && range.start() <= merged.getLast().end() - beyond;
      Range earlier = overlaps ? merged.removeLast() : range;
      merged.add(
          new Range(earlier.start(), Math.max(earlier.end(), range.end()), UnknownFields.EMPTY));
    }
    return new ArrayList<>(keepOrder && merged.size() == inOrder.size() ? inOrder : merged);
  }
}
