package dev.tagwire.test.spring;

import static dev.tagwire.test.spring.App.PROTOBUF;
import static dev.tagwire.test.spring.App.text;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tagwire.test.Note;
import java.io.ByteArrayInputStream;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RequestLimitTest {
  /** The body has no length, so the server reads all of it before it answers. */
  private static HttpResponse<byte[]> post(App app, String type, byte[] body) throws Exception {
    return app.post(
        "/note", type, "*/*", BodyPublishers.ofInputStream(() -> new ByteArrayInputStream(body)));
  }

  /** A tag and a length of this size take five bytes. */
  private static byte[] note(int size) {
    return new Note("x".repeat(size - 5), 0).toPeer().toByteArray();
  }

  @ParameterizedTest
  @CsvSource({
    "0, other=1, 4194304, tagwire.max-request-size",
    "0, tagwire.max-request-size=5MB, 5242880, tagwire.max-request-size",
    "6000000, other=1, 6000000, maxMessageBytes"
  })
  void aRequestHasFourMebibytesUnlessASettingReplacesThem(
      int maxMessageBytes, String property, int limit, String advice) throws Exception {
    try (App app =
        new App(
            "app.limit=" + maxMessageBytes,
            property,
            "tagwire.json.enabled=true",
            "spring.mvc.problemdetails.enabled=true")) {
      assertThat(app.post("/note", PROTOBUF, note(limit)).statusCode()).isEqualTo(200);
      HttpResponse<byte[]> refused = post(app, PROTOBUF, note(limit + 1));
      assertThat(refused.statusCode()).isEqualTo(413);
      assertThat(text(refused)).contains("limit of " + limit + " bytes", advice);
      byte[] json = ("{}" + " ".repeat(limit - 1)).getBytes(UTF_8);
      assertThat(post(app, "application/json", json).statusCode()).isEqualTo(413);
    }
  }
}
