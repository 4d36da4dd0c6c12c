package dev.tagwire.test.text;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.json.PackageVersion;
import dev.tagwire.Codecs;
import dev.tagwire.annotations.Field;
import dev.tagwire.json.Json;
import dev.tagwire.schema.wellknown.Any;
import dev.tagwire.schema.wellknown.Empty;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What differs between Jackson's versions. CI runs it with several, by -Dtagwire.jackson. */
class JacksonVersionsTest {
  record Texts(@Field(1) String text, @Field(2) Map<String, String> map, @Field(3) Any any) {}

  record Node(@Field(1) List<Node> children) {}

  @BeforeAll
  static void theVersionIsTheOneThatWasAskedFor() {
    String asked = System.getProperty("tagwire.jackson");
    if (asked != null) {
      assertThat(PackageVersion.VERSION).hasToString(asked);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {0xe9, 0xd7ff, 0xe000, 0xf900, 0xff0c, 0xfffd, 0x1f600, 0x20000, 0x10ffff})
  void everyCharacterIsWrittenAsItself(int codePoint) throws IOException {
    String one = Character.toString(codePoint);
    // The long ones cross Jackson's buffers, with a pair of surrogates at either parity.
    for (String text : List.of(one, one + "a" + one, one.repeat(9000), "a" + one.repeat(9000))) {
      Any empty = Any.pack(new Empty());
      Any any = new Any(text + "/" + empty.typeName(), empty.value(), empty.unknownFields());
      Texts texts = new Texts(text, Map.of(text, text), any);
      String expected =
          "{'text':'%s','map':{'%1$s':'%1$s'},'any':{'@type':'%1$s/google.protobuf.Empty'}}"
              .formatted(text)
              .replace('\'', '"');
      ByteArrayOutputStream stream = new ByteArrayOutputStream();
      Json.of(Texts.class).encode(texts, stream);
      assertThat(stream.toByteArray()).isEqualTo(expected.getBytes(UTF_8));
      assertThat(Json.parse(expected, Texts.class)).isEqualTo(texts);
    }
  }

  @Test
  void aKeyWithAPairOfSurrogatesStillHasItsEscapes() {
    assertThat(Json.of(Texts.class).pretty().encode(new Texts(null, Map.of("😀\"\n", ""), null)))
        .isEqualTo("{\n  \"map\": {\n    \"😀\\\"\\n\": \"\"\n  }\n}");
  }

  @Test
  void jacksonsOwnLimitsDoNotApply() {
    Texts longKey = new Texts(null, Map.of("k".repeat(60_000), ""), null);
    assertThat(Json.parse(Json.print(longKey), Texts.class)).isEqualTo(longKey);

    // Each level is an object and an array, and Jackson allows 1,000 of those.
    String deep = "{\"children\":[".repeat(510) + "{}" + "]}".repeat(510);
    Json<Node> json = Json.of(Codecs.builder().maxDepth(510).build().codec(Node.class));
    assertThat(json.encode(json.decode(deep))).isEqualTo(deep);
  }
}
