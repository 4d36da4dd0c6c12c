package dev.tagwire.spring;

import dev.tagwire.Codec;
import dev.tagwire.DecodeException;
import dev.tagwire.DefinitionException;
import dev.tagwire.TagwireException;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpInputMessage;
import org.springframework.http.HttpOutputMessage;
import org.springframework.http.HttpStatusCode;
import org.springframework.http.MediaType;
import org.springframework.http.StreamingHttpOutputMessage;
import org.springframework.http.client.ClientHttpResponse;
import org.springframework.http.converter.HttpMessageConversionException;
import org.springframework.http.converter.HttpMessageConverter;
import org.springframework.http.converter.HttpMessageNotReadableException;
import org.springframework.http.converter.HttpMessageNotWritableException;
import org.springframework.web.server.ResponseStatusException;

/** Reads and writes whole bodies, and turns failures into those that Spring has a status for. */
final class Bodies {
  /** Reads one form of message. */
  interface Parser {
    Object parse(byte[] body) throws IOException;
  }

  static final String CODEC_SETTING = "Codecs.builder().maxMessageBytes(...)";

  /** Its constant has different names in Spring 6 and 7. */
  static final HttpStatusCode TOO_LARGE = HttpStatusCode.valueOf(413);

  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  private record Whole(byte[] bytes) implements StreamingHttpOutputMessage.Body {
    @Override
    public void writeTo(OutputStream out) throws IOException {
      out.write(bytes);
    }

    @Override
    public boolean repeatable() {
      return true;
    }
  }

  private Bodies() {}

  static Object read(HttpInputMessage message, Codec<?> codec, RequestLimit requests, Parser parser)
      throws IOException {
    RequestLimit limit = requests.forBody(codec, !(message instanceof ClientHttpResponse));
    checkSize(message, message.getHeaders().getContentLength(), limit);
    byte[] body = message.getBody().readNBytes((int) limit.bytes() + 1);
    checkSize(message, body.length, limit);
    if (message instanceof ClientHttpResponse response) {
      checkWhole(response, body.length);
    }
    try {
      return parser.parse(body);
    } catch (DecodeException e) {
      throw new HttpMessageNotReadableException(String.valueOf(e.getMessage()), e, message);
    } catch (DefinitionException e) {
      throw new HttpMessageConversionException(String.valueOf(e.getMessage()), e);
    }
  }

  /**
   * {@code HttpURLConnection} ends a response that was cut short as if it were whole, and the start
   * of a message is often a valid message. Servers check a request's length themselves.
   */
  static void checkWhole(ClientHttpResponse response, int received) throws IOException {
    HttpHeaders headers = response.getHeaders();
    String coding = headers.getFirst(HttpHeaders.CONTENT_ENCODING);
    // The length of a compressed body says nothing about the bytes that it has become.
    boolean comparable =
        headers.getFirst(HttpHeaders.TRANSFER_ENCODING) == null
            && (received == 0 || coding == null || coding.equalsIgnoreCase("identity"));
    if (comparable && received < headers.getContentLength()) {
      throw new IOException(
          "the response ended after %s of the %s bytes in its Content-Length; send the request again"
              .formatted(received, headers.getContentLength()));
    }
  }

  private static void checkSize(HttpInputMessage message, long size, RequestLimit limit) {
    if (size > limit.bytes()) {
      String problem = limit.problem("the body");
      // An oversized response that a controller fetches is not the fault of the controller's
      // caller.
      throw message instanceof ClientHttpResponse
          ? new HttpMessageNotReadableException(problem, message)
          : new ResponseStatusException(TOO_LARGE, problem);
    }
  }

  /** Spring passes on the {@code Optional} that a controller returns. */
  static Object unwrap(Object body) {
    if (body instanceof Optional<?> optional) {
      return optional.orElseThrow(
          () ->
              new HttpMessageNotWritableException(
                  "an empty Optional cannot be serialized; return ResponseEntity.of(optional), which makes it a 404"));
    }
    return body;
  }

  /** It encodes first, so that a failure leaves the message untouched. */
  static void write(HttpOutputMessage message, MediaType contentType, Supplier<byte[]> encoder)
      throws IOException {
    byte[] body;
    try {
      body = encoder.get();
    } catch (TagwireException e) {
      throw new HttpMessageNotWritableException(String.valueOf(e.getMessage()), e);
    }
    HttpHeaders headers = message.getHeaders();
    MediaType preset = headers.getContentType();
    if (preset == null || !preset.isConcrete() || preset.getCharset() != null) {
      headers.setContentType(contentType);
    }
    if (headers.getFirst(HttpHeaders.TRANSFER_ENCODING) == null) {
      headers.setContentLength(body.length);
    }
    if (message instanceof StreamingHttpOutputMessage streaming) {
      streaming.setBody(new Whole(body));
    } else {
      message.getBody().write(body);
      message.getBody().flush();
    }
  }

  /**
   * Returns the media types for a class. Spring's default ignores type arguments, and so finds none
   * for a list.
   */
  static List<MediaType> mediaTypesFor(
      Class<?> type, HttpMessageConverter<?> converter, ExposurePolicy exposure) {
    boolean dependsOnArguments =
        type.getTypeParameters().length > 0
            || type.isArray()
            || Collection.class.isAssignableFrom(type)
            || Map.class.isAssignableFrom(type);
    return (dependsOnArguments && !exposure.isServingOtherTypes()) || converter.canWrite(type, null)
        ? converter.getSupportedMediaTypes()
        : List.of();
  }

  /** Null stands for any type. */
  static boolean accepts(List<MediaType> supported, @Nullable MediaType wanted) {
    return wanted == null || supported.stream().anyMatch(wanted::isCompatibleWith);
  }

  /** The supported type that was asked for, or else the first. */
  static MediaType chosen(List<MediaType> supported, @Nullable MediaType wanted) {
    return wanted != null && wanted.isConcrete() && accepts(supported, wanted)
        ? wanted
        : supported.get(0);
  }
}
