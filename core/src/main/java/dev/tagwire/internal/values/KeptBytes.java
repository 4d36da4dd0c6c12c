package dev.tagwire.internal.values;

import dev.tagwire.internal.wire.Failure;
import dev.tagwire.internal.wire.FieldSkipper;
import dev.tagwire.internal.wire.MessageCodec;
import dev.tagwire.internal.wire.RemainingRanges;
import dev.tagwire.internal.wire.SecretsCodec;
import dev.tagwire.internal.wire.WireReader;
import dev.tagwire.internal.wire.WireWriter;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The occurrences of one message, in an array that nothing changes. */
final class KeptBytes {
  /** The array that this thread is decoding. */
  private static final ThreadLocal<byte @Nullable []> DECODING = new ThreadLocal<>();

  private final byte[] array;

  /** Each is a pair of start and end. */
  private final long[] ranges;

  private KeptBytes(byte[] array, long[] ranges) {
    this.array = array;
    this.ranges = ranges;
  }

  /**
   * Returns bytes that do not depend on the caller's array. A body that fills most of another one
   * shares its array, so that deep nesting does not copy the same bytes at each level.
   */
  static KeptBytes of(byte[] buf, long[] ranges) {
    KeptBytes shared = new KeptBytes(buf, ranges);
    return shared.size() > buf.length / 2 && DECODING.get() == buf ? shared : shared.copy();
  }

  private static int start(long range) {
    return WireReader.high(range);
  }

  private static int end(long range) {
    return (int) range;
  }

  int start() {
    return start(ranges[0]);
  }

  int size() {
    int size = 0;
    for (long range : ranges) {
      size += end(range) - start(range);
    }
    return size;
  }

  private KeptBytes copy() {
    if (ranges.length == 1) {
      // This spares clearing the new array.
      byte[] own = Arrays.copyOfRange(array, start(), end(ranges[0]));
      return new KeptBytes(own, new long[] {WireReader.pair(0, own.length)});
    }
    ByteBuffer own = ByteBuffer.allocate(size());
    long[] moved = new long[ranges.length];
    for (int i = 0; i < ranges.length; i++) {
      int start = own.position();
      own.put(array, start(ranges[i]), end(ranges[i]) - start(ranges[i]));
      moved[i] = WireReader.pair(start, own.position());
    }
    return new KeptBytes(own.array(), moved);
  }

  ByteBuffer joined() {
    return ranges.length == 1
        ? ByteBuffer.wrap(array, start(), size())
        : ByteBuffer.wrap(copy().array);
  }

  /** Returns false if an occurrence ends inside a field, which joining them could hide. */
  boolean canBeJoined(int depth) {
    try {
      for (int i = 0; i < ranges.length - 1; i++) {
        FieldSkipper.skipAll(array, start(ranges[i]), end(ranges[i]), depth);
      }
      return true;
    } catch (Failure broken) {
      return false;
    }
  }

  /** Writes the occurrences as one, which merges them. */
  int write(WireWriter out, int pos) {
    for (int i = ranges.length - 1; i >= 0; i--) {
      pos = out.constantBytes(pos, array, start(ranges[i]), end(ranges[i]));
    }
    return pos;
  }

  Object read(MessageCodec codec, int depth, boolean isSecret) {
    RemainingRanges later = null;
    for (int i = 1; i < ranges.length; i++) {
      later = RemainingRanges.add(later, ranges[i]);
    }
    byte[] outer = DECODING.get();
    try {
      DECODING.set(array);
      return Objects.requireNonNull(
          SecretsCodec.readAs(isSecret, codec, array, start(), end(ranges[0]), depth, later));
    } finally {
      DECODING.set(outer);
    }
  }
}
