package dev.tagwire.annotations;

/**
 * Converts a Java type to and from another type that Tagwire can serialize.
 *
 * <pre>{@code
 * class PathAdapter implements Adapter<Path, String> {
 *   public String toWire(Path path) { return path.toString(); }
 *   public Path fromWire(String text) { return Path.of(text); }
 * }
 *
 * record Job(@Field(tag = 1, adapter = PathAdapter.class) Path input) {}
 * }</pre>
 *
 * <p>Name an adapter in {@link Field#adapter()} to use it for one field, or register it with {@code
 * Codecs.Builder} to use it for every field of its type.
 *
 * <p>An adapter is never given null, and must not return null. It must be thread-safe, because
 * threads share it. An exception that it throws becomes the cause of an {@code EncodeException} or
 * a {@code DecodeException}.
 *
 * @param <J> the type that your program uses
 * @param <W> the type that is serialized in its place
 */
public interface Adapter<J, W> {
  /** Converts a value before it is encoded. */
  W toWire(J value);

  /** Converts a decoded value back to the type that your program uses. */
  J fromWire(W wire);
}
