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
import org.springframework.http.converter.HttpMessageConverter;
import org.springframework.http.converter.SmartHttpMessageConverter;
import org.springframework.util.unit.DataSize;

/**
 * Reads and writes HTTP bodies of the media types {@code application/x-protobuf} and {@code
 * application/protobuf}. It is thread-safe.
 *
 * <p>Put it after the JSON converter, as Spring Boot does. Otherwise, clients that accept any media
 * type get Protobuf.
 *
 * <p>By default it handles a type that is or contains a class with Tagwire's annotations, unless
 * Jackson hides or restricts one of the tagged fields. It handles any other serializable type only
 * if a handler or a client names the media type. It always leaves {@code String} and {@code byte[]}
 * to Spring.
 *
 * <p>An invalid request gets the status 400, and one that is too large gets 413. The limit for a
 * request is 4 MiB, unless the {@code Codecs} was given a {@code maxMessageBytes}, or Spring Boot's
 * property {@code tagwire.max-request-size} is set.
 */
public final class TagwireHttpMessageConverter implements SmartHttpMessageConverter<Object> {
  static final List<MediaType> MEDIA_TYPES =
      List.of(MediaType.APPLICATION_PROTOBUF, new MediaType("application", "protobuf"));

  private final BodyTypes types;
  private final ExposurePolicy exposure;
  private final RequestLimit requests;

  /** Creates a converter with the default settings. */
  public TagwireHttpMessageConverter() {
    this(Codecs.standard());
  }

  /** Creates a converter that uses the adapters and limits of {@code codecs}. */
  public TagwireHttpMessageConverter(Codecs codecs) {
    this(new BodyTypes(codecs), null);
  }

  private TagwireHttpMessageConverter(BodyTypes types, @Nullable DataSize maxRequestSize) {
    this.types = types;
    this.requests = RequestLimit.of(types.codecs, maxRequestSize);
    this.exposure = new ExposurePolicy(this, types.codecs);
  }

  /** Returns a copy for one list of converters, which knows the mix-ins of that list. */
  TagwireHttpMessageConverter copyFor(
      List<HttpMessageConverter<?>> converters, @Nullable DataSize maxRequestSize) {
    TagwireHttpMessageConverter copy = new TagwireHttpMessageConverter(types, maxRequestSize);
    copy.exposure.addMixInsOf(converters);
    return copy;
  }

  @Override
  public List<MediaType> getSupportedMediaTypes() {
    return MEDIA_TYPES;
  }

  @Override
  public List<MediaType> getSupportedMediaTypes(Class<?> type) {
    return Bodies.mediaTypesFor(type, this, exposure);
  }

  @Override
  public boolean canRead(ResolvableType type, @Nullable MediaType mediaType) {
    boolean handled = mediaType != null && mediaType.isConcrete() && handles(mediaType);
    if (type.toClass() == Void.class) {
      // A client that wants no body may still be given an empty message.
      return handled;
    }
    ResolvableType body = BodyTypes.resolved(type);
    // Without a media type, a client is deciding what to accept.
    return types.supports(body)
        && exposure.mayRead(body, mediaType)
        && (handled || mediaType == null);
  }

  @Override
  @SuppressWarnings("NullAway") // Null is the only value of Void.
  public Object read(
      ResolvableType type, HttpInputMessage message, @Nullable Map<String, Object> hints)
      throws IOException {
    if (type.toClass() == Void.class) {
      return null;
    }
    ResolvableType body = BodyTypes.resolved(type);
    exposure.beforeRead(body, message);
    Codec<Object> codec = types.codec(body);
    return Bodies.read(message, codec, requests, codec::decode);
  }

  @Override
  public boolean canWrite(ResolvableType type, Class<?> valueClass, @Nullable MediaType mediaType) {
    if (!handles(mediaType)) {
      return false;
    }
    boolean askedFor = mediaType != null && mediaType.isConcrete();
    ResolvableType body = BodyTypes.toWrite(type, valueClass, types::supports);
    return types.supports(body)
        ? exposure.mayWrite(body, mediaType)
        : askedFor && Collection.class.isAssignableFrom(valueClass);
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
    ResolvableType written = types.ofValue(type, value);
    MediaType chosen = Bodies.chosen(MEDIA_TYPES, contentType);
    exposure.beforeWrite(written, chosen, message);
    Codec<Object> codec = types.codec(written);
    Bodies.write(message, chosen, () -> codec.encode(value));
  }

  /**
   * Returns whether the converter handles a media type. The parameters {@code delimited} and {@code
   * encoding} can announce a series of messages, or text, and neither can be decoded as one binary
   * message.
   */
  static boolean handles(@Nullable MediaType type) {
    return Bodies.accepts(MEDIA_TYPES, type)
        && !differs(type, "delimited", "false")
        && !differs(type, "encoding", "binary");
  }

  static boolean differs(@Nullable MediaType type, String parameter, String usual) {
    String value = type == null ? null : type.getParameter(parameter);
    return value != null && !value.replace("\"", "").equalsIgnoreCase(usual);
  }
}
