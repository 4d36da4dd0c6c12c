package dev.tagwire.internal.emit;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A generated class.
 *
 * @param constants a {@code MessageKey} stands for that message's codec, a {@link Handle} for a
 *     method handle, and anything else for itself
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and never changed.
public record CodecClass(byte[] bytes, List<Object> constants) {
  /** A method handle, with its reference types erased, that reads, sets or calls a member. */
  public record Handle(java.lang.reflect.Member member, boolean setter) {

    // This is written by hand, because linking a record's generated methods would add 20 ms to a
    // codec's first use.
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Handle handle
          && member.equals(handle.member)
          && setter == handle.setter;
    }

    @Override
    public int hashCode() {
      return member.hashCode();
    }
  }
}
