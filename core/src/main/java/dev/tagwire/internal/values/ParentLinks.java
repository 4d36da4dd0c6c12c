package dev.tagwire.internal.values;

import dev.tagwire.internal.wire.MessageCodec;
import dev.tagwire.internal.wire.RemainingRanges;
import dev.tagwire.internal.wire.WireWriter;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The objects of one call that still wait for a parent. A parent is built after the objects inside
 * it, so it is offered to them then. Only the codecs of messages that have or hold a
 * {@code @Parent} call this.
 */
public final class ParentLinks {
  private static final ThreadLocal<@Nullable ParentLinks> CURRENT = new ThreadLocal<>();

  /** An object, or a {@link Refill} if there is no codec. */
  private static final class Entry {
    final Object object;
    final @Nullable MessageCodec codec;

    /** One bit for each {@code @Parent} field that is not set yet. */
    int unset;

    Entry(Object object, @Nullable MessageCodec codec, int unset) {
      this.object = object;
      this.codec = codec;
      this.unset = unset;
    }
  }

  /** Inner objects come first. */
  private final List<Entry> waiting = new ArrayList<>();

  private ParentLinks() {}

  /**
   * Wraps the codec of a top-level message, which completes the objects that have found no parent.
   */
  public static MessageCodec around(MessageCodec codec) {
    return new Root(codec);
  }

  public static boolean isAround(@Nullable MessageCodec codec) {
    return codec instanceof Root;
  }

  private static List<Entry> waiting() {
    return Objects.requireNonNull(CURRENT.get()).waiting;
  }

  /** Returns where the objects inside a message will start. */
  public static int mark() {
    return waiting().size();
  }

  /**
   * Notes that a set or a map was filled from {@code source}. It does nothing outside a message
   * with parents.
   */
  public static void filled(
      @Nullable Object container, @Nullable Object source, CostLimits limits) {
    ParentLinks current = CURRENT.get();
    boolean isKeyed =
        container instanceof Map<?, ?>
            ? source instanceof Map<?, ?> || source instanceof List<?>
            : source instanceof Collection<?>
                && container instanceof Collection<?>
                && (container instanceof Set<?> || Containers.sorts(container.getClass()));
    if (current != null && container != null && source != null && container != source && isKeyed) {
      current.waiting.add(new Entry(new Refill(container, source, limits), null, 0));
    }
  }

  /** Offers an object to those inside it, and completes them all unless one still waits. */
  public static void built(Object object, MessageCodec codec, int unset, int mark) {
    List<Entry> waiting = waiting();
    int anyUnset = unset;
    for (Entry inner : waiting.subList(mark, waiting.size())) {
      if (inner.unset != 0) {
        inner.unset =
            Objects.requireNonNull(inner.codec).offerParent(inner.object, object, inner.unset);
        anyUnset |= inner.unset;
      }
    }
    waiting.add(new Entry(object, codec, unset));
    if (anyUnset == 0) {
      complete(waiting.subList(mark, waiting.size()));
    }
  }

  private static void complete(List<Entry> entries) {
    for (Entry entry : entries) {
      if (entry.codec != null) {
        entry.codec.afterDecode(entry.object);
      } else {
        ((Refill) entry.object).run();
      }
    }
    entries.clear();
  }

  private static final class Root extends MessageCodec {
    private final MessageCodec codec;

    Root(MessageCodec codec) {
      this.codec = codec;
    }

    @Override
    public int write(WireWriter out, int pos, Object message, int depth) {
      return codec.write(out, pos, message, depth);
    }

    @Override
    public @Nullable Object read(
        byte[] buf, int pos, int limit, int depth, @Nullable RemainingRanges more) {
      // An adapter may decode another message in the middle of this one.
      ParentLinks outer = CURRENT.get();
      try {
        CURRENT.set(new ParentLinks());
        Object message = codec.read(buf, pos, limit, depth, more);
        complete(waiting());
        return message;
      } finally {
        CURRENT.set(outer);
      }
    }
  }
}
