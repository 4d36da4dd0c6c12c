package dev.tagwire.spring;

import dev.tagwire.Codec;
import dev.tagwire.Codecs;
import org.jspecify.annotations.Nullable;
import org.springframework.util.unit.DataSize;

/**
 * The size limit for the body of a request. Anyone can send one, and its objects take many times
 * its size, so the default is much lower than a codec's.
 */
record RequestLimit(long bytes, String advice) {
  static final String PROPERTY = "tagwire.max-request-size";

  /** The same as gRPC's default. */
  private static final int DEFAULT_BYTES = 4 << 20;

  /** {@code configured} is the value of the property, or null if it is not set. */
  static RequestLimit of(Codecs codecs, @Nullable DataSize configured) {
    if (configured != null) {
      return new RequestLimit(configured.toBytes(), "the property " + PROPERTY);
    }
    return codecs.explicitMaxMessageBytes().isPresent()
        ? new RequestLimit(codecs.explicitMaxMessageBytes().getAsInt(), Bodies.CODEC_SETTING)
        : new RequestLimit(
            DEFAULT_BYTES,
            "Spring Boot's property " + PROPERTY + ", or with " + Bodies.CODEC_SETTING);
  }

  /** Returns the lower of this limit and the codec's. A response has only the codec's. */
  RequestLimit forBody(Codec<?> codec, boolean isRequest) {
    return isRequest && bytes < codec.maxMessageBytes()
        ? this
        : new RequestLimit(codec.maxMessageBytes(), Bodies.CODEC_SETTING);
  }

  String problem(String what) {
    return what
        + " is larger than the limit of "
        + bytes
        + " bytes; send less, or raise it with "
        + advice;
  }
}
