package dev.tagwire.spring;

import dev.tagwire.Codec;
import dev.tagwire.DecodeException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.core.ResolvableType;
import org.springframework.core.codec.DecodingException;
import org.springframework.core.io.buffer.DataBuffer;
import org.springframework.core.io.buffer.DataBufferLimitException;
import org.springframework.core.io.buffer.DataBufferUtils;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.http.ReactiveHttpInputMessage;
import org.springframework.http.client.reactive.ClientHttpResponse;
import org.springframework.http.codec.HttpMessageReader;
import org.springframework.http.server.reactive.ServerHttpRequest;
import org.springframework.http.server.reactive.ServerHttpResponse;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.server.ResponseStatusException;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/**
 * Reads a {@code Mono} from one message, and a {@code Flux} from delimited messages.
 *
 * @param exposure null for a client
 */
record ReactiveReader(BodyTypes types, RequestLimit requests, @Nullable ExposurePolicy exposure)
    implements HttpMessageReader<Object> {
  @Override
  public List<MediaType> getReadableMediaTypes() {
    return TagwireHttpMessageConverter.MEDIA_TYPES;
  }

  @Override
  public boolean canRead(ResolvableType elementType, @Nullable MediaType mediaType) {
    ResolvableType type = BodyTypes.resolved(elementType);
    if (ReactiveHandlers.isLeftToSpring(type.toClass())) {
      return false;
    }
    return (mediaType == null
            ? exposure != null && exposure.isOffered(type)
            : ReactiveHandlers.isProtobuf(mediaType))
        && types.supports(type);
  }

  @Override
  public Flux<Object> read(
      ResolvableType declared,
      ResolvableType elementType,
      ServerHttpRequest request,
      ServerHttpResponse response,
      Map<String, Object> hints) {
    return mayRead(declared, elementType, request)
        ? read(elementType, request, hints)
        : Flux.error(unsupported());
  }

  @Override
  public Mono<Object> readMono(
      ResolvableType declared,
      ResolvableType elementType,
      ServerHttpRequest request,
      ServerHttpResponse response,
      Map<String, Object> hints) {
    return mayRead(declared, elementType, request)
        ? readMono(elementType, request, hints)
        : Mono.error(unsupported());
  }

  private boolean mayRead(
      ResolvableType declared, ResolvableType elementType, ServerHttpRequest request) {
    return (exposure != null
            && exposure.isOffered(BodyTypes.resolved(elementType))
            && !ReactiveHandlers.hasView(declared))
        || ReactiveHandlers.names(
            declared, request.getHeaders().getContentType(), RequestMapping::consumes);
  }

  private static ResponseStatusException unsupported() {
    return new ResponseStatusException(HttpStatus.UNSUPPORTED_MEDIA_TYPE);
  }

  @Override
  public Flux<Object> read(
      ResolvableType elementType, ReactiveHttpInputMessage message, Map<String, Object> hints) {
    return Flux.defer(
            () -> {
              if (exposure == null
                  && !ReactiveHandlers.isDelimited(message.getHeaders().getContentType())) {
                throw new DecodingException(
                    "the response is one message, since its content type lacks delimited=true; read it with bodyToMono, as a List if it is one");
              }
              Codec<Object> codec = types.codec(BodyTypes.resolved(elementType));
              RequestLimit limit = requests.forBody(codec, exposure != null);
              Frames frames = new Frames(limit.bytes(), () -> tooLarge(limit.problem("a message")));
              return message
                  .getBody()
                  .map(ReactiveReader::drain)
                  .concatMapIterable(frames::completedBy, 1)
                  .concatWith(Mono.fromRunnable(frames::end))
                  .map(codec::decode);
            })
        .onErrorMap(DecodeException.class, ReactiveReader::invalid);
  }

  @Override
  public Mono<Object> readMono(
      ResolvableType elementType, ReactiveHttpInputMessage message, Map<String, Object> hints) {
    return Mono.defer(
            () -> {
              if (ReactiveHandlers.isDelimited(message.getHeaders().getContentType())) {
                throw new DecodingException(
                    "the body is a series of delimited messages; read it as a Flux");
              }
              Codec<Object> codec = types.codec(BodyTypes.resolved(elementType));
              RequestLimit limit = requests.forBody(codec, exposure != null);
              return DataBufferUtils.join(message.getBody(), (int) limit.bytes())
                  .onErrorMap(
                      DataBufferLimitException.class, e -> tooLarge(limit.problem("the body")))
                  .map(ReactiveReader::drain)
                  .switchIfEmpty(hasNoBody(message) ? Mono.empty() : Mono.just(new byte[0]))
                  .map(codec::decode);
            })
        .onErrorMap(DecodeException.class, ReactiveReader::invalid);
  }

  /** Zero bytes are the empty message, except in a 204, a 304 or the response to {@code HEAD}. */
  private static boolean hasNoBody(ReactiveHttpInputMessage message) {
    return message instanceof ClientHttpResponse response
        && (Set.of(204, 205, 304).contains(response.getStatusCode().value())
            || response.getHeaders().getContentLength() > 0);
  }

  private static byte[] drain(DataBuffer buffer) {
    byte[] bytes = new byte[buffer.readableByteCount()];
    buffer.read(bytes);
    DataBufferUtils.release(buffer);
    return bytes;
  }

  /**
   * An oversized response that a controller fetches is not the fault of the controller's caller.
   */
  private RuntimeException tooLarge(String problem) {
    return exposure == null
        ? new DecodingException(problem)
        : new ResponseStatusException(Bodies.TOO_LARGE, problem);
  }

  private static DecodingException invalid(DecodeException cause) {
    return new DecodingException(String.valueOf(cause.getMessage()), cause);
  }
}
