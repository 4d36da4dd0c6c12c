package dev.tagwire.internal.wire;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Tracks the rest of a message that is not one contiguous range of bytes.
 *
 * <p>Protobuf merges the occurrences of a message field. A decoder therefore only notes where each
 * occurrence is, and reads them as one message at the end. That way it never builds a half-merged
 * object, and reads each byte once.
 *
 * <p>A group has no length, and ends at a tag. This class also notes the position of that tag.
 */
public final class RemainingRanges {
  private static final long[] NONE = {};

  private final int endTag;
  private long[] ranges = NONE;
  private int count;
  private int next;
  private int groupEnd;

  private RemainingRanges(int endTag) {
    this.endTag = endTag;
  }

  /** Adds a later occurrence: a pair of start and end. */
  public static RemainingRanges add(@Nullable RemainingRanges parts, long range) {
    RemainingRanges all = parts == null ? new RemainingRanges(0) : parts;
    if (WireReader.high(range) != (int) range) {
      if (all.count == all.ranges.length) {
        all.ranges = Arrays.copyOf(all.ranges, Math.max(2, all.count * 2));
      }
      all.ranges[all.count++] = range;
    }
    return all;
  }

  /**
   * Returns ranges that end at {@code endTag}. One object is reused for all elements of a field.
   */
  public static RemainingRanges ofGroup(@Nullable RemainingRanges reused, int endTag) {
    return reused == null ? new RemainingRanges(endTag) : reused;
  }

  /** Whether {@code tag} ends the group that is being read. If so, notes the position. */
  public static boolean closes(@Nullable RemainingRanges parts, int tag, int pos) {
    if (parts == null || tag != parts.endTag || tag == 0) {
      return false;
    }
    parts.groupEnd = pos;
    return true;
  }

  /** The position after the end tag. */
  public int groupEnd() {
    return groupEnd;
  }

  /** Whether another range follows the one that ended at {@code limit}. */
  public static boolean hasNext(@Nullable RemainingRanges parts, int limit) {
    if (parts == null) {
      return false;
    }
    if (parts.endTag != 0) {
      throw FieldSkipper.unclosed(parts.endTag, limit);
    }
    return parts.next < parts.count;
  }

  public long next() {
    return ranges[next++];
  }

  /** Returns where a message's first range ends. For a group, it finds and notes the end tag. */
  public static int endOfFirst(
      @Nullable RemainingRanges parts, byte[] buf, int pos, int limit, int depth) {
    if (parts == null || parts.endTag == 0) {
      return limit;
    }
    long end = FieldSkipper.group(buf, pos, limit, parts.endTag - 1, depth + 1);
    parts.groupEnd = (int) end;
    return WireReader.high(end);
  }

  /** Returns the later occurrences, each as a pair of start and end. */
  public long[] ranges() {
    return Arrays.copyOf(ranges, count);
  }
}
