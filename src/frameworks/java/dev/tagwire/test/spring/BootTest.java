package dev.tagwire.test.spring;

import static dev.tagwire.test.spring.App.PROTOBUF;
import static dev.tagwire.test.spring.App.text;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.springframework.http.MediaType.APPLICATION_PROTOBUF;

import dev.tagwire.DecodeException;
import dev.tagwire.spring.TagwireHttpMessageConverter;
import dev.tagwire.test.Event;
import dev.tagwire.test.Note;
import dev.tagwire.test.Tally;
import dev.tagwire.test.peer.Peer;
import dev.tagwire.testkit.Javac;
import java.io.ByteArrayInputStream;
import java.net.URLClassLoader;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.core.ParameterizedTypeReference;
import org.springframework.web.client.RestClient;
import org.springframework.web.client.RestClientException;

/** What the jar's presence alone does. The caller is protobuf-java, or RestClient. */
class BootTest {
  private static final Note NOTE = new Note("Grüße", -1, List.of(new Note("", 0)));
  private static final Peer.Notes NOTES =
      Peer.Notes.newBuilder()
          .addValues(NOTE.toPeer())
          .addValues(Peer.Note.getDefaultInstance())
          .build();

  @AutoClose private static final App APP = new App();

  @ParameterizedTest
  @ValueSource(strings = {PROTOBUF, "application/protobuf", "application/x-protobuf;charset=UTF-8"})
  void aMessageGoesThereAndBackInEachMediaType(String type) throws Exception {
    for (String path : List.of("/note", "/optional", "/vague")) {
      HttpResponse<byte[]> response = APP.post(path, type, NOTE.toPeer().toByteArray());

      assertThat(response.headers().firstValue("Content-Type")).as(path).contains(type);
      assertThat(response.headers().firstValueAsLong("Content-Length"))
          .hasValue(NOTE.toPeer().getSerializedSize());
      assertThat(Peer.Note.parseFrom(response.body())).isEqualTo(NOTE.toPeer());
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"/notes", "/page", "/array", "/later"})
  void genericBodiesKeepTheirElements(String path) throws Exception {
    assertThat(Peer.Notes.parseFrom(APP.post(path, PROTOBUF, NOTES.toByteArray()).body()))
        .isEqualTo(NOTES);
    assertThat(
            text(APP.post(path, PROTOBUF, "*/*", BodyPublishers.ofByteArray(NOTES.toByteArray()))))
        .contains("\"text\":\"Grüße\"");
  }

  @ParameterizedTest
  @ValueSource(strings = {"/note", "/notes", "/page", "/optional", "/counts"})
  void zeroBytesAreAMessage(String path) throws Exception {
    HttpResponse<byte[]> response = APP.post(path, PROTOBUF, new byte[0]);

    assertThat(response.statusCode()).isEqualTo(200);
    assertThat(response.headers().firstValue("Content-Type")).contains(PROTOBUF);
    assertThat(response.body()).isEmpty();
  }

  @Test
  void typesWithoutTagsAreCarriedWhereNamedAndRawBytesAreLeftAlone() throws Exception {
    assertThat(APP.post("/counts", PROTOBUF, Tally.of("ba").peerBytes()).body())
        .isEqualTo(Tally.of("ba").peerBytes());
    assertThat(APP.post("/raw", PROTOBUF, Note.damaged()).body()).isEqualTo(Note.damaged());
  }

  @Test
  void theApplicationsCodecsAreUsed() throws Exception {
    assertThat(APP.get("/stamp", PROTOBUF).body())
        .asHexString()
        .isEqualToIgnoringCase("0805" + "12055554462d38");
  }

  @Test
  void theApplicationsJsonStaysAsItWas() throws Exception {
    for (String accept :
        List.of(
            "*/*",
            "application/*",
            "application/json",
            "application/json, " + PROTOBUF + ";q=0.5")) {
      assertThat(text(APP.get("/stamp", accept))).isEqualTo("{\"nanos\":5,\"charset\":\"UTF-8\"}");
    }
    assertThat(APP.post("/note", "application/json", new byte[0]).statusCode()).isEqualTo(400);
    assertThat(APP.client().post().uri("/raw").body(new Note("a", 1)).retrieve().body(String.class))
        .startsWith("{");
  }

  @Test
  void aTypeVariableThatBoundsItselfIsLeftToJackson() throws Exception {
    assertThat(text(APP.get("/bounded", "*/*"))).isEqualTo("{}");
  }

  @Test
  void anIterableIsAList() throws Exception {
    assertThat(Peer.Notes.parseFrom(APP.get("/iterable", PROTOBUF).body()).getValuesList())
        .containsExactly(new Note("", 1).toPeer());
  }

  @Test
  void aClassThatNeedsAnAbsentLibraryIsLeftToOthers(@TempDir Path folder) throws Exception {
    String source =
        "class Gone {} class ByMethod { void use(Gone gone) {} } class ByField { Gone gone; } record ByArgument(java.util.List<Gone> all) {}";
    try (URLClassLoader loader = Javac.load(folder, Map.of("Gone", source))) {
      Files.delete(folder.resolve("classes/Gone.class"));
      for (String name : List.of("ByMethod", "ByField", "ByArgument")) {
        assertThat(new TagwireHttpMessageConverter().canWrite(loader.loadClass(name), null))
            .as(name)
            .isFalse();
      }
    }
  }

  @Test
  void aBadBodyIsA400WithThePath() throws Exception {
    assertThat(APP.post("/note", PROTOBUF, Note.damaged()).statusCode()).isEqualTo(400);
    assertThat(APP.post("/strict", PROTOBUF, new byte[0]).statusCode()).isEqualTo(400);
    assertThat(text(APP.post("/note", PROTOBUF, "*/*", BodyPublishers.ofByteArray(Note.damaged()))))
        .contains("Note.parts[1].text");
  }

  @ParameterizedTest
  @CsvSource({"0, 200", "1, 413", "50000, 413"})
  void anOversizedBodyIsA413WithOrWithoutALength(int excess, int status) throws Exception {
    byte[] body = new Note("x".repeat(App.LIMIT - 3 + excess), 0).toPeer().toByteArray();

    assertThat(APP.post("/note", PROTOBUF, body).statusCode()).isEqualTo(status);
    assertThat(
            APP.post(
                    "/note",
                    PROTOBUF,
                    PROTOBUF,
                    BodyPublishers.ofInputStream(() -> new ByteArrayInputStream(body)))
                .statusCode())
        .isEqualTo(status);
  }

  @Test
  void otherFailuresHaveTheirOwnStatus() throws Exception {
    assertThat(APP.get("/untagged", PROTOBUF).statusCode()).isEqualTo(406);
    assertThat(APP.get("/nowhere", PROTOBUF).statusCode()).isEqualTo(404);
    assertThat(APP.get("/unwritable", PROTOBUF).statusCode()).isEqualTo(500);
    assertThat(APP.post("/notes", PROTOBUF + ";delimited=true", NOTES.toByteArray()).statusCode())
        .isEqualTo(415);
    HttpResponse<byte[]> clash = APP.post("/clash", PROTOBUF, "*/*", BodyPublishers.ofString("a"));
    assertThat(clash.statusCode()).isEqualTo(500);
    assertThat(text(clash)).contains("tag 1 is used by both");
  }

  private static RestClient.RequestBodySpec post(String path) {
    return APP.client()
        .post()
        .uri(path)
        .contentType(APPLICATION_PROTOBUF)
        .accept(APPLICATION_PROTOBUF);
  }

  @Test
  void restClientWritesAndReads() {
    ParameterizedTypeReference<List<Note>> notes = new ParameterizedTypeReference<>() {};
    List<Note> list = List.of(NOTE, new Note("", 0));
    List<Event> events = List.of(new Event.Opened("EUR"), new Event.Closed());

    assertThat(post("/raw").body(NOTE).retrieve().body(byte[].class))
        .isEqualTo(NOTE.toPeer().toByteArray());
    assertThat(post("/raw").body(list, notes).retrieve().body(byte[].class))
        .isEqualTo(NOTES.toByteArray());
    assertThat(post("/raw").body(list).retrieve().body(byte[].class))
        .isEqualTo(NOTES.toByteArray());
    assertThat(post("/raw").body(NOTES.toByteArray()).retrieve().body(notes)).isEqualTo(list);
    assertThat(
            post("/events")
                .body(events)
                .retrieve()
                .body(new ParameterizedTypeReference<List<Event>>() {}))
        .isEqualTo(events);
    assertThat(post("/notes").body(List.of()).retrieve().body(notes)).isEmpty();
  }

  @Test
  void restClientsFailuresAreItsOwn() {
    assertThatThrownBy(() -> post("/raw").body(Note.damaged()).retrieve().body(Note.class))
        .isInstanceOf(RestClientException.class)
        .hasRootCauseInstanceOf(DecodeException.class);
    assertThatThrownBy(() -> post("/raw").body(new byte[App.LIMIT + 1]).retrieve().body(Note.class))
        .isInstanceOf(RestClientException.class)
        .rootCause()
        .hasMessageContaining("limit of 1000 bytes");
    assertThatThrownBy(
            () -> post("/raw").body(List.of(NOTE, Tally.of("a"))).retrieve().toBodilessEntity())
        .hasMessageContaining("ParameterizedTypeReference");
  }
}
