package dev.tagwire.spring;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tagwire.Codec;
import dev.tagwire.Codecs;
import dev.tagwire.json.Json;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.springframework.core.ResolvableType;
import org.springframework.http.HttpInputMessage;
import org.springframework.http.HttpOutputMessage;
import org.springframework.http.MediaType;
import org.springframework.http.client.ClientHttpResponse;
import org.springframework.http.converter.HttpMessageConverter;
import org.springframework.http.converter.SmartHttpMessageConverter;
import org.springframework.util.unit.DataSize;

/**
 * Reads and writes annotated classes, and collections, maps and arrays of them, as ProtoJSON. It is
 * thread-safe.
 *
 * <p>It needs the dependency {@code tagwire-json}. Put it before the application's JSON converter.
 * That converter still handles all other types, and any type in which Jackson hides or restricts a
 * tagged field. Errors get the same HTTP statuses as with {@link TagwireHttpMessageConverter}.
 */
public final class TagwireJsonHttpMessageConverter implements SmartHttpMessageConverter<Object> {
  private static final List<MediaType> MEDIA_TYPES =
      List.of(MediaType.APPLICATION_JSON, new MediaType("application", "protobuf+json"));

  /** The JSON for an empty {@code Optional}, which is the same as Jackson's. */
  private static final String NULL = "null";

  private final BodyTypes types;
  private final ExposurePolicy exposure;
  private final RequestLimit requests;
  private final UnaryOperator<Json<Object>> options;

  /** Creates a converter that uses the adapters and limits of {@code codecs}. */
  public TagwireJsonHttpMessageConverter(Codecs codecs) {
    this(codecs, UnaryOperator.identity());
  }

  /**
   * Creates a converter with options for the JSON format, such as {@code Json::ignoreUnknownNames}.
   */
  public TagwireJsonHttpMessageConverter(Codecs codecs, UnaryOperator<Json<Object>> options) {
    this(new BodyTypes(codecs), null, Objects.requireNonNull(options, "options"));
  }

  private TagwireJsonHttpMessageConverter(
      BodyTypes types, @Nullable DataSize maxRequestSize, UnaryOperator<Json<Object>> options) {
    this.types = types;
    this.requests = RequestLimit.of(types.codecs, maxRequestSize);
    this.exposure = new ExposurePolicy(this, types.codecs);
    this.options = options;
  }

  /** Returns a copy for one list of converters, which knows the mix-ins of that list. */
  TagwireJsonHttpMessageConverter copyFor(
      List<HttpMessageConverter<?>> converters, @Nullable DataSize maxRequestSize) {
    TagwireJsonHttpMessageConverter copy =
        new TagwireJsonHttpMessageConverter(types, maxRequestSize, options);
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
    ResolvableType body = BodyTypes.resolved(type);
    return AnnotatedTypes.isOrHolds(body)
        && exposure.mayRead(body, mediaType)
        && Bodies.accepts(MEDIA_TYPES, mediaType);
  }

  @Override
  public Object read(
      ResolvableType type, HttpInputMessage message, @Nullable Map<String, Object> hints)
      throws IOException {
    ResolvableType read = BodyTypes.resolved(type);
    exposure.beforeRead(read, message);
    Codec<Object> codec = types.codec(read);
    MediaType contentType = message.getHeaders().getContentType();
    Charset charset = contentType == null ? null : contentType.getCharset();
    return Bodies.read(
        message,
        codec,
        requests,
        body -> parse(body, charset, codec, message instanceof ClientHttpResponse));
  }

  @SuppressWarnings("NullAway") // Spring's own JSON converters give null for it too.
  private Object parse(
      byte[] body, @Nullable Charset charset, Codec<Object> codec, boolean mayBeNull)
      throws IOException {
    if (mayBeNull && Arrays.equals(body, NULL.getBytes(UTF_8))) {
      return null;
    }
    return charset == null || charset.equals(UTF_8)
        ? format(codec).decode(new ByteArrayInputStream(body))
        : format(codec).decode(charset.newDecoder().decode(ByteBuffer.wrap(body)).toString());
  }

  @Override
  public boolean canWrite(ResolvableType type, Class<?> valueClass, @Nullable MediaType mediaType) {
    ResolvableType body = BodyTypes.toWrite(type, valueClass, AnnotatedTypes::isOrHolds);
    return Bodies.accepts(MEDIA_TYPES, mediaType)
        && AnnotatedTypes.isOrHolds(body)
        && exposure.mayWrite(body, mediaType);
  }

  @Override
  public void write(
      Object body,
      ResolvableType type,
      @Nullable MediaType contentType,
      HttpOutputMessage message,
      @Nullable Map<String, Object> hints)
      throws IOException {
    MediaType chosen = Bodies.chosen(MEDIA_TYPES, contentType);
    MediaType labelled = chosen.getCharset() == null ? chosen : new MediaType(chosen, UTF_8);
    if (body.equals(Optional.empty())) {
      Bodies.write(message, labelled, () -> NULL.getBytes(UTF_8));
      return;
    }
    Object value = Bodies.unwrap(body);
    ResolvableType written = BodyTypes.toWrite(type, value.getClass(), AnnotatedTypes::isOrHolds);
    exposure.beforeWrite(written, chosen, message);
    Bodies.write(
        message, labelled, () -> format(types.codec(written)).encode(value).getBytes(UTF_8));
  }

  private Json<Object> format(Codec<Object> codec) {
    return options.apply(Json.of(codec));
  }
}
