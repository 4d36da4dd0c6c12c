package dev.tagwire.internal.wire;

import dev.tagwire.Problem.Kind;
import java.util.Map;

/** Handles a tag that the message's decoder has no case for. */
public final class KnownFields {
  /** What happens to a field that the class does not know. */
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
    int end;
    try {
      end = FieldSkipper.skip(buf, tagStart, pos, limit, tag, depth);
    } catch (Failure malformed) {
      throw inField(malformed, this, tag, pos);
    }
    if (policy == Policy.KEEP) {
      return end;
    }
    int number = WireType.number(tag);
    Known known = number > highestNumber ? null : byNumber.get(number);
    if (known != null) {
      Failure failure =
          Failure.value(
              "tag "
                  + number
                  + " holds "
                  + WireType.describe(WireType.of(tag))
                  + " where "
                  + WireType.describe(known.wireType())
                  + " is expected, so the writer has another wire type",
              "declare the field with the Protobuf type that the writer uses, such as @Field(type = FIXED32), or, if you meant to change its type, give it a new tag");
      throw Failure.in(failure, known.step(), tagStart);
    }
    if (policy == Policy.REJECT) {
      throw Failure.of(
              Kind.UNKNOWN_FIELD,
              "tag " + number + " is unknown",
              "add the field, or turn off rejectUnknownFields")
          .at(tagStart);
    }
    return end;
  }

  /** Adds the field of {@code tag} to the path of an error. */
  public static Failure inField(Throwable thrown, KnownFields fields, int tag, int offset) {
    Known known = fields.byNumber.get(WireType.number(tag));
    return Failure.in(
        thrown, known != null && known.wireType() == WireType.of(tag) ? known.step() : "", offset);
  }
}
