package dev.tagwire.test.spring;

import static dev.tagwire.test.spring.Accounts.PROTO_JSON;
import static dev.tagwire.test.spring.App.PROTOBUF;
import static dev.tagwire.test.spring.App.text;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.springframework.http.MediaType.APPLICATION_JSON;
import static org.springframework.http.MediaType.APPLICATION_PROTOBUF;
import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.get;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.tagwire.spring.TagwireHttpMessageConverter;
import dev.tagwire.test.Tally;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.http.converter.json.MappingJackson2HttpMessageConverter;
import org.springframework.test.web.servlet.MockMvc;
import org.springframework.test.web.servlet.setup.MockMvcBuilders;

/** Which endpoints get a Protobuf form, and what caches are told about it. */
class ExposureTest {
  private static final String JSON = "application/json";

  /** Field 1 is "ann", and field 2 is "secret". */
  private static final byte[] BYTES = HexFormat.of().parseHex("0a03616e6e" + "1206736563726574");

  @AutoClose private static final App APP = new App("tagwire.json.enabled=true");

  private static HttpResponse<byte[]> post(String path, String type, byte[] body) throws Exception {
    return APP.post("/accounts" + path, type, "*/*", BodyPublishers.ofByteArray(body));
  }

  private static List<String> vary(HttpResponse<?> response) {
    return response.headers().allValues("Vary").stream()
        .flatMap(line -> Stream.of(line.split(", ?", -1)))
        .toList();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"/user", "/users", "/lazy", "/vague", "/json", "/wildcard", "/card", "/view"})
  void noClientReadsAHiddenField(String path) throws Exception {
    for (String accept : List.of(PROTOBUF, "application/protobuf")) {
      assertThat(APP.get("/accounts" + path, accept).statusCode()).isEqualTo(406);
    }
    assertThat(text(APP.get("/accounts" + path, PROTO_JSON))).doesNotContain("secret");
    HttpResponse<byte[]> json = APP.get("/accounts" + path, JSON);
    assertThat(json.statusCode()).isEqualTo(200);
    assertThat(text(json)).doesNotContain("secret");
    assertThat(vary(json)).isEmpty();
  }

  @Test
  void aClientThatPrefersProtobufGetsJson() throws Exception {
    assertThat(text(APP.get("/accounts/users", PROTOBUF + ", application/json;q=0.5")))
        .isEqualTo("[{\"name\":\"ann\"}]");
  }

  @ParameterizedTest
  @ValueSource(strings = {"/user", "/card", "/view"})
  void noClientWritesAHiddenField(String path) throws Exception {
    byte[] json =
        "{\"password\":\"secret\",\"pin\":\"secret\",\"text\":\"secret\"}".getBytes(UTF_8);

    assertThat(post(path, PROTOBUF, BYTES).statusCode()).isEqualTo(415);
    assertThat(post(path, PROTOBUF, new byte[0]).statusCode()).isEqualTo(415);
    assertThat(text(post(path, JSON, json))).doesNotContain("secret");
    assertThat(text(post(path, PROTO_JSON, json))).doesNotContain("secret");
  }

  @Test
  void aHandlerThatNamesTheMediaTypeCarriesEveryTaggedField() throws Exception {
    String protoJson = "{\"name\":\"ann\",\"password\":\"secret\"}";

    assertThat(APP.get("/accounts/named", PROTOBUF).body()).isEqualTo(BYTES);
    assertThat(APP.get("/accounts/preset", "*/*").body()).isEqualTo(BYTES);
    assertThat(text(APP.get("/accounts/named", PROTO_JSON))).isEqualTo(protoJson);
    assertThat(text(APP.get("/accounts/named", JSON))).isEqualTo("{\"name\":\"ann\"}");
    assertThat(text(post("/named", PROTOBUF, BYTES))).isEqualTo("secret");
    assertThat(text(post("/named", PROTO_JSON, protoJson.getBytes(UTF_8)))).isEqualTo("secret");
  }

  @Test
  void aClientSendsAHiddenFieldOnlyWhereItNamesProtobuf() {
    Accounts.Card card = new Accounts.Card("ann", "secret");

    assertThat(
            APP.client()
                .post()
                .uri("/raw")
                .contentType(APPLICATION_JSON)
                .body(card)
                .retrieve()
                .body(String.class))
        .isEqualTo("{\"name\":\"ann\"}");
    assertThat(
            APP.client()
                .post()
                .uri("/raw")
                .contentType(APPLICATION_PROTOBUF)
                .body(card)
                .retrieve()
                .body(byte[].class))
        .isEqualTo(BYTES);
    assertThat(APP.client().get().uri("/accounts/preset").retrieve().body(Accounts.User.class))
        .isEqualTo(Accounts.USER);
  }

  @Test
  void anEndpointWithoutAnAnnotatedClassStaysAsItWas() throws Exception {
    HttpResponse<byte[]> refused = post("/totals", PROTOBUF, Tally.of("a").peerBytes());
    HttpResponse<byte[]> json = APP.get("/accounts/totals", PROTOBUF + ", */*;q=0.5");

    assertThat(refused.statusCode()).isEqualTo(415);
    assertThat(refused.headers().firstValue("Accept").orElseThrow()).doesNotContain("protobuf");
    assertThat(APP.get("/accounts/totals", PROTOBUF).statusCode()).isEqualTo(406);
    assertThat(text(json)).isEqualTo("{\"a\":1}");
    assertThat(vary(json)).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {JSON, PROTOBUF, "*/*"})
  void anEndpointWithTwoFormsVariesByAccept(String accept) throws Exception {
    for (String path : List.of("/stamp", "/iterable", "/accounts/any", "/accounts/named")) {
      assertThat(vary(APP.get(path, accept))).as(path).containsExactly("Accept");
    }
    assertThat(vary(APP.post("/later", PROTOBUF, accept, BodyPublishers.noBody())))
        .containsExactly("Accept");
    assertThat(vary(APP.get("/accounts/cached", accept)))
        .containsExactlyInAnyOrder("Accept", "Cookie");
  }

  @Test
  void aResponseThatIsNotModifiedVariesToo() {
    var response =
        APP.client()
            .get()
            .uri("/accounts/cached")
            .ifNoneMatch("\"1\"")
            .retrieve()
            .toBodilessEntity();

    assertThat(response.getStatusCode().value()).isEqualTo(304);
    assertThat(response.getHeaders().getVary()).containsExactlyInAnyOrder("Accept", "Cookie");
  }

  @Test
  @SuppressWarnings("removal") // Applications still use Jackson 2.
  void theRulesHoldWithoutBootAndWithJackson2() throws Exception {
    ObjectMapper mapper =
        new ObjectMapper().addMixIn(Accounts.Card.class, Accounts.CardMixIn.class);
    MockMvc mvc =
        MockMvcBuilders.standaloneSetup(new Accounts())
            .setMessageConverters(
                new MappingJackson2HttpMessageConverter(mapper), new TagwireHttpMessageConverter())
            .build();

    assertThat(
            mvc.perform(get("/accounts/card").accept(PROTOBUF))
                .andReturn()
                .getResponse()
                .getStatus())
        .isEqualTo(406);
    assertThat(
            mvc.perform(get("/accounts/any").accept(JSON))
                .andReturn()
                .getResponse()
                .getHeaders("Vary"))
        .containsExactly("Accept");
  }
}
