package dev.tagwire.internal.values;

import dev.tagwire.internal.wire.Headroom;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Hashtable;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.LinkedList;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Stack;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.Vector;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CopyOnWriteArraySet;
import java.util.concurrent.LinkedBlockingDeque;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.LinkedTransferQueue;
import java.util.concurrent.PriorityBlockingQueue;
import org.jspecify.annotations.Nullable;

/**
 * Makes the JDK container that a declared type reads as.
 *
 * @param contentType the class of the elements or keys
 */
public record ContainerFactory(Kind kind, Class<?> contentType) {
  static {
    // A factory is created with its codec, but its switch tables would otherwise be initialized
    // during a decode.
    @SuppressWarnings("UnusedVariable")
    boolean throughTheTable = Kind.TREE_SET.sorts();
    Headroom.initialize(ImmutableContainers.Empty.class);
  }

  /**
   * The supported containers. A declared type is decoded as the first one that is assignable to it.
   */
  public enum Kind {
    ARRAY_LIST(ArrayList.class),
    LINKED_HASH_SET(LinkedHashSet.class),
    // Before ArrayDeque, which has no equals.
    LINKED_LIST(LinkedList.class),
    TREE_SET(TreeSet.class),
    LINKED_BLOCKING_QUEUE(LinkedBlockingQueue.class),
    LINKED_BLOCKING_DEQUE(LinkedBlockingDeque.class),
    LINKED_TRANSFER_QUEUE(LinkedTransferQueue.class),
    HASH_SET(HashSet.class),
    ENUM_SET(EnumSet.class),
    ARRAY_DEQUE(ArrayDeque.class),
    PRIORITY_QUEUE(PriorityQueue.class),
    VECTOR(Vector.class),
    STACK(Stack.class),
    CONCURRENT_LINKED_QUEUE(ConcurrentLinkedQueue.class),
    CONCURRENT_LINKED_DEQUE(ConcurrentLinkedDeque.class),
    CONCURRENT_SKIP_LIST_SET(ConcurrentSkipListSet.class),
    COPY_ON_WRITE_ARRAY_LIST(CopyOnWriteArrayList.class),
    COPY_ON_WRITE_ARRAY_SET(CopyOnWriteArraySet.class),
    PRIORITY_BLOCKING_QUEUE(PriorityBlockingQueue.class),
    LINKED_HASH_MAP(LinkedHashMap.class),
    TREE_MAP(TreeMap.class),
    CONCURRENT_HASH_MAP(ConcurrentHashMap.class),
    CONCURRENT_SKIP_LIST_MAP(ConcurrentSkipListMap.class),
    HASH_MAP(HashMap.class),
    ENUM_MAP(EnumMap.class),
    HASHTABLE(Hashtable.class),
    IDENTITY_HASH_MAP(IdentityHashMap.class),
    WEAK_HASH_MAP(WeakHashMap.class);

    private final Class<?> type;

    Kind(Class<?> type) {
      this.type = type;
    }

    /**
     * Returns the kind of exactly that class, or else the first that is assignable to it, or else
     * null.
     */
    public static @Nullable Kind of(Class<?> declared) {
      Kind fitting = null;
      for (Kind kind : values()) {
        if (kind.type == declared) {
          return kind;
        }
        if (fitting == null && declared.isAssignableFrom(kind.type)) {
          fitting = kind;
        }
      }
      return fitting;
    }

    public boolean sorts() {
      return switch (this) {
        case TREE_SET,
            PRIORITY_QUEUE,
            CONCURRENT_SKIP_LIST_SET,
            PRIORITY_BLOCKING_QUEUE,
            TREE_MAP,
            CONCURRENT_SKIP_LIST_MAP ->
            true;
        default -> false;
      };
    }
  }

  /** Returns whether the container must be filled by {@link KeyedContainers}. */
  public boolean needsMeter() {
    return KeyedContainers.needsMeter(kind.type, contentType);
  }

  @SuppressWarnings({"JdkObsolete", "unchecked"}) // The user declared it.
  Collection<Object> newCollection(int size) {
    return switch (kind) {
      case LINKED_HASH_SET -> new LinkedHashSet<>(buckets(size));
      case LINKED_LIST -> new LinkedList<>();
      case TREE_SET -> new TreeSet<>();
      case LINKED_BLOCKING_QUEUE -> new LinkedBlockingQueue<>();
      case LINKED_BLOCKING_DEQUE -> new LinkedBlockingDeque<>();
      case LINKED_TRANSFER_QUEUE -> new LinkedTransferQueue<>();
      case HASH_SET -> new HashSet<>(buckets(size));
      case ENUM_SET -> (Collection<Object>) newEnumSet(contentType);
      case ARRAY_DEQUE -> new ArrayDeque<>(size);
      case PRIORITY_QUEUE -> new PriorityQueue<>(size + 1);
      case VECTOR -> new Vector<>(size);
      case STACK -> new Stack<>();
      case CONCURRENT_LINKED_QUEUE -> new ConcurrentLinkedQueue<>();
      case CONCURRENT_LINKED_DEQUE -> new ConcurrentLinkedDeque<>();
      case CONCURRENT_SKIP_LIST_SET -> new ConcurrentSkipListSet<>();
      case COPY_ON_WRITE_ARRAY_LIST -> new CopyOnWriteArrayList<>();
      case COPY_ON_WRITE_ARRAY_SET -> new CopyOnWriteArraySet<>();
      case PRIORITY_BLOCKING_QUEUE -> new PriorityBlockingQueue<>(size + 1);
      default -> new ArrayList<>(size);
    };
  }

  @SuppressWarnings({"JdkObsolete", "unchecked"}) // The user declared it.
  public Map<Object, Object> newMap(int size) {
    // The usual kind comes first: this test folds to a constant, and a switch on an enum does not.
    if (kind == Kind.LINKED_HASH_MAP) {
      return new LinkedHashMap<>(buckets(size));
    }
    return switch (kind) {
      case TREE_MAP -> new TreeMap<>();
      case CONCURRENT_HASH_MAP -> new ConcurrentHashMap<>(size);
      case CONCURRENT_SKIP_LIST_MAP -> new ConcurrentSkipListMap<>();
      case ENUM_MAP -> (Map<Object, Object>) newEnumMap(contentType);
      case HASHTABLE -> new Hashtable<>(buckets(size));
      case IDENTITY_HASH_MAP -> new IdentityHashMap<>(size);
      case WEAK_HASH_MAP -> new WeakHashMap<>();
      default -> new HashMap<>(buckets(size));
    };
  }

  // This is written by hand, because linking a record's generated methods would add 20 ms to a
  // codec's first use.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof ContainerFactory factory
        && kind == factory.kind
        && contentType == factory.contentType;
  }

  @Override
  public int hashCode() {
    return 31 * kind.hashCode() + contentType.hashCode();
  }

  private static int buckets(int size) {
    return size + (size + 2) / 3;
  }

  @SuppressWarnings("unchecked") // The container's own bound makes it an enum.
  private static <E extends Enum<E>> Collection<?> newEnumSet(Class<?> type) {
    return EnumSet.noneOf((Class<E>) type);
  }

  @SuppressWarnings("unchecked") // The container's own bound makes it an enum.
  private static <E extends Enum<E>> Map<?, ?> newEnumMap(Class<?> type) {
    return new EnumMap<E, Object>((Class<E>) type);
  }
}
