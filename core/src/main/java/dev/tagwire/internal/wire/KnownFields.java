package dev.tagwire.internal.wire;

import java.util.Map;

/** Decides about a tag that a message has no case for. */
public final class KnownFields {
  /** What becomes of data that a class cannot place. */
  public enum Policy {
    SKIP,
    KEEP,
    REJECT
  }

  /** A field's step in an error's path, and the wire type that it is written with. */
  public record Known(String step, int wireType) {}

  public final Map<Integer, Known> byNumber;
  private final int highestNumber;
  public final Policy policy;

  public KnownFields(Map<Integer, Known> byNumber, Policy policy) {
    this.byNumber = byNumber;
    this.policy = policy;
    int highest = 0;
    for (int number : byNumber.keySet()) {
      highest = Math.max(highest, number);
    }
    this.highestNumber = highest;
  }

  /** Returns the position after the value at {@code pos}, unless the policy refuses it. */
  public int pass(byte[] buf, int tagStart, int pos, int limit, int tag, int depth) {
    int end = Skipper.skip(buf, tagStart, pos, limit, tag, depth);
    if (policy == Policy.KEEP) {
      return end;
    }
    int number = WireType.number(tag);
    Known known = number > highestNumber ? null : byNumber.get(number);
    if (known != null) {
      String problem =
          "tag "
              + number
              + " holds "
              + WireType.describe(WireType.of(tag))
              + " where "
              + WireType.describe(known.wireType())
              + " is expected: the field's wire type was changed; restore its type, and give the"
              + " new type a new tag";
      throw Failure.in(Failure.value(problem), known.step(), tagStart);
    }
    if (policy == Policy.REJECT) {
      String problem =
          "tag " + number + " is unknown; add the field, or turn off rejectUnknownFields";
      throw Failure.in(Failure.value(problem), "", tagStart);
    }
    return end;
  }

  /** Adds the field of {@code tag} to the path of an error. */
  public static Failure inField(Throwable thrown, KnownFields fields, int tag, int offset) {
    Known known = fields.byNumber.get(WireType.number(tag));
    return Failure.in(thrown, known == null ? "" : known.step(), offset);
  }
}
