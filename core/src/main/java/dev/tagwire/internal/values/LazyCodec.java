package dev.tagwire.internal.values;

import dev.tagwire.DecodeException;
import dev.tagwire.Lazy;
import dev.tagwire.internal.wire.Failure;
import dev.tagwire.internal.wire.FieldSkipper;
import dev.tagwire.internal.wire.Headroom;
import dev.tagwire.internal.wire.MessageCodec;
import dev.tagwire.internal.wire.RemainingRanges;
import dev.tagwire.internal.wire.SecretsCodec;
import dev.tagwire.internal.wire.TextReferences;
import dev.tagwire.internal.wire.WireReader;
import dev.tagwire.internal.wire.WireWriter;
import java.io.ByteArrayOutputStream;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The codec of a {@link Lazy}. It keeps the bytes of a message, and writes them back if nothing has
 * read them.
 */
public final class LazyCodec extends MessageCodec {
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
    Headroom.initialize(LazyBody.class, ParentLinks.class, SecretsCodec.class);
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
    LazyBody.Bytes bytes = body.unchangedBytes();
    if (bytes == null
        || deterministic
        || out.isForPrinting()
        || !mapping.equals(body.codec.mapping)) {
      return content.write(out, pos, valueOf(body), depth);
    }
    Failure.checkDepth(depth, -1);
    return out.constantBytes(pos, bytes.array(), bytes.start(), bytes.end());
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
          "replace it, or pass it on with the codec that has read it, if that is not deterministic",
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
    long[] later = more == null ? null : more.ranges();
    LazyBody body =
        later == null || later.length == 0
            ? new LazyBody(
                this, LazyBody.keep(buf, pos, end), depth, DecodeBudget.forLater(pos, end))
            : merged(buf, WireReader.pair(pos, end), later, depth);
    if (body.parents != null) {
      body.parents.awaitAncestors();
    }
    return Lazy.of(body);
  }

  /** Joins the occurrences of a field, which merges them. */
  private LazyBody merged(byte[] buf, long first, long[] later, int depth) {
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    Failure broken = null;
    long range = first;
    for (int i = -1; i < later.length; i++) {
      range = i < 0 ? first : later[i];
      int start = WireReader.high(range);
      try {
        FieldSkipper.skipAll(buf, start, (int) range, depth);
      } catch (Failure failure) {
        broken = broken != null ? broken : failure.at(all.size() + failure.offset() - start);
      }
      all.write(buf, start, (int) range - start);
    }
    LazyBody body =
        new LazyBody(
            this,
            new LazyBody.Bytes(all.toByteArray(), 0, all.size()),
            depth,
            DecodeBudget.forLater(WireReader.high(first), (int) range));
    body.brokenPart = broken;
    return body;
  }
}
