package dev.tagwire.internal.wire;

import org.jspecify.annotations.Nullable;

/**
 * Wraps the codec of a top-level message that has a {@code @Redacted} field at some depth. A user's
 * exception may quote any value that the user's code has seen, so its text stays out of the error.
 */
public final class SecretsCodec extends MessageCodec {
  /** It is true while this thread reads a redacted field. A {@code Lazy} in there needs to know. */
  private static final ThreadLocal<@Nullable Boolean> IN_SECRET = new ThreadLocal<>();

  private final MessageCodec codec;

  public SecretsCodec(MessageCodec codec) {
    this.codec = codec;
  }

  /** Returns the codec inside if there is one, and otherwise the given one. */
  public static @Nullable MessageCodec unwrap(@Nullable MessageCodec codec) {
    return codec instanceof SecretsCodec secrets ? secrets.codec : codec;
  }

  @Override
  public int write(WireWriter out, int pos, Object message, int depth) {
    try {
      return codec.write(out, pos, message, depth);
    } catch (Failure failure) {
      throw failure.besideSecrets();
    }
  }

  @Override
  public @Nullable Object read(
      byte[] buf, int pos, int limit, int depth, @Nullable RemainingRanges more) {
    try {
      return codec.read(buf, pos, limit, depth, more);
    } catch (Failure failure) {
      throw failure.besideSecrets();
    }
  }

  /** Reads a message, and lets {@link #isReadingSecret} return {@code isSecret} in the meantime. */
  public static @Nullable Object readAs(
      boolean isSecret,
      MessageCodec codec,
      byte[] buf,
      int pos,
      int limit,
      int depth,
      @Nullable RemainingRanges more) {
    Boolean outer = IN_SECRET.get();
    try {
      IN_SECRET.set(isSecret);
      return codec.read(buf, pos, limit, depth, more);
    } finally {
      IN_SECRET.set(outer);
    }
  }

  public static boolean isReadingSecret() {
    return Boolean.TRUE.equals(IN_SECRET.get());
  }
}
