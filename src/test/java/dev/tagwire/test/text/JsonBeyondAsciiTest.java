package dev.tagwire.test.text;

import static dev.tagwire.test.support.Bytes.hex;
import static dev.tagwire.test.support.Bytes.nested;
import static dev.tagwire.test.support.Bytes.string;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.protobuf.Struct;
import com.google.protobuf.util.JsonFormat;
import dev.tagwire.Codec;
import dev.tagwire.Codecs;
import dev.tagwire.DecodeException;
import dev.tagwire.EncodeException;
import dev.tagwire.Serializer;
import dev.tagwire.UnknownFields;
import dev.tagwire.annotations.Adapter;
import dev.tagwire.annotations.EnumValue;
import dev.tagwire.annotations.Field;
import dev.tagwire.annotations.Message;
import dev.tagwire.json.Json;
import dev.tagwire.schema.Schema;
import dev.tagwire.schema.wellknown.Any;
import java.io.IOException;
import java.util.Base64;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Text beyond ASCII passes between JSON and a codec beside the bytes, which must never show. */
class JsonBeyondAsciiTest {
  record Text(@Field(1) String text) {}

  record Texts(@Field(1) String text, @Field(2) Map<String, String> map) {}

  @ParameterizedTest
  @ValueSource(strings = {"é", "日本", "😀", "é\"", "é\\", "é\n\u0001", "😀\t", "\uffff"})
  void thePeerReadsItAndItReadsThePeer(String piece) throws IOException {
    for (String text :
        List.of(
            piece, "a" + piece.repeat(30) + "a", piece + "a".repeat(9000), piece.repeat(9000))) {
      Texts texts = new Texts(text, Map.of(text, text));
      for (Json<Texts> json : List.of(Json.of(Texts.class), Json.of(Texts.class).pretty())) {
        Struct.Builder theirs = Struct.newBuilder();
        JsonFormat.parser().merge(json.encode(texts), theirs);
        assertThat(theirs.getFieldsOrThrow("text").getStringValue()).isEqualTo(text);
        assertThat(
                theirs
                    .getFieldsOrThrow("map")
                    .getStructValue()
                    .getFieldsOrThrow(text)
                    .getStringValue())
            .isEqualTo(text);
        assertThat(json.decode(JsonFormat.printer().print(theirs))).isEqualTo(texts);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"é\ud83d", "\ude00é", "\ud83d\ud83d\ude00", "\ud83d\ude00\ude00"})
  void aLoneSurrogateIsAnErrorWithItsPath(String broken) {
    assertThatThrownBy(() -> Json.print(new Text(broken)))
        .isInstanceOf(EncodeException.class)
        .hasMessageStartingWith("Text.text: the string has a lone surrogate");
    assertThatThrownBy(() -> Json.print(new Texts(null, Map.of(broken, ""))))
        .hasMessageStartingWith("Texts.map.key: the string has a lone surrogate");
    assertThatThrownBy(() -> Json.parse("{\"text\":\"" + broken + "\"}", Text.class))
        .isInstanceOf(DecodeException.class)
        .hasMessageStartingWith("Text.text: the string has a lone surrogate");
  }

  @Test
  void theSizeLimitCountsTheRealBytes() {
    Json<Text> json = Json.of(Codecs.builder().maxMessageBytes(100).build().codec(Text.class));
    Text fits = new Text("日".repeat(32));
    assertThat(json.decode(json.encode(fits))).isEqualTo(fits);
    Text tooLarge = new Text("日".repeat(33));
    assertThatThrownBy(() -> json.encode(tooLarge)).hasMessageContaining("limit of 100 bytes");
    assertThatThrownBy(() -> json.decode(Json.print(tooLarge)))
        .hasMessageContaining("limit of 100 bytes");
  }

  record Sorted(@Field(1) Set<String> texts) {}

  @Test
  void aDeterministicCodecSortsTheTextItself() {
    Codec<Sorted> codec = Serializer.codec(Sorted.class).deterministic();
    Sorted sorted = new Sorted(new LinkedHashSet<>(List.of("ö", "ü", "ä")));
    assertThat(Json.print(sorted, codec)).isEqualTo("{\"texts\":[\"ä\",\"ö\",\"ü\"]}");
  }

  @Message(messageSet = true)
  record Items(@Field(tag = 4, name = "[dev.tagwire.test.text.item]") Text item) {}

  record Opaque(@Field(1) Any any, @Field(2) Items items, @Field(3) String after) {}

  @Test
  void anAnyAndAMessageSetHoldTheRealBytes() {
    Opaque opaque = new Opaque(Any.pack(new Text("é")), new Items(new Text("ü")), "ö");
    Json<Opaque> json = Json.of(Opaque.class).withAnyTypes(Schema.of(Text.class));
    assertThat(json.encode(opaque)).contains("\"é\"", "\"ü\"", "\"ö\"");
    assertThat(json.decode(json.encode(opaque))).isEqualTo(opaque);
  }

  /** Holds a message as its bytes. */
  static final class AsBytes implements Adapter<Text, byte[]> {
    @Override
    public byte[] toWire(Text text) {
      return Serializer.encode(text);
    }

    @Override
    public Text fromWire(byte[] bytes) {
      return Serializer.decode(bytes, Text.class);
    }
  }

  record Nesting(@Field(1) String first, @Field(tag = 2, adapter = AsBytes.class) Text inner) {}

  private static String nesting(byte[] inner) {
    return "{\"first\":\"é\",\"inner\":\"" + Base64.getEncoder().encodeToString(inner) + "\"}";
  }

  @Test
  void anAdaptersOwnCallsNeitherWriteNorFollowAReference() {
    assertThat(Json.print(new Nesting("é", new Text("ü")))).isEqualTo(nesting(string(1, "ü")));
    assertThatThrownBy(() -> Json.parse(nesting(nested(1, hex("ff 00000000"))), Nesting.class))
        .hasMessageContaining("not valid UTF-8");
  }

  enum Color {
    @EnumValue(1)
    RED
  }

  record Shop(@Field(1) Map<String, Color> colors, UnknownFields unknown) {}

  @Test
  void anEntryThatIsKeptAsUnknownHoldsItsRealKeyAndYieldsToAnEdit() {
    Shop shop = Json.parse("{\"colors\":[{\"key\":\"é\"}]}", Shop.class);
    assertThat(Serializer.encode(shop)).isEqualTo(nested(1, string(1, "é")));
    shop.colors().put("é", Color.RED);
    assertThat(Json.print(shop)).isEqualTo("{\"colors\":[{\"key\":\"é\",\"value\":\"RED\"}]}");
  }
}
