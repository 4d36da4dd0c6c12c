package dev.tagwire.internal.values;

import dev.tagwire.internal.wire.Failure;
import dev.tagwire.internal.wire.MessageCodec;
import dev.tagwire.internal.wire.RemainingRanges;
import dev.tagwire.internal.wire.WireWriter;
import java.util.ArrayList;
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

  /** An object, or a set or a map if there is no codec. */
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

  /** Notes a set or a map, because a parent may change the hash codes or the order of its keys. */
  public static void holds(@Nullable Object container) {
    if (container instanceof Set<?> || container instanceof Map<?, ?>) {
      waiting().add(new Entry(container, null, 0));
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
        refill(entry.object);
      }
    }
    entries.clear();
  }

  @SuppressWarnings("unchecked") // Each container gets its own content back.
  private static void refill(Object container) {
    try {
      Set<?> keys = container instanceof Map<?, ?> map ? map.keySet() : (Set<?>) container;
      if (keys.containsAll(new ArrayList<>(keys))) {
        return;
      }
      if (container instanceof Map<?, ?> map) {
        List<Map.Entry<Object, Object>> entries = new ArrayList<>();
        map.forEach((key, value) -> entries.add(Map.entry(key, value)));
        map.clear();
        entries.forEach(entry -> ((Map<Object, Object>) map).put(entry.getKey(), entry.getValue()));
      } else {
        List<Object> elements = new ArrayList<>(keys);
        keys.clear();
        ((Set<Object>) keys).addAll(elements);
      }
    } catch (UnsupportedOperationException e) {
      throw Failure.invalid(
          "a @Parent has changed the hash codes in a set or a map that cannot be filled again",
          "leave the parent out of hashCode, or use a mutable container",
          e);
    } catch (RuntimeException e) {
      throw Failure.thrownBy(e, "a key's hashCode or equals");
    }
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
