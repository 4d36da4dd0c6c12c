package dev.tagwire.test.spring;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tagwire.spring.TagwireEmptyBodyInterceptor;
import dev.tagwire.spring.TagwireHttpMessageConverter;
import dev.tagwire.test.Note;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.boot.SpringBootVersion;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.restclient.autoconfigure.RestClientBuilderConfigurer;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.ParameterizedTypeReference;
import org.springframework.http.HttpMethod;
import org.springframework.http.client.SimpleClientHttpRequestFactory;
import org.springframework.web.client.RestClient;
import org.springframework.web.client.RestClientException;
import org.springframework.web.client.RestTemplate;

/** Replies that are empty or cut short. The test writes them to a socket itself. */
class RepliesTest {
  private static final ParameterizedTypeReference<List<Note>> NOTES =
      new ParameterizedTypeReference<>() {};

  @AutoClose private static final App APP = new App();

  @AutoClose
  private final ServerSocket server = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());

  private CompletableFuture<List<String>> requestHeaders;

  RepliesTest() throws IOException {}

  private static RestClient.Builder boot() {
    return APP.bean(RestClient.Builder.class);
  }

  static Stream<RestClient> clients() {
    SimpleClientHttpRequestFactory urlConnection = new SimpleClientHttpRequestFactory();
    return Stream.concat(
            Stream.of(
                boot(),
                boot().clone().requestFactory(urlConnection),
                boot().apply(builder -> builder.requestFactory(urlConnection))),
            SpringBootVersion.getVersion().startsWith("3.")
                ? Stream.of()
                : OnlyInBoot4.clients(urlConnection))
        .map(RestClient.Builder::build);
  }

  private static final class OnlyInBoot4 {
    static Stream<RestClient.Builder> clients(SimpleClientHttpRequestFactory urlConnection) {
      return Stream.of(
          boot().requestFactory(urlConnection).bufferContent((uri, method) -> true),
          APP.bean(RestClientBuilderConfigurer.class).configure(RestClient.builder()),
          RestClient.builder()
              .requestFactory(urlConnection)
              .requestInterceptor(new TagwireEmptyBodyInterceptor())
              .configureMessageConverters(
                  all ->
                      all.registerDefaults()
                          .addCustomConverter(new TagwireHttpMessageConverter())));
    }
  }

  /** Answers the next request, closes the connection, and returns the server's address. */
  private String answer(int status, String rest) {
    requestHeaders =
        CompletableFuture.supplyAsync(
            () -> {
              try (Socket socket = server.accept()) {
                BufferedReader request =
                    new BufferedReader(new InputStreamReader(socket.getInputStream(), US_ASCII));
                List<String> headers = request.lines().takeWhile(line -> !line.isEmpty()).toList();
                String head =
                    "HTTP/1.1 %s \r\nConnection: close\r\nContent-Type: %s\r\n"
                        .formatted(status, App.PROTOBUF);
                socket.getOutputStream().write((head + rest).getBytes(US_ASCII));
                socket.shutdownOutput();
                // Closing with unread input would reset the connection.
                request.transferTo(Writer.nullWriter());
                return headers;
              } catch (IOException e) {
                throw new UncheckedIOException(e);
              }
            },
            task -> new Thread(task).start());
    return "http://127.0.0.1:" + server.getLocalPort();
  }

  private RestClient.ResponseSpec get(RestClient client, int status, String rest) {
    return client.get().uri(answer(status, rest)).retrieve();
  }

  @ParameterizedTest
  @MethodSource("clients")
  void zeroBytesAreTheEmptyMessage(RestClient client) {
    for (String rest :
        List.of("Content-Length: 0\r\n\r\n", "Transfer-Encoding: chunked\r\n\r\n0\r\n\r\n")) {
      assertThat(get(client, 200, rest).body(NOTES)).isEmpty();
      assertThat(get(client, 200, rest).body(Note.class)).isEqualTo(new Note("", 0));
      assertThat(get(client, 200, rest).body(byte[].class)).isEmpty();
      assertThat(get(client, 200, rest).toEntity(Void.class).getBody()).isNull();
    }
    assertThat(
            get(client, 200, "Content-Length: 0\r\n\r\n")
                .toEntity(NOTES)
                .getHeaders()
                .getContentLength())
        .isZero();
  }

  @ParameterizedTest
  @MethodSource("clients")
  void aResponseThatHasNoBodyIsStillNull(RestClient client) {
    assertThat(get(client, 204, "\r\n").body(NOTES)).isNull();
    assertThat(
            client
                .method(HttpMethod.HEAD)
                .uri(answer(200, "Content-Length: 4\r\n\r\n"))
                .retrieve()
                .body(NOTES))
        .isNull();
  }

  @ParameterizedTest
  @MethodSource("clients")
  void aReplyThatIsCutShortIsAnError(RestClient client) {
    // Each pair of bytes is one empty element.
    assertThat(get(client, 200, "Content-Length: 4\r\n\r\n\n\0\n\0").body(NOTES)).hasSize(2);
    for (String part : List.of("\n\0", "")) {
      assertThatThrownBy(() -> get(client, 200, "Content-Length: 4\r\n\r\n" + part).body(NOTES))
          .isInstanceOf(RestClientException.class);
    }
  }

  @Test
  @SuppressWarnings({"deprecation", "removal"}) // Applications still use RestTemplate.
  void theInterceptorServesRestTemplateToo() {
    RestTemplate template = new RestTemplate();
    template.setMessageConverters(List.of(new TagwireHttpMessageConverter()));
    template.getInterceptors().add(new TagwireEmptyBodyInterceptor());

    assertThat(template.getForObject(answer(200, "Content-Length: 0\r\n\r\n"), Note.class))
        .isEqualTo(new Note("", 0));
  }

  @Test
  void bootsClientStillStreamsAnUpload() {
    boot()
        .requestFactory(new SimpleClientHttpRequestFactory())
        .build()
        .post()
        .uri(answer(204, "\r\n"))
        .body(out -> out.write(1))
        .retrieve()
        .toBodilessEntity();

    assertThat(requestHeaders.join()).contains("Transfer-Encoding: chunked");
  }

  @Configuration(proxyBeanMethods = false)
  @EnableAutoConfiguration
  static class WithHeader {
    @Bean
    static BeanPostProcessor addsHeader() {
      return new BeanPostProcessor() {
        @Override
        public Object postProcessBeforeInitialization(Object bean, String name) {
          return bean instanceof RestClient.Builder builder
              ? builder.defaultHeader("X-Mine", "yes")
              : bean;
        }
      };
    }
  }

  @Test
  void theApplicationsOwnChangesToBootsBuilderStay() throws Exception {
    try (App app = new App(WithHeader.class, "spring.main.web-application-type=none")) {
      app.bean(RestClient.Builder.class)
          .build()
          .get()
          .uri(answer(200, "Content-Length: 0\r\n\r\n"))
          .retrieve()
          .toBodilessEntity();
    }

    assertThat(requestHeaders.get()).anyMatch("X-Mine: yes"::equalsIgnoreCase);
  }
}
