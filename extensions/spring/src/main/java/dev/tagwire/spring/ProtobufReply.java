package dev.tagwire.spring;

import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpMethod;
import org.springframework.http.HttpStatus;
import org.springframework.http.HttpStatusCode;
import org.springframework.http.InvalidMediaTypeException;
import org.springframework.http.MediaType;
import org.springframework.http.client.ClientHttpResponse;

/**
 * A Protobuf response that reaches a converter even if it has zero bytes. Spring returns null
 * instead where the length is 0, or where it marks the stream and cannot read one byte. This class
 * passes those two checks, and adds nothing to the body.
 */
final class ProtobufReply implements ClientHttpResponse {
  /** An empty stream that pretends to have a byte when Spring peeks at it. */
  private static final class EmptyMessage extends InputStream {
    private boolean lookingAhead;

    @Override
    public boolean markSupported() {
      return true;
    }

    @Override
    public synchronized void mark(int limit) {
      lookingAhead = limit == 1;
    }

    @Override
    public synchronized void reset() {
      lookingAhead = false;
    }

    @Override
    public synchronized int read() {
      int result = lookingAhead ? 0 : -1;
      lookingAhead = false;
      return result;
    }

    @Override
    public int read(byte[] target, int offset, int length) {
      return length == 0 ? 0 : -1;
    }
  }

  /**
   * Headers that hide the content length from Spring's check, but keep it for code that copies or
   * lists them.
   */
  private static final class WithoutLength extends HttpHeaders {
    private static final long serialVersionUID = 1L;

    WithoutLength(HttpHeaders headers) {
      // The copying constructor differs between Spring 6 and 7.
      headers.forEach(this::put);
    }

    @Override
    public long getContentLength() {
      return -1;
    }
  }

  private final ClientHttpResponse response;
  private @Nullable InputStream source;
  private InputStream body = InputStream.nullInputStream();

  private ProtobufReply(ClientHttpResponse response) {
    this.response = response;
  }

  /** Returns the response itself, unless it is a successful one with a Protobuf body. */
  static ClientHttpResponse of(HttpMethod method, ClientHttpResponse response) throws IOException {
    if (method.equals(HttpMethod.HEAD) || !isProtobuf(response.getHeaders())) {
      return response;
    }
    HttpStatusCode status = response.getStatusCode();
    return status.is2xxSuccessful() && !status.isSameCodeAs(HttpStatus.RESET_CONTENT)
        ? new ProtobufReply(response)
        : response;
  }

  private static boolean isProtobuf(HttpHeaders headers) {
    try {
      MediaType type = headers.getContentType();
      return type != null && type.isConcrete() && TagwireHttpMessageConverter.handles(type);
    } catch (InvalidMediaTypeException notOurs) {
      return false;
    }
  }

  @Override
  public HttpHeaders getHeaders() {
    HttpHeaders headers = response.getHeaders();
    return headers.getContentLength() == 0 ? new WithoutLength(headers) : headers;
  }

  @Override
  @SuppressWarnings("ReferenceEquality") // A buffered response gives a new stream each time.
  public InputStream getBody() throws IOException {
    InputStream current = response.getBody();
    if (current != source) {
      PushbackInputStream stream = new PushbackInputStream(current);
      int first = stream.read();
      if (first < 0) {
        Bodies.checkWhole(response, 0);
        body = new EmptyMessage();
      } else {
        stream.unread(first);
        body = stream;
      }
      source = current;
    }
    return body;
  }

  @Override
  public HttpStatusCode getStatusCode() throws IOException {
    return response.getStatusCode();
  }

  @Override
  public String getStatusText() throws IOException {
    return response.getStatusText();
  }

  @Override
  public void close() {
    response.close();
  }
}
