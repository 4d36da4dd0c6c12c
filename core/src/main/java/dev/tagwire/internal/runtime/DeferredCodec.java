package dev.tagwire.internal.runtime;

import dev.tagwire.internal.wire.Headroom;
import dev.tagwire.internal.wire.MessageCodec;
import dev.tagwire.internal.wire.RemainingRanges;
import dev.tagwire.internal.wire.WireWriter;
import org.jspecify.annotations.Nullable;

/**
 * A placeholder that creates its codec when the first such message occurs. Most types of a large
 * schema never occur in a given program.
 */
public abstract class DeferredCodec extends MessageCodec {
  private static final long STACK_BYTES = 1 << 20;

  /** Threads read it without a lock. That is safe, since a codec's state is static or final. */
  private @Nullable MessageCodec generated;

  protected DeferredCodec() {}

  /** Threads that race may each call it, and all use the codec that was done first. */
  protected abstract MessageCodec define();

  /** Returns the real codec if there is one already, and otherwise this placeholder. */
  public final MessageCodec best() {
    MessageCodec known = generated;
    return known != null ? known : this;
  }

  @Override
  public final MessageCodec resolved() {
    MessageCodec known = generated;
    return known != null ? known : generate();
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

  /**
   * Generates the codec. It holds no lock, because generating may load classes and run their
   * initializers.
   */
  private MessageCodec generate() {
    try {
      Headroom.require();
    } catch (StackOverflowError tooLittleStack) {
      return generateOnOwnThread(tooLittleStack);
    }
    return publish(define());
  }

  /**
   * Generates the codec on a new thread. A message that fits the caller's stack must not fail only
   * because its codec had to be generated first.
   */
  private MessageCodec generateOnOwnThread(StackOverflowError otherwise) {
    Thread worker = new Thread(null, new Generation(), "tagwire-generator", STACK_BYTES);
    worker.start();
    boolean interrupted = false;
    while (worker.isAlive()) {
      try {
        worker.join();
      } catch (InterruptedException e) {
        interrupted = true;
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
    MessageCodec known = generated;
    if (known == null) {
      throw otherwise;
    }
    return known;
  }

  /** This is not a lambda, because linking a lambda needs stack space that the caller lacks. */
  private final class Generation implements Runnable {
    @Override
    public void run() {
      publish(define());
    }
  }

  private MessageCodec publish(MessageCodec own) {
    synchronized (this) {
      if (generated == null) {
        generated = own;
      }
      return generated;
    }
  }
}
