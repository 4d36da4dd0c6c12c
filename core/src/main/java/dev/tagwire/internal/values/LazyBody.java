package dev.tagwire.internal.values;

import dev.tagwire.Lazy;
import dev.tagwire.Problem;
import dev.tagwire.internal.wire.Failure;
import dev.tagwire.internal.wire.MessageCodec;
import dev.tagwire.internal.wire.SecretsCodec;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The bytes behind a decoded {@link Lazy}, with all that is needed to decode them later. */
public final class LazyBody {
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
  private volatile @Nullable KeptBytes unread;

  private volatile @Nullable Object value;
  private boolean isDecoding;

  /** The error is not kept, because it may be hundreds of times as large as the bytes. */
  private boolean hasFailed;

  LazyBody(LazyCodec codec, KeptBytes bytes, int depth, DecodeBudget budget) {
    this.codec = codec;
    this.parents = codec.linksParents ? new ParentLinks.Bridge() : null;
    this.depth = depth;
    this.isSecret = SecretsCodec.isReadingSecret();
    this.budget = budget;
    this.place = codec.typeName;
    this.unread = bytes;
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
  @Nullable KeptBytes unchangedBytes() {
    KeptBytes bytes = unread;
    return bytes != null && bytes.canBeJoined(depth) ? bytes : null;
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
    return known != null ? known : decodeOnce(true);
  }

  /**
   * Returns what stands for the body in a comparison: its value, or its bytes if they are not
   * valid.
   */
  public Object valueOrBytes() {
    Object known = value;
    return known != null ? known : decodeOnce(false);
  }

  /** For bytes that are not valid, it throws if it {@code needsValue}, and else returns them. */
  private synchronized Object decodeOnce(boolean needsValue) {
    Object known = value;
    if (known != null) {
      return known;
    }
    if (isDecoding) {
      throw new IllegalStateException(
          path()
              + ": a Lazy was used by the code that builds its own value; use it after decoding");
    }
    KeptBytes bytes = Objects.requireNonNull(unread);
    if (hasFailed && !needsValue) {
      return bytes.joined();
    }
    try {
      isDecoding = true;
      known = read(bytes);
      value = known;
      return known;
    } catch (StackOverflowError thrown) {
      throw Failure.stackOverflow(thrown).toDecodeException(path(), codec.maxDepth, bytes.start());
    } catch (Failure failure) {
      hasFailed = failure.kind() != Problem.Kind.DEFINITION;
      if (hasFailed && !needsValue) {
        return bytes.joined();
      }
      throw (isSecret ? failure.redacted() : failure)
          .toDecodeException(path(), codec.maxDepth, bytes.start());
    } finally {
      isDecoding = false;
    }
  }

  private Object read(KeptBytes bytes) {
    MessageCodec reader = parents == null ? codec.content : parents.around(codec.content);
    DecodeBudget outer = DecodeBudget.resume(budget);
    try {
      return bytes.read(reader, depth, isSecret);
    } finally {
      // A body is charged once, however often the user asks for its error.
      DecodeBudget.suspend(outer, !hasFailed);
    }
  }

  private String path() {
    return index < 0 ? place : place + "[" + index + "]";
  }

  @Override
  public String toString() {
    KeptBytes bytes = unread;
    return bytes == null ? codec.typeName : codec.typeName + ", " + bytes.size() + " bytes";
  }
}
