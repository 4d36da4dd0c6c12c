package dev.tagwire.spring;

import java.io.IOException;
import org.springframework.http.HttpRequest;
import org.springframework.http.client.ClientHttpRequestExecution;
import org.springframework.http.client.ClientHttpRequestInterceptor;
import org.springframework.http.client.ClientHttpResponse;

/**
 * Lets a client receive a message of zero bytes, such as an empty list. Spring takes that for a
 * missing body, and returns null without asking a converter. Boot's {@code RestClient} needs no
 * set-up. Make this the first interceptor of any other client.
 */
public final class TagwireEmptyBodyInterceptor implements ClientHttpRequestInterceptor {
  /** Makes one. It has no state, so clients can share it. */
  public TagwireEmptyBodyInterceptor() {}

  @Override
  public ClientHttpResponse intercept(
      HttpRequest request, byte[] body, ClientHttpRequestExecution execution) throws IOException {
    return ProtobufReply.of(request.getMethod(), execution.execute(request, body));
  }
}
