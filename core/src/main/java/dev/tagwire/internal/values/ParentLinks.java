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

  /** An object, or a {@link Refill} or a {@link Bridge} if there is no codec. */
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
    return new Root(codec, null);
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
    int anyUnset = unset | offer(object, waiting.subList(mark, waiting.size()));
    waiting.add(new Entry(object, codec, unset));
    if (anyUnset == 0) {
      complete(waiting.subList(mark, waiting.size()));
    }
  }

  /** Returns zero if no entry waits any longer. */
  private static int offer(Object parent, List<Entry> entries) {
    int anyUnset = 0;
    for (Entry inner : entries) {
      if (inner.object instanceof Bridge bridge) {
        bridge.addAncestor(parent);
      } else if (inner.unset != 0) {
        inner.unset =
            Objects.requireNonNull(inner.codec).offerParent(inner.object, parent, inner.unset);
      }
      anyUnset |= inner.unset;
    }
    return anyUnset;
  }

  private static void complete(List<Entry> entries) {
    for (Entry entry : entries) {
      if (entry.codec != null) {
        entry.codec.afterDecode(entry.object);
      } else if (entry.object instanceof Refill refill) {
        refill.run();
      }
    }
    entries.clear();
  }

  /**
   * Leads from the objects inside a {@code Lazy} to those around it, whichever are built first. It
   * waits among the outer objects, and takes every parent that is offered.
   */
  static final class Bridge {
    private final List<Object> ancestors = new ArrayList<>();
    private final List<Entry> orphans = new ArrayList<>();

    void awaitAncestors() {
      waiting().add(new Entry(this, null, 1));
    }

    MessageCodec around(MessageCodec content) {
      return new Root(content, this);
    }

    private void addAncestor(Object parent) {
      ancestors.add(parent);
      offer(parent, orphans);
    }

    private void adopt(List<Entry> entries) {
      for (Object ancestor : ancestors) {
        offer(ancestor, entries);
      }
      for (Entry entry : entries) {
        if (entry.unset != 0) {
          orphans.add(entry);
        }
      }
    }
  }

  private static final class Root extends MessageCodec {
    private final MessageCodec codec;
    private final @Nullable Bridge bridge;

    Root(MessageCodec codec, @Nullable Bridge bridge) {
      this.bridge = bridge;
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
        if (bridge != null) {
          bridge.adopt(waiting());
        }
        complete(waiting());
        return message;
      } finally {
        CURRENT.set(outer);
      }
    }
  }
}
