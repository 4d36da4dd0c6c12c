package dev.tagwire.internal.runtime;

/**
 * A generated class that creates prebuilt codecs: an entry those of its requests, and a codec those
 * of its fields.
 */
public interface CodecMaker {
  /**
   * Returns a {@code MessageCodec}. With that as its declared type, the JVM would load every codec
   * to verify this method.
   */
  Object make(int index, Linkage linkage) throws ReflectiveOperationException;
}
