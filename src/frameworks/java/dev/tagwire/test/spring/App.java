package dev.tagwire.test.spring;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tagwire.Codecs;
import dev.tagwire.annotations.Adapter;
import dev.tagwire.annotations.Field;
import dev.tagwire.annotations.Presence;
import dev.tagwire.test.Event;
import dev.tagwire.test.Note;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.boot.jackson.autoconfigure.JsonMapperBuilderCustomizer;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.core.env.Environment;
import org.springframework.http.HttpEntity;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.client.RestClient;

/** A real Boot application on loopback, and a plain HTTP client for it. */
final class App implements AutoCloseable {
  static final String PROTOBUF = "application/x-protobuf";
  static final int LIMIT = 1000;

  private static final HttpClient HTTP =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  private final ConfigurableApplicationContext context;

  App(String... properties) {
    this(Beans.class, properties);
  }

  App(Class<?> beans, String... properties) {
    context =
        new SpringApplicationBuilder(beans)
            .properties(
                "server.address=127.0.0.1",
                "server.port=0",
                "spring.main.banner-mode=off",
                "server.shutdown=immediate",
                "spring.web.error.include-message=always",
                "spring.http.clients.imperative.factory=jdk",
                // These are the same two in Boot 3.
                "server.error.include-message=always",
                "spring.http.client.factory=jdk")
            .properties(properties)
            .run();
  }

  String url(String path) {
    return "http://127.0.0.1:" + context.getEnvironment().getProperty("local.server.port") + path;
  }

  <T> T bean(Class<T> type) {
    return context.getBean(type);
  }

  RestClient client() {
    return context.getBean(RestClient.Builder.class).baseUrl(url("")).build();
  }

  HttpResponse<byte[]> get(String path, String accept) throws Exception {
    return HTTP.send(
        HttpRequest.newBuilder(URI.create(url(path))).header("Accept", accept).build(),
        HttpResponse.BodyHandlers.ofByteArray());
  }

  HttpResponse<byte[]> post(String path, String type, byte[] body) throws Exception {
    return post(path, type, type, HttpRequest.BodyPublishers.ofByteArray(body));
  }

  HttpResponse<byte[]> post(String path, String type, String accept, HttpRequest.BodyPublisher body)
      throws Exception {
    HttpRequest request =
        HttpRequest.newBuilder(URI.create(url(path)))
            .header("Content-Type", type)
            .header("Accept", accept)
            .POST(body)
            .build();
    return HTTP.send(request, HttpResponse.BodyHandlers.ofByteArray());
  }

  static String text(HttpResponse<byte[]> response) {
    return new String(response.body(), UTF_8);
  }

  @Override
  public void close() {
    context.close();
  }

  @Configuration(proxyBeanMethods = false)
  @EnableAutoConfiguration
  @Import({
    Endpoints.class,
    NoteEchoes.class,
    Accounts.class,
    MixInsOfJackson2.class,
    MixInsOfJackson3.class
  })
  static class Beans {
    @Bean
    Codecs codecs(Environment environment) {
      Codecs.Builder codecs = Codecs.builder().adapter(new CharsetByName());
      int limit = environment.getProperty("app.limit", Integer.class, LIMIT);
      return limit == 0 ? codecs.build() : codecs.maxMessageBytes(limit).build();
    }
  }

  @Configuration(proxyBeanMethods = false)
  static class MixInsOfJackson2 {
    @Bean
    com.fasterxml.jackson.databind.Module oldMixIns() {
      return new com.fasterxml.jackson.databind.module.SimpleModule()
          .setMixInAnnotation(Accounts.Card.class, Accounts.CardMixIn.class);
    }
  }

  @Configuration(proxyBeanMethods = false)
  @ConditionalOnClass(JsonMapperBuilderCustomizer.class)
  static class MixInsOfJackson3 {
    @Bean
    JsonMapperBuilderCustomizer mixIns() {
      return mapper -> mapper.addMixIn(Accounts.Card.class, Accounts.CardMixIn.class);
    }
  }

  static final class CharsetByName implements Adapter<Charset, String> {
    @Override
    public String toWire(Charset charset) {
      return charset.name();
    }

    @Override
    public Charset fromWire(String name) {
      return Charset.forName(name);
    }
  }

  record Page<T>(@Field(1) List<T> values) {}

  record Stamp(@Field(1) long nanos, @Field(2) Charset charset) {}

  record Strict(@Field(tag = 1, presence = Presence.REQUIRED) String text) {}

  record Clash(@Field(1) String one, @Field(1) String other) {}

  record Untagged(long nanos) {}

  abstract static class Echoes<T> {
    @PostMapping("/note")
    T one(@RequestBody T body) {
      return body;
    }

    @PostMapping("/notes")
    List<T> many(@RequestBody List<T> body) {
      return body;
    }

    @PostMapping("/page")
    ResponseEntity<Page<T>> page(HttpEntity<Page<T>> entity) {
      return ResponseEntity.ok(entity.getBody());
    }

    @PostMapping("/array")
    T[] array(@RequestBody T[] body) {
      return body;
    }
  }

  @RestController
  static class NoteEchoes extends Echoes<Note> {}

  @RestController
  static class Endpoints {
    @PostMapping("/optional")
    Optional<Note> optional(@RequestBody Optional<Note> body) {
      return body;
    }

    @PostMapping("/vague")
    ResponseEntity<?> vague(@RequestBody Note body) {
      return ResponseEntity.ok(body);
    }

    @PostMapping("/later")
    CompletableFuture<List<Note>> later(@RequestBody List<Note> body) {
      return CompletableFuture.completedFuture(body);
    }

    @PostMapping("/events")
    List<Event> events(@RequestBody List<Event> body) {
      return body;
    }

    @PostMapping(
        path = "/counts",
        consumes = {PROTOBUF, "application/json"},
        produces = {"application/json", PROTOBUF})
    Map<String, Integer> counts(@RequestBody Map<String, Integer> body) {
      return body;
    }

    @PostMapping("/raw")
    byte[] raw(@RequestBody byte[] body) {
      return body;
    }

    @PostMapping("/strict")
    void strict(@RequestBody Strict body) {}

    @PostMapping("/clash")
    void clash(@RequestBody Clash body) {}

    @GetMapping("/stamp")
    Stamp stamp() {
      return new Stamp(5, UTF_8);
    }

    @GetMapping("/untagged")
    Untagged untagged() {
      return new Untagged(5);
    }

    @GetMapping("/bounded")
    <K extends Comparable<K>, E extends Enum<E>, L extends List<L>> Map<K, Map<E, L>> bounded() {
      return Map.of();
    }

    @GetMapping("/iterable")
    Iterable<Note> iterable() {
      return List.of(new Note("", 1));
    }

    @GetMapping("/absent")
    Optional<Note> absent() {
      return Optional.empty();
    }

    @GetMapping("/unwritable")
    Note unwritable() {
      return new Note("\ud800", 0);
    }
  }
}
