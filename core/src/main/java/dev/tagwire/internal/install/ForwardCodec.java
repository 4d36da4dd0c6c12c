package dev.tagwire.internal.install;

import dev.tagwire.internal.wire.MessageCodec;
import dev.tagwire.internal.wire.RemainingRanges;
import dev.tagwire.internal.wire.WireWriter;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A placeholder for a prebuilt codec that is not linked yet, for messages that refer to each other.
 */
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
