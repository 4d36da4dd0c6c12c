package dev.tagwire.spring;

import java.io.IOException;
import org.springframework.http.HttpRequest;
import org.springframework.http.client.ClientHttpRequestExecution;
import org.springframework.http.client.ClientHttpRequestInterceptor;
import org.springframework.http.client.ClientHttpResponse;

/**
 * Lets an HTTP client receive a message of zero bytes, such as an empty list. Without this
 * interceptor, Spring treats such a body as missing, and returns null without calling a converter.
 * Spring Boot's {@code RestClient} does not need it. For any other client, add it as the first
 * interceptor.
 */
public final class TagwireEmptyBodyInterceptor implements ClientHttpRequestInterceptor {
  /** Creates an interceptor. It has no state, so clients can share it. */
  public TagwireEmptyBodyInterceptor() {}

  @Override
  public ClientHttpResponse intercept(
      HttpRequest request, byte[] body, ClientHttpRequestExecution execution) throws IOException {
    return ProtobufReply.of(request.getMethod(), execution.execute(request, body));
  }
}
