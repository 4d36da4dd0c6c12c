package dev.tagwire.internal.values;

import dev.tagwire.DecodeException;
import dev.tagwire.Lazy;
import dev.tagwire.internal.wire.Failure;
import dev.tagwire.internal.wire.Headroom;
import dev.tagwire.internal.wire.MessageCodec;
import dev.tagwire.internal.wire.RemainingRanges;
import dev.tagwire.internal.wire.SecretsCodec;
import dev.tagwire.internal.wire.TextReferences;
import dev.tagwire.internal.wire.WireReader;
import dev.tagwire.internal.wire.WireWriter;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The codec of a {@link Lazy}. It keeps the bytes of a message, and writes them back if nothing has
 * read them.
 */
public final class LazyCodec extends MessageCodec {
  private static final long[] NO_RANGES = {};

  /** The codec of the value, with the value's adapters. */
  final MessageCodec content;

  final String typeName;
  final boolean linksParents;
  final int maxDepth;

  /** Two codecs give a value the same bytes if these are equal. */
  private final List<Object> mapping;

  private final boolean deterministic;

  public LazyCodec(
      MessageCodec content,
      String typeName,
      List<Object> mapping,
      boolean linksParents,
      int maxDepth,
      boolean deterministic) {
    Headroom.initialize(LazyBody.class, KeptBytes.class, ParentLinks.class, SecretsCodec.class);
    this.content = content;
    this.typeName = typeName;
    this.mapping = mapping;
    this.linksParents = linksParents;
    this.maxDepth = maxDepth;
    this.deterministic = deterministic;
  }

  @Override
  public int write(WireWriter out, int pos, Object message, int depth) {
    Object held = ((LazyHolder) message).content();
    if (!(held instanceof LazyBody body)) {
      return content.write(out, pos, held, depth);
    }
    KeptBytes bytes = body.unchangedBytes();
    if (bytes == null
        || deterministic
        || out.isForPrinting()
        || !mapping.equals(body.codec.mapping)) {
      return content.write(out, pos, valueOf(body), depth);
    }
    Failure.checkDepth(depth, -1);
    return bytes.write(out, pos);
  }

  private static Object valueOf(LazyBody body) {
    try {
      return body.peek();
    } catch (DecodeException e) {
      throw Failure.invalid(
          "the Lazy had to be decoded, and its bytes are not valid ("
              + e.path()
              + ": "
              + e.problem().description()
              + ")",
          "replace it with Lazy.of(...), or drop the message",
          e);
    }
  }

  @Override
  public Object read(byte[] buf, int pos, int limit, int depth, @Nullable RemainingRanges more) {
    if (TextReferences.isFromText(buf)) {
      // The text has been parsed anyway, and only now can an error get its line and column.
      return Lazy.of(Objects.requireNonNull(content.read(buf, pos, limit, depth, more)));
    }
    Failure.checkDepth(depth, pos);
    int end = RemainingRanges.endOfFirst(more, buf, pos, limit, depth);
    long[] later = more == null ? NO_RANGES : more.ranges();
    long[] ranges = new long[1 + later.length];
    ranges[0] = WireReader.pair(pos, end);
    System.arraycopy(later, 0, ranges, 1, later.length);
    DecodeBudget budget = DecodeBudget.forLater(pos, (int) ranges[later.length]);
    LazyBody body = new LazyBody(this, KeptBytes.of(buf, ranges), depth, budget);
    if (body.parents != null) {
      body.parents.awaitAncestors();
    }
    return Lazy.of(body);
  }
}
