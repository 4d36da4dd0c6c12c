package dev.tagwire.internal.values;

import dev.tagwire.DecodeException;
import dev.tagwire.Lazy;
import dev.tagwire.internal.wire.Failure;
import dev.tagwire.internal.wire.MessageCodec;
import dev.tagwire.internal.wire.SecretsCodec;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The bytes behind a decoded {@link Lazy}, with all that is needed to decode them later. */
public final class LazyBody {
  /** A range of an array that nothing changes. */
  @SuppressWarnings("ArrayRecordComponent") // It is a view, and is never compared.
  record Bytes(byte[] array, int start, int end) {}

  /** The bytes of the body that this thread is decoding. */
  private static final ThreadLocal<@Nullable Bytes> DECODING = new ThreadLocal<>();

  final LazyCodec codec;

  /** It is null unless the body's type has a {@code @Parent} at some depth. */
  final ParentLinks.@Nullable Bridge parents;

  private final int depth;
  private final boolean isSecret;
  private final DecodeBudget budget;

  // Generated code sets these two before anything else can see the body.
  private String place;
  private int index = -1;

  /** It is null once the value has been handed out, and may thus have changed. */
  private volatile @Nullable Bytes unread;

  private volatile @Nullable Object value;
  private @Nullable DecodeException refusal;
  private boolean isDecoding;

  /** The fault in one of several occurrences, which joining them could hide. */
  @Nullable Failure brokenPart;

  LazyBody(LazyCodec codec, Bytes bytes, int depth, DecodeBudget budget) {
    this.codec = codec;
    this.parents = codec.linksParents ? new ParentLinks.Bridge() : null;
    this.depth = depth;
    this.isSecret = SecretsCodec.isReadingSecret();
    this.budget = budget;
    this.place = codec.typeName;
    this.unread = bytes;
  }

  /**
   * Returns bytes that do not depend on the caller's array. A body that fills most of another one
   * shares its array, so that deep nesting does not copy the same bytes at each level.
   */
  static Bytes keep(byte[] buf, int start, int end) {
    Bytes outer = DECODING.get();
    return outer != null && outer.array == buf && end - start > buf.length / 2
        ? new Bytes(buf, start, end)
        : new Bytes(Arrays.copyOfRange(buf, start, end), 0, end - start);
  }

  /**
   * Gives a {@link Lazy} the path for its errors, and returns it. The index is -1 outside a list.
   */
  public static Object locate(Object lazy, String place, int index) {
    if (((LazyHolder) lazy).content() instanceof LazyBody body) {
      body.place = place;
      body.index = index;
    }
    return lazy;
  }

  /** Returns the bytes if they may be written as they are. */
  @Nullable Bytes unchangedBytes() {
    return brokenPart == null ? unread : null;
  }

  /** Returns the value for a user, who may change it. */
  public Object handOut() {
    Object known = peek();
    if (unread != null) {
      unread = null;
    }
    return known;
  }

  /** Returns the value for code that does not change it. */
  Object peek() {
    Object known = value;
    return known != null ? known : decodeOnce();
  }

  /**
   * Returns what stands for the body in a comparison: its value, or its bytes if they are not
   * valid.
   */
  public Object valueOrBytes() {
    Bytes bytes = unread;
    try {
      return peek();
    } catch (DecodeException invalid) {
      Objects.requireNonNull(bytes);
      return ByteBuffer.wrap(bytes.array, bytes.start, bytes.end - bytes.start);
    }
  }

  private synchronized Object decodeOnce() {
    Object known = value;
    if (known != null) {
      return known;
    }
    if (refusal != null) {
      throw new DecodeException(refusal.problem(), refusal.offset(), refusal.getCause());
    }
    if (isDecoding) {
      throw new IllegalStateException(
          path()
              + ": a Lazy was used by the code that builds its own value; use it after decoding");
    }
    Bytes bytes = Objects.requireNonNull(unread);
    try {
      isDecoding = true;
      known = read(bytes);
      value = known;
      return known;
    } catch (StackOverflowError thrown) {
      // This is not remembered, because a call with more stack may succeed.
      throw Failure.stackOverflow(thrown).toDecodeException(path(), codec.maxDepth, bytes.start);
    } catch (Failure failure) {
      refusal =
          (isSecret ? failure.redacted() : failure)
              .toDecodeException(path(), codec.maxDepth, bytes.start);
      throw refusal;
    } finally {
      isDecoding = false;
    }
  }

  private Object read(Bytes bytes) {
    if (brokenPart != null) {
      throw brokenPart;
    }
    MessageCodec reader = parents == null ? codec.content : parents.around(codec.content);
    Bytes outer = DECODING.get();
    DecodeBudget outerBudget = DecodeBudget.resume(budget);
    try {
      DECODING.set(bytes);
      return Objects.requireNonNull(
          SecretsCodec.readAs(isSecret, reader, bytes.array, bytes.start, bytes.end, depth, null));
    } finally {
      DECODING.set(outer);
      DecodeBudget.suspend(outerBudget);
    }
  }

  private String path() {
    return index < 0 ? place : place + "[" + index + "]";
  }

  @Override
  public String toString() {
    Bytes bytes = unread;
    return bytes == null
        ? codec.typeName
        : codec.typeName + ", " + (bytes.end - bytes.start) + " bytes";
  }
}
