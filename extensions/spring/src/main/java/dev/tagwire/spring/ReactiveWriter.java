package dev.tagwire.spring;

import dev.tagwire.Codec;
import dev.tagwire.TagwireException;
import dev.tagwire.Varints;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.reactivestreams.Publisher;
import org.springframework.core.ResolvableType;
import org.springframework.core.codec.EncodingException;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.http.ReactiveHttpOutputMessage;
import org.springframework.http.codec.HttpMessageWriter;
import org.springframework.http.server.reactive.ServerHttpRequest;
import org.springframework.http.server.reactive.ServerHttpResponse;
import org.springframework.util.MimeTypeUtils;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.server.ResponseStatusException;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/**
 * Writes a {@code Mono} as one message, and any other publisher as delimited messages.
 *
 * @param exposure null for a client, which writes Protobuf only if it has named that content type
 * @param others the rest of a server's writers
 */
record ReactiveWriter(
    BodyTypes types, @Nullable ExposurePolicy exposure, List<HttpMessageWriter<?>> others)
    implements HttpMessageWriter<Object> {
  @Override
  public List<MediaType> getWritableMediaTypes() {
    return TagwireHttpMessageConverter.MEDIA_TYPES;
  }

  @Override
  public boolean canWrite(ResolvableType elementType, @Nullable MediaType mediaType) {
    ResolvableType type = BodyTypes.resolved(elementType);
    if (ReactiveHandlers.isLeftToSpring(type.toClass())) {
      return false;
    }
    if (mediaType == null || !mediaType.isConcrete()) {
      return exposure != null && types.supports(type) && exposure.isOffered(type);
    }
    return ReactiveHandlers.isProtobuf(mediaType)
        && (types.supports(type)
            || type.toClass() == Object.class
            || Collection.class.isAssignableFrom(type.toClass()));
  }

  @Override
  public Mono<Void> write(
      Publisher<?> body,
      ResolvableType declared,
      ResolvableType elementType,
      @Nullable MediaType mediaType,
      ServerHttpRequest request,
      ServerHttpResponse response,
      Map<String, Object> hints) {
    boolean isNamed =
        ReactiveHandlers.isProtobuf(response.getHeaders().getContentType())
            || ReactiveHandlers.names(declared, mediaType, RequestMapping::produces);
    boolean isOffered =
        exposure != null
            && exposure.isOffered(BodyTypes.resolved(elementType))
            && !ReactiveHandlers.hasView(declared);
    return isNamed || isOffered
        ? write(body, elementType, mediaType, response, hints)
        : writeOtherForm(body, declared, elementType, request, response, hints);
  }

  /**
   * Writes the body in another form that the client accepts. This is needed for a handler with a
   * {@code @JsonView}, because Spring chooses this writer before the handler can be inspected.
   */
  @SuppressWarnings("unchecked") // The writer has accepted the type.
  private Mono<Void> writeOtherForm(
      Publisher<?> body,
      ResolvableType declared,
      ResolvableType elementType,
      ServerHttpRequest request,
      ServerHttpResponse response,
      Map<String, Object> hints) {
    List<MediaType> accepted = new ArrayList<>(request.getHeaders().getAccept());
    MimeTypeUtils.sortBySpecificity(accepted);
    for (MediaType wanted : accepted) {
      for (HttpMessageWriter<?> writer : others) {
        for (MediaType form : writer.getWritableMediaTypes(elementType)) {
          if (form.isConcrete() && wanted.includes(form) && writer.canWrite(elementType, form)) {
            return ((HttpMessageWriter<Object>) writer)
                .write(body, declared, elementType, form, request, response, hints);
          }
        }
      }
    }
    return Mono.error(new ResponseStatusException(HttpStatus.NOT_ACCEPTABLE));
  }

  @Override
  public Mono<Void> write(
      Publisher<?> body,
      ResolvableType elementType,
      @Nullable MediaType mediaType,
      ReactiveHttpOutputMessage message,
      Map<String, Object> hints) {
    MediaType chosen = Bodies.chosen(getWritableMediaTypes(), mediaType);
    HttpHeaders headers = message.getHeaders();
    if (body instanceof Mono<?> one && !ReactiveHandlers.isDelimited(chosen)) {
      return one.map(value -> encode(value, elementType, false))
          .flatMap(
              bytes -> {
                headers.setContentType(chosen);
                headers.setContentLength(bytes.length);
                return message
                    .writeWith(Mono.just(message.bufferFactory().wrap(bytes)))
                    .thenReturn(true);
              })
          // With a Protobuf content type, no body would read as the empty message.
          .switchIfEmpty(Mono.defer(() -> writeNothing(message).thenReturn(true)))
          .then();
    }
    Map<String, String> parameters = new LinkedHashMap<>(chosen.getParameters());
    parameters.put("delimited", "true");
    headers.setContentType(new MediaType(chosen, parameters));
    return message.writeAndFlushWith(
        Flux.from(body)
            .map(
                value ->
                    Mono.just(message.bufferFactory().wrap(encode(value, elementType, true)))));
  }

  private static Mono<Void> writeNothing(ReactiveHttpOutputMessage message) {
    message.getHeaders().setContentType(null);
    message.getHeaders().setContentLength(0);
    return message.setComplete();
  }

  private byte[] encode(Object body, ResolvableType declared, boolean isDelimited) {
    Object value = Bodies.unwrap(body);
    Codec<Object> codec = types.codec(types.ofValue(declared, value));
    try {
      byte[] bytes = codec.encode(value);
      if (!isDelimited) {
        return bytes;
      }
      ByteBuffer frame = ByteBuffer.allocate(Varints.sizeOf(bytes.length) + bytes.length);
      Varints.write(frame, bytes.length);
      return frame.put(bytes).array();
    } catch (TagwireException e) {
      throw new EncodingException(String.valueOf(e.getMessage()), e);
    }
  }
}
