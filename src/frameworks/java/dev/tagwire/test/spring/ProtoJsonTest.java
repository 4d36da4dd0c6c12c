package dev.tagwire.test.spring;

import static dev.tagwire.test.spring.App.PROTOBUF;
import static dev.tagwire.test.spring.App.text;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.util.JsonFormat;
import dev.tagwire.test.Note;
import dev.tagwire.test.peer.Peer;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.core.ParameterizedTypeReference;
import org.springframework.http.MediaType;
import org.springframework.web.client.RestClient;

class ProtoJsonTest {
  private static final String JSON = "application/json";
  private static final Peer.Note NOTE = new Note("Grüße", 0, List.of(new Note("", 2))).toPeer();
  private static final JsonFormat.Printer PEER =
      JsonFormat.printer().omittingInsignificantWhitespace();

  @AutoClose
  private static final App APP =
      new App("tagwire.json.enabled=true", "spring.mvc.problemdetails.enabled=true");

  @ParameterizedTest
  @ValueSource(strings = {JSON, "application/protobuf+json"})
  void annotatedClassesTravelAsProtoJson(String type) throws Exception {
    Peer.Notes notes = Peer.Notes.newBuilder().addValues(NOTE).build();

    assertThat(text(APP.post("/note", type, PEER.print(NOTE).getBytes(UTF_8))))
        .isEqualTo(PEER.print(NOTE));
    assertThat(text(APP.post("/notes", type, PEER.print(notes).getBytes(UTF_8))))
        .isEqualTo(PEER.print(notes));
    assertThat(text(APP.get("/stamp", "*/*"))).isEqualTo("{\"nanos\":\"5\",\"charset\":\"UTF-8\"}");
  }

  @Test
  void aStatedCharsetIsReadAndTheAnswerIsUtf8() throws Exception {
    HttpResponse<byte[]> response =
        APP.post("/note", JSON + ";charset=ISO-8859-1", PEER.print(NOTE).getBytes(ISO_8859_1));

    assertThat(text(response)).isEqualTo(PEER.print(NOTE));
    assertThat(response.headers().firstValue("Content-Type")).contains(JSON + ";charset=UTF-8");
    assertThat(APP.post("/note", JSON, PEER.print(NOTE).getBytes(ISO_8859_1)).statusCode())
        .isEqualTo(400);
  }

  @Test
  void otherTypesAndTheBinaryFormAreAsBefore() throws Exception {
    assertThat(text(APP.get("/absent", JSON))).isEqualTo("null");
    assertThat(text(APP.get("/bounded", JSON))).isEqualTo("{}");
    assertThat(text(APP.get("/untagged", JSON))).isEqualTo("{\"nanos\":5}");
    assertThat(text(APP.post("/counts", JSON, "{\"a\":1}".getBytes(UTF_8)))).isEqualTo("{\"a\":1}");
    assertThat(APP.post("/note", PROTOBUF, NOTE.toByteArray()).body())
        .isEqualTo(NOTE.toByteArray());
  }

  @Test
  void badAndOversizedBodiesHaveTheirStatus() throws Exception {
    assertThat(APP.post("/note", JSON, "{\"count\":true}".getBytes(UTF_8)).statusCode())
        .isEqualTo(400);
    assertThat(APP.post("/note", PROTOBUF, Note.damaged()).statusCode()).isEqualTo(400);
    HttpResponse<byte[]> oversized =
        APP.post("/note", JSON, "*/*", BodyPublishers.ofString("{}" + " ".repeat(App.LIMIT)));
    assertThat(oversized.statusCode()).isEqualTo(413);
    assertThat(text(oversized)).contains("limit of 1000 bytes");
  }

  @Test
  void restClientFollowsIt() {
    RestClient.RequestBodySpec post =
        APP.client().post().uri("/notes").contentType(MediaType.APPLICATION_JSON);
    List<Note> notes = List.of(Note.of(NOTE));
    ParameterizedTypeReference<List<Note>> type = new ParameterizedTypeReference<>() {};

    assertThat(post.body(notes, type).retrieve().body(type)).isEqualTo(notes);
    assertThat(APP.client().get().uri("/absent").retrieve().body(Note.class)).isNull();
  }
}
