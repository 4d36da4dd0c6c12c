package dev.tagwire.internal.install;

import dev.tagwire.internal.wire.MessageCodec;
import dev.tagwire.internal.wire.RemainingRanges;
import dev.tagwire.internal.wire.WireWriter;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Stands for a prebuilt codec that is not linked yet, where messages hold each other. */
public final class ForwardCodec extends MessageCodec {
  private volatile @Nullable MessageCodec target;

  public ForwardCodec() {}

  public void resolve(MessageCodec built) {
    target = built;
  }

  @Override
  public MessageCodec resolved() {
    return Objects.requireNonNull(target);
  }

  @Override
  public int write(WireWriter out, int pos, Object message, int depth) {
    return resolved().write(out, pos, message, depth);
  }

  @Override
  public @Nullable Object read(
      byte[] buf, int pos, int limit, int depth, @Nullable RemainingRanges more) {
    return resolved().read(buf, pos, limit, depth, more);
  }
}
