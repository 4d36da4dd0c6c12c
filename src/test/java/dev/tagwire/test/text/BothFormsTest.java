package dev.tagwire.test.text;

import static dev.tagwire.test.support.Bytes.join;
import static dev.tagwire.test.support.Bytes.nested;
import static dev.tagwire.test.support.Bytes.string;
import static dev.tagwire.test.support.Bytes.varint;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.tagwire.Codec;
import dev.tagwire.Codecs;
import dev.tagwire.DecodeException;
import dev.tagwire.EncodeException;
import dev.tagwire.Problem;
import dev.tagwire.Serializer;
import dev.tagwire.UnknownFields;
import dev.tagwire.annotations.Field;
import dev.tagwire.annotations.ProtoName;
import dev.tagwire.annotations.ProtoType;
import dev.tagwire.annotations.Subtype;
import dev.tagwire.json.Json;
import dev.tagwire.schema.Difference;
import dev.tagwire.schema.TextFormat;
import dev.tagwire.schema.wellknown.Any;
import dev.tagwire.test.support.Fork;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Saved files and limits. A timeout here only stops work that would take hours. */
@Timeout(120)
class BothFormsTest {
  @ProtoName("p.Node")
  record Node(
      @Field(1) Node next,
      @Field(2) Map<String, Node> named,
      @Field(3) String text,
      @Field(4) long number,
      @Field(5) Any any) {}

  private static final Codec<Node> NODE = Serializer.codec(Node.class);

  @ParameterizedTest
  @EnumSource
  void aFileFromAWindowsEditorReadsLikeACleanOne(Form form) throws IOException {
    String value = "é😀".repeat(1000);
    String text =
        form.of("{\r\n\"text\": \"%s\"\r\n}\r\n", "# note\r\ntext: \"%s\"\r\n").formatted(value);
    for (String saved : List.of(text, "\uFEFF" + text)) {
      assertThat(form.parse(saved, NODE).text()).isEqualTo(value);
      for (Charset charset : List.of(UTF_8, UTF_16LE, UTF_16BE)) {
        ByteArrayInputStream in = new ByteArrayInputStream(saved.getBytes(charset));
        if (form == Form.JSON || charset.equals(UTF_8) || saved.startsWith("\uFEFF")) {
          assertThat(form.parse(in, NODE).text()).isEqualTo(value);
        } else {
          assertThatThrownBy(() -> form.parse(in, NODE))
              .isInstanceOf(DecodeException.class)
              .hasMessageContaining("UTF-16 without a byte order mark");
        }
      }
    }
    assertThatThrownBy(() -> form.parse(new ByteArrayInputStream(text.getBytes(ISO_8859_1)), NODE))
        .isInstanceOf(DecodeException.class)
        .hasMessageContainingAll("not valid UTF-8", "line 2");
  }

  @ParameterizedTest
  @EnumSource
  void halfACharacterInUtf16IsAnErrorWithItsPlace(Form form) {
    byte[] bytes = form.of("\uFEFF{\n\"text\": \"@\"}", "\uFEFF\ntext:   \"@\"").getBytes(UTF_16BE);
    bytes[new String(bytes, ISO_8859_1).indexOf('@') - 1] = (byte) 0xdc;
    assertThatThrownBy(() -> form.parse(new ByteArrayInputStream(bytes), NODE))
        .isInstanceOf(DecodeException.class)
        .hasMessageContainingAll("not valid UTF-16BE", "line 2, column 10");
  }

  @ParameterizedTest
  @EnumSource
  void aProblemHasItsKind(Form form) {
    assertThat(kindOf(form, form.of("{\"txet\": 1}", "txet: 1")))
        .isEqualTo(Problem.Kind.UNKNOWN_FIELD);
    assertThat(kindOf(form, form.of("{\"text\": \"a", "text:"))).isEqualTo(Problem.Kind.TRUNCATED);
    assertThat(kindOf(Form.JSON, "{} {}")).isEqualTo(Problem.Kind.TRAILING_INPUT);
  }

  private static Problem.Kind kindOf(Form form, String text) {
    return catchThrowableOfType(DecodeException.class, () -> form.parse(text, NODE))
        .problem()
        .kind();
  }

  enum Size {
    SMALL,
    LARGE
  }

  sealed interface Shape {}

  @Subtype(1)
  record Circle() implements Shape {}

  @Subtype(2)
  record Square() implements Shape {}

  record Config(
      @Field(tag = 1, type = ProtoType.STRING) List<Size> sizes,
      @Field(tag = 2, keyType = ProtoType.STRING) Map<Size, Integer> prices,
      @Field(3) Node node,
      @Field(4) java.util.Date date,
      @Field(5) Circle circle,
      @Field(6) java.time.LocalDate day,
      @Field(7) int last,
      @Field(9) List<Byte> small,
      UnknownFields unknown) {}

  @ParameterizedTest
  @EnumSource
  void aMisspeltConstantOfAnEnumByNameIsAnError(Form form) {
    Codec<Config> codec = Serializer.codec(Config.class);
    for (String text :
        List.of(
            form.of("{\"sizes\": [\"LARG\"]}", "sizes: 'LARG'"),
            form.of("{\"prices\": {\"LARG\": 1}}", "prices { key: 'LARG' }"))) {
      assertThatThrownBy(() -> form.parse(text, codec))
          .isInstanceOf(DecodeException.class)
          .hasMessageContaining("did you mean 'LARGE'?");
    }
    Config kept =
        codec.decode(
            join(
                string(1, "HUGE"), string(1, "SMALL"), nested(2, string(1, "HUGE"), varint(2, 1))));
    assertThat(form.print(kept, codec)).contains("SMALL").doesNotContain("HUGE");
    Config ignored =
        Json.of(codec)
            .ignoreUnknownNames()
            .decode("{\"sizes\": [\"HUGE\", \"SMALL\"], \"prices\": {\"HUGE\": 1}}");
    assertThat(codec.encode(ignored)).isEqualTo(string(1, "SMALL"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          "date": "2024-01-01T00:00:00.0001Z" | date { nanos: -1 }
          "circle": {"square": {}}            | circle { square {} }
          "circle": {}                        | circle {}
          "day": "soon"                       | day: 'soon'
          "small": [300]                      | small: [300]
          "small": [1, 300]                   | small: [1, 300]
          """)
  void whatTheClassRefusesIsOnItsOwnLine(String json, String text) {
    for (Form form : Form.values()) {
      String whole =
          form.of(
                  "{\"node\": {\"text\": \"%s\"},\n" + json + ",\n\"last\": 1}",
                  "node { text: '%s' }\n" + text + "\nlast: 1")
              .formatted("a".repeat(200));
      assertThatThrownBy(() -> form.parse(whole, Serializer.codec(Config.class)))
          .hasMessageContaining("(at line 2,");
    }
  }

  @Test
  void deepAnyAndLateErrorsFitASmallHeap() throws Exception {
    assertThat(Fork.run(SmallHeap.class, "-Xmx64m")).isEqualTo("printed 0 Config.day");
  }

  static final class SmallHeap {
    public static void main(String[] args) {
      Any any = Any.pack(new Node(null, null, "a".repeat(1_000_000), 0, null));
      for (int i = 0; i < 90; i++) {
        any = Any.pack(any);
      }
      Node node = new Node(null, Map.of(), null, 0, any);
      System.out.print(
          (Json.print(node).length() > 1_000_000 ? "printed " : "cut ")
              + Difference.between(node, node).size());
      try {
        Json.parse("{\"small\":[" + "1,".repeat(1_500_000) + "1],\"day\":\"x\"}", Config.class);
      } catch (DecodeException e) {
        System.out.print(" " + e.path());
      }
    }

    private SmallHeap() {}
  }

  private static String nest(int levels, String open, String close) {
    return open.repeat(levels) + close.repeat(levels);
  }

  @ParameterizedTest
  @EnumSource
  void theDepthLimitIsTheWires(Form form) {
    String single = form.of("\"next\":{", "next{");
    String entry = form.of("\"named\":{\"k\":{", "named{value{");
    String any = form.of("\"any\":{\"@type\":\"x/p.Node\",", "any{[x/p.Node]{");
    UnaryOperator<String> whole = fields -> form.of("{" + fields.replace(",}", "}") + "}", fields);
    for (List<String> level :
        List.of(
            List.of(single, "}", "100"),
            List.of(entry, "}}", "50"),
            List.of(any, form.of("}", "}}"), "50"))) {
      int most = Integer.parseInt(level.get(2));
      Node deepest = form.parse(whole.apply(nest(most, level.get(0), level.get(1))), NODE);
      assertThat(form.parse(form.print(deepest, NODE), NODE)).isEqualTo(deepest);
      for (int levels : new int[] {most + 1, 100_000}) {
        assertThatThrownBy(
                () -> form.parse(whole.apply(nest(levels, level.get(0), level.get(1))), NODE))
            .isInstanceOf(DecodeException.class)
            .hasMessageContainingAll("depth limit of 100", "maxDepth");
      }
    }
    Codec<Node> bottomless = Codecs.builder().maxDepth(Integer.MAX_VALUE).build().codec(Node.class);
    assertThatThrownBy(() -> form.parse(whole.apply(nest(500_000, single, "}")), bottomless))
        .isInstanceOf(DecodeException.class)
        .hasMessageContaining("stack");
  }

  @Test
  void skippedValuesHaveADepthLimitToo() {
    assertThatThrownBy(
            () -> Json.of(NODE).ignoreUnknownNames().decode("{\"x\":" + "[".repeat(100_000)))
        .hasMessageContaining("depth limit");
    assertThatThrownBy(() -> TextFormat.parse("gone {" + "a {".repeat(100_000), Order.class))
        .hasMessageContaining("depth limit");
  }

  @ParameterizedTest
  @EnumSource
  void theSizeLimitHoldsBothWaysAndEndsAnEndlessStream(Form form) {
    Codec<Node> small = Codecs.builder().maxMessageBytes(100).build().codec(Node.class);
    InputStream endless =
        new InputStream() {
          @Override
          public int read() {
            return ' ';
          }

          @Override
          public int read(byte[] bytes, int offset, int length) {
            Arrays.fill(bytes, offset, offset + length, (byte) ' ');
            return length;
          }
        };
    assertThatThrownBy(() -> form.parse(endless, small))
        .isInstanceOf(DecodeException.class)
        .hasMessageContaining("maxMessageBytes");
    assertThatThrownBy(() -> form.print(new Node(null, null, "\n".repeat(60), 0, null), small))
        .isInstanceOf(EncodeException.class)
        .hasMessageContaining("maxMessageBytes");
  }

  @ParameterizedTest
  @EnumSource
  void aLongNumberOrNameIsRefusedAndQuotedBriefly(Form form) {
    String digits = "1".repeat(5_000_000);
    for (String text :
        List.of(
            form.of("{\"number\":%s}", "number: %s"),
            form.of("{\"number\":\"%s\"}", "number: 0x%s"),
            form.of("{\"n%s\":1}", "n%s: 1"))) {
      assertThatThrownBy(() -> form.parse(text.formatted(digits), NODE))
          .isInstanceOf(DecodeException.class)
          .message()
          .hasSizeLessThan(300);
    }
  }

  @ParameterizedTest
  @EnumSource
  void manyCollidingKeysAndRepeatsAreNotQuadratic(Form form) {
    String fields =
        IntStream.range(0, 1 << 16)
            .mapToObj(
                i -> Integer.toBinaryString(i | 1 << 16).replace("0", "Aa").replace("1", "BB"))
            .map(form.of("\"%s\":{}", "next { named { key: '%s' } }")::formatted)
            .collect(
                Collectors.joining(",", form.of("{\"next\":{\"named\":{", ""), form.of("}}}", "")));
    assertThat(form.parse(fields, NODE).next().named()).hasSize(1 << 16);
  }
}
