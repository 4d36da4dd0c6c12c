package dev.tagwire.spring;

import dev.tagwire.Codec;
import dev.tagwire.Codecs;
import java.io.IOException;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.core.ResolvableType;
import org.springframework.http.HttpInputMessage;
import org.springframework.http.HttpOutputMessage;
import org.springframework.http.MediaType;
import org.springframework.http.converter.SmartHttpMessageConverter;

/**
 * Reads and writes {@code application/x-protobuf} and {@code application/protobuf}. Thread-safe.
 *
 * <p>It takes any type that has a codec, but leaves {@code String} and {@code byte[]} to Spring. A
 * request that is not valid is a 400, and one past the codec's limit is a 413. Put it after the
 * JSON converter, as Boot does, or it answers clients that accept anything.
 */
public final class TagwireHttpMessageConverter implements SmartHttpMessageConverter<Object> {
  private static final List<MediaType> MEDIA_TYPES =
      List.of(MediaType.APPLICATION_PROTOBUF, new MediaType("application", "protobuf"));

  private final BodyTypes types;

  /** Makes one with the standard configuration. */
  public TagwireHttpMessageConverter() {
    this(Codecs.standard());
  }

  /** Makes one with a configuration's adapters and limits. */
  public TagwireHttpMessageConverter(Codecs codecs) {
    this.types = new BodyTypes(codecs);
  }

  @Override
  public List<MediaType> getSupportedMediaTypes() {
    return MEDIA_TYPES;
  }

  @Override
  public List<MediaType> getSupportedMediaTypes(Class<?> type) {
    return Bodies.mediaTypesFor(type, this);
  }

  @Override
  public boolean canRead(ResolvableType type, @Nullable MediaType mediaType) {
    // Without a media type, a client is deciding what to accept. Other types keep their headers.
    return mediaType == null
        ? Tagged.isOrHolds(BodyTypes.resolved(type))
        : mediaType.isConcrete() && handles(mediaType) && types.carries(BodyTypes.resolved(type));
  }

  @Override
  public Object read(
      ResolvableType type, HttpInputMessage message, @Nullable Map<String, Object> hints)
      throws IOException {
    Codec<Object> codec = types.codec(BodyTypes.resolved(type));
    return Bodies.read(message, codec, codec::decode);
  }

  @Override
  public boolean canWrite(ResolvableType type, Class<?> valueClass, @Nullable MediaType mediaType) {
    if (!handles(mediaType)) {
      return false;
    }
    boolean askedFor = mediaType != null && mediaType.isConcrete();
    return types.carries(BodyTypes.toWrite(type, valueClass, types::carries))
        || (askedFor && Collection.class.isAssignableFrom(valueClass));
  }

  @Override
  public void write(
      Object body,
      ResolvableType type,
      @Nullable MediaType contentType,
      HttpOutputMessage message,
      @Nullable Map<String, Object> hints)
      throws IOException {
    Object value = Bodies.unwrap(body);
    ResolvableType written = BodyTypes.toWrite(type, value.getClass(), types::carries);
    Codec<Object> codec =
        types.codec(
            value instanceof Collection<?> values && !types.carries(written)
                ? BodyTypes.ofElements(values)
                : written);
    Bodies.write(message, Bodies.chosen(MEDIA_TYPES, contentType), () -> codec.encode(value));
  }

  /**
   * Two parameters announce a series of messages, or text, which one message's reader would
   * misread.
   */
  private static boolean handles(@Nullable MediaType type) {
    return Bodies.accepts(MEDIA_TYPES, type)
        && !differs(type, "delimited", "false")
        && !differs(type, "encoding", "binary");
  }

  private static boolean differs(@Nullable MediaType type, String parameter, String usual) {
    String value = type == null ? null : type.getParameter(parameter);
    return value != null && !value.replace("\"", "").equalsIgnoreCase(usual);
  }
}
