package dev.tagwire.examples.spring;

import static org.springframework.http.MediaType.APPLICATION_PROTOBUF;

import dev.tagwire.Codecs;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.core.ParameterizedTypeReference;
import org.springframework.web.client.RestClient;

/** Starts on loopback, and calls itself. With the argument "serve", it stays up. */
@SpringBootApplication(proxyBeanMethods = false)
public final class BooksExample {
  private BooksExample() {}

  @Bean
  Codecs codecs() {
    return Codecs.builder().maxMessageBytes(1 << 20).build();
  }

  public static void main(String[] args) {
    ConfigurableApplicationContext application =
        new SpringApplicationBuilder(BooksExample.class)
            .properties(
                "server.address=127.0.0.1",
                "server.port=0",
                "logging.level.root=warn",
                "spring.main.banner-mode=off")
            .run();
    String url =
        "http://127.0.0.1:"
            + application.getEnvironment().getProperty("local.server.port")
            + "/books";
    if (List.of(args).contains("serve")) {
      System.out.println(url);
      return;
    }
    try (application) {
      call(application.getBean(RestClient.Builder.class).baseUrl(url).build());
    }
  }

  private static void call(RestClient client) {
    client
        .post()
        .contentType(APPLICATION_PROTOBUF)
        .body(new Book("Atlas", 320))
        .retrieve()
        .toBodilessEntity();
    List<Book> books =
        client
            .get()
            .accept(APPLICATION_PROTOBUF)
            .retrieve()
            .body(new ParameterizedTypeReference<>() {});

    byte[] bytes = client.get().accept(APPLICATION_PROTOBUF).retrieve().requiredBody(byte[].class);
    System.out.println("Read: " + Objects.requireNonNullElse(books, List.of()));
    System.out.println("As Protobuf: " + HexFormat.of().formatHex(bytes));
    System.out.println("As JSON: " + client.get().retrieve().body(String.class));
  }
}
