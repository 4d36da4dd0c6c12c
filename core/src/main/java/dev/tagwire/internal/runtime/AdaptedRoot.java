package dev.tagwire.internal.runtime;

import dev.tagwire.annotations.Adapter;
import dev.tagwire.internal.values.Adapters;
import dev.tagwire.internal.wire.MessageCodec;
import dev.tagwire.internal.wire.RemainingRanges;
import dev.tagwire.internal.wire.WireWriter;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Applies adapters to a top-level value, or to that of a {@code Lazy}. For a field of a message,
 * generated code does this.
 */
public final class AdaptedRoot extends MessageCodec {
  private final Adapter<Object, Object> adapter;
  private final MessageCodec wire;

  @SuppressWarnings("unchecked") // The model has matched the adapter's types.
  public AdaptedRoot(Adapter<?, ?> adapter, MessageCodec wire) {
    this.adapter = (Adapter<Object, Object>) adapter;
    this.wire = wire;
  }

  @Override
  public int write(WireWriter out, int pos, Object message, int depth) {
    out.stopBorrowing();
    return wire.write(out, pos, Objects.requireNonNull(Adapters.toWire(adapter, message)), depth);
  }

  @Override
  public @Nullable Object read(
      byte[] buf, int pos, int limit, int depth, @Nullable RemainingRanges more) {
    return Adapters.fromWire(adapter, wire.read(buf, pos, limit, depth, more));
  }
}
