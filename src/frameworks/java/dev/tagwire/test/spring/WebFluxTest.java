package dev.tagwire.test.spring;

import static dev.tagwire.test.spring.App.PROTOBUF;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tagwire.test.Note;
import dev.tagwire.test.peer.Peer;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.core.ParameterizedTypeReference;
import org.springframework.http.MediaType;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.reactive.function.client.WebClient;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** The peers are protobuf-java, and Spring's own codecs for its classes. */
@Tag("slow")
class WebFluxTest {
  private static final Note NOTE = new Note("Grüße", -1, List.of(new Note("", 0)));
  private static final MediaType TYPE = MediaType.APPLICATION_PROTOBUF;
  private static final String DELIMITED = PROTOBUF + ";delimited=true";
  private static final AtomicLong PRODUCED = new AtomicLong();

  @AutoClose
  private static final App APP =
      new App(
          Beans.class,
          "spring.main.web-application-type=reactive",
          "tagwire.max-request-size=1000B");

  @Configuration(proxyBeanMethods = false)
  @EnableAutoConfiguration
  @Import({Endpoints.class, Accounts.class, App.MixInsOfJackson2.class, App.MixInsOfJackson3.class})
  static class Beans {}

  @RestController
  static class Endpoints {
    @PostMapping("/note")
    Mono<Note> one(@RequestBody Mono<Note> body) {
      return body;
    }

    @PostMapping("/list")
    List<Note> list(@RequestBody List<Note> body) {
      return body;
    }

    @PostMapping("/stream")
    Flux<Note> stream(@RequestBody Flux<Note> body) {
      return body;
    }

    @PostMapping("/count")
    Mono<String> count(@RequestBody Flux<Note> body) {
      return body.count().map(String::valueOf);
    }

    @GetMapping("/nothing")
    Mono<Note> nothing() {
      return Mono.empty();
    }

    @GetMapping("/endless")
    Flux<Note> endless() {
      return Flux.generate(
          sink -> sink.next(new Note("x".repeat(100_000), (int) PRODUCED.incrementAndGet())));
    }
  }

  private static WebClient client() {
    return APP.bean(WebClient.Builder.class)
        .baseUrl(APP.url(""))
        .defaultHeader("Accept", PROTOBUF)
        .build();
  }

  private static byte[] delimited(Note... notes) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    for (Note note : notes) {
      note.toPeer().writeDelimitedTo(out);
    }
    return out.toByteArray();
  }

  @Test
  void aMonoIsOneMessageAndJsonRemainsTheDefault() throws Exception {
    byte[] bytes = NOTE.toPeer().toByteArray();
    HttpResponse<byte[]> json =
        APP.post("/note", PROTOBUF, "*/*", BodyPublishers.ofByteArray(bytes));

    assertThat(APP.post("/note", PROTOBUF, bytes).body()).isEqualTo(bytes);
    assertThat(App.text(json)).contains("\"text\":\"Grüße\"");
    assertThat(json.headers().allValues("Vary")).contains("Accept");
  }

  @Test
  void aFluxIsDelimitedMessagesHoweverItsChunksFall() throws Exception {
    byte[] bytes = delimited(NOTE, new Note("", 0), new Note("x".repeat(300), 2));
    List<byte[]> chunks =
        IntStream.range(0, bytes.length).mapToObj(i -> new byte[] {bytes[i]}).toList();
    HttpResponse<byte[]> response =
        APP.post("/stream", DELIMITED, PROTOBUF, BodyPublishers.ofByteArrays(chunks));

    assertThat(response.body()).isEqualTo(bytes);
    assertThat(response.headers().firstValue("Content-Type")).contains(DELIMITED);
  }

  @Test
  void springsOwnCodecsAgree() {
    assertThat(
            WebClient.create(APP.url("/stream"))
                .post()
                .contentType(TYPE)
                .accept(TYPE)
                .body(Flux.just(NOTE.toPeer(), NOTE.toPeer()), Peer.Note.class)
                .retrieve()
                .bodyToFlux(Peer.Note.class)
                .toIterable())
        .containsExactly(NOTE.toPeer(), NOTE.toPeer());
  }

  @Test
  void bootsClientReadsAndWritesEachForm() {
    ParameterizedTypeReference<List<Note>> notes = new ParameterizedTypeReference<>() {};
    Function<String, WebClient.RequestBodySpec> post =
        path -> client().post().uri(path).contentType(TYPE);

    assertThat(post.apply("/note").bodyValue(NOTE).retrieve().bodyToMono(Note.class).block())
        .isEqualTo(NOTE);
    assertThat(post.apply("/list").bodyValue(List.of(NOTE)).retrieve().bodyToMono(notes).block())
        .containsExactly(NOTE);
    assertThat(post.apply("/list").bodyValue(List.of()).retrieve().bodyToMono(notes).block())
        .isEmpty();
    assertThat(
            post.apply("/stream")
                .body(Flux.just(NOTE, NOTE), Note.class)
                .retrieve()
                .bodyToFlux(Note.class)
                .toIterable())
        .containsExactly(NOTE, NOTE);
    assertThat(client().get().uri("/nothing").retrieve().bodyToMono(Note.class).blockOptional())
        .isEmpty();
    assertThatThrownBy(
            () ->
                post.apply("/list")
                    .bodyValue(List.of(NOTE))
                    .retrieve()
                    .bodyToFlux(Note.class)
                    .blockLast())
        .hasStackTraceContaining("bodyToMono");
  }

  @Test
  void theLimitIsForEachMessage() throws Exception {
    Note near = new Note("x".repeat(990), 0);
    Note over = new Note("x".repeat(1000), 0);

    assertThat(
            App.text(
                APP.post(
                    "/count",
                    DELIMITED,
                    "*/*",
                    BodyPublishers.ofByteArray(delimited(near, near, near)))))
        .isEqualTo("3");
    assertThat(
            APP.post("/count", DELIMITED, "*/*", BodyPublishers.ofByteArray(delimited(near, over)))
                .statusCode())
        .isEqualTo(413);
    assertThat(APP.post("/note", PROTOBUF, over.toPeer().toByteArray()).statusCode())
        .isEqualTo(413);
  }

  @Test
  void aBadOrShortBodyIsA400() throws Exception {
    byte[] cut = Arrays.copyOf(delimited(NOTE), 5);

    assertThat(APP.post("/note", PROTOBUF, Note.damaged()).statusCode()).isEqualTo(400);
    assertThat(APP.post("/count", DELIMITED, "*/*", BodyPublishers.ofByteArray(cut)).statusCode())
        .isEqualTo(400);
  }

  @Test
  void aReaderThatWaitsHoldsTheWriterBack() {
    Note third =
        client()
            .get()
            .uri("/endless")
            .retrieve()
            .bodyToFlux(Note.class)
            .concatMap(note -> Mono.just(note).delayElement(Duration.ofMillis(300)), 1)
            .take(3)
            .blockLast();

    assertThat(third.count()).isEqualTo(3);
    // The sockets' buffers hold some megabytes.
    assertThat(PRODUCED).hasValueLessThan(500);
  }

  @ParameterizedTest
  @CsvSource({
    "user, 406",
    "users, 406",
    "vague, 406",
    "card, 406",
    "view, 406",
    "named, 200",
    "preset, 200"
  })
  void whatJacksonHidesTravelsOnlyWhereTheHandlerNamesProtobuf(String path, int status)
      throws Exception {
    HttpResponse<byte[]> response = APP.get("/accounts/" + path, PROTOBUF);

    assertThat(response.statusCode()).isEqualTo(status);
    assertThat(App.text(response).contains("secret")).isEqualTo(status == 200);
  }

  @Test
  void whatJacksonHidesCannotBeSent() throws Exception {
    assertThat(
            APP.post(
                    "/accounts/user",
                    PROTOBUF,
                    "*/*",
                    BodyPublishers.ofByteArray(new byte[] {18, 1, 97}))
                .statusCode())
        .isEqualTo(415);
  }

  @Test
  void aHandlerWithAViewFallsBackOnJson() throws Exception {
    assertThat(
            APP.get("/accounts/view", PROTOBUF + ", application/json;q=0.5")
                .headers()
                .firstValue("Content-Type"))
        .contains("application/json");
  }

  @Test
  void aByteBufferIsStillTheRawBody() {
    assertThat(
            client()
                .post()
                .uri("/note")
                .contentType(TYPE)
                .bodyValue(NOTE)
                .retrieve()
                .bodyToMono(ByteBuffer.class)
                .block())
        .isEqualTo(ByteBuffer.wrap(NOTE.toPeer().toByteArray()));
  }
}
