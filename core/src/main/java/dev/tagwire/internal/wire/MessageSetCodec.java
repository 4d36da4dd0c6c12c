package dev.tagwire.internal.wire;

import java.io.ByteArrayOutputStream;
import java.util.Set;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** Puts the message set format around a generated codec. It is rare, so it may copy. */
public final class MessageSetCodec extends MessageCodec {
  private final MessageCodec fields;
  private final IntPredicate known;
  private final int maxBytes;

  public MessageSetCodec(MessageCodec fields, Set<Integer> known, int maxBytes) {
    this.fields = fields;
    this.known = known::contains;
    this.maxBytes = maxBytes;
  }

  @Override
  public int write(WireWriter out, int pos, Object message, int depth) {
    WireWriter plain = WriterPool.acquire();
    try {
      if (out.isForPrinting()) {
        plain.startPrinting(null);
      }
      int start = fields.write(plain, plain.begin(maxBytes), message, depth);
      plain.checkedSize(start);
      return out.raw(pos, MessageSets.toItems(plain.toByteArray(start), known));
    } finally {
      WriterPool.release(plain);
    }
  }

  @Override
  public @Nullable Object read(
      byte[] buf, int pos, int limit, int depth, @Nullable RemainingRanges more) {
    Failure.checkDepth(depth, pos);
    ByteArrayOutputStream plain = new ByteArrayOutputStream();
    int end = RemainingRanges.endOfFirst(more, buf, pos, limit, depth);
    MessageSets.toFields(buf, pos, end, depth, known, plain);
    for (long range : more == null ? new long[0] : more.ranges()) {
      MessageSets.toFields(buf, WireReader.high(range), (int) range, depth, known, plain);
    }
    try {
      return fields.read(plain.toByteArray(), 0, plain.size(), depth, null);
    } catch (Failure failure) {
      throw failure.at(pos);
    }
  }
}
