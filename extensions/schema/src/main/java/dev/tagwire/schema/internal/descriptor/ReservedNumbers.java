package dev.tagwire.schema.internal.descriptor;

import dev.tagwire.internal.model.SchemaLabels.Range;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The tags that a message reserves, or the numbers that an enum does. It is immutable. */
public final class ReservedNumbers {
  /** The ranges as they were declared, with both ends included. */
  public final List<Range> ranges;

  /** The last number of each run of ranges that touch or overlap, by its first number. */
  private final TreeMap<Integer, Integer> runs = new TreeMap<>();

  ReservedNumbers(List<Range> ranges) {
    this.ranges = ranges;
    for (Range range : ranges.stream().sorted(Comparator.comparingInt(Range::first)).toList()) {
      Map.Entry<Integer, Integer> run = runs.lastEntry();
      boolean continues = run != null && range.first() <= run.getValue() + 1L;
      runs.merge(run != null && continues ? run.getKey() : range.first(), range.last(), Math::max);
    }
  }

  /** Returns whether all numbers of a range are reserved, perhaps in several pieces. */
  public boolean includes(Range wanted) {
    Map.Entry<Integer, Integer> run = runs.floorEntry(wanted.first());
    return run != null && run.getValue() >= wanted.last();
  }
}
