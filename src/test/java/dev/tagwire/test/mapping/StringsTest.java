package dev.tagwire.test.mapping;

import static dev.tagwire.test.support.Bytes.hex;
import static dev.tagwire.test.support.Bytes.join;
import static dev.tagwire.test.support.Bytes.nested;
import static dev.tagwire.test.support.Bytes.string;
import static dev.tagwire.test.support.Bytes.varint;
import static dev.tagwire.test.support.Check.bothWays;
import static dev.tagwire.test.support.Check.decodeError;
import static dev.tagwire.test.support.Check.encodeError;
import static dev.tagwire.test.support.Check.read;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tagwire.annotations.Field;
import dev.tagwire.annotations.OneOf;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class StringsTest {
  sealed interface Choice {}

  record Chosen(@Field(4) String text) implements Choice {}

  record Texts(
      @Field(1) String text,
      @Field(2) List<String> list,
      @Field(3) Map<String, String> map,
      @OneOf Choice choice) {}

  record Text(@Field(1) String text) {}

  @ParameterizedTest
  @ValueSource(
      ints = {0, '?', 0x7f, 0x80, 0xff, 0x100, 0x7ff, 0x800, 0xfffd, 0xffff, 0x1f600, 0x10ffff})
  void eachKindOfCharacterSurvivesEveryPathAtEveryPlace(int codePoint) {
    String character = Character.toString(codePoint);
    for (int length :
        new int[] {0, 1, 2, 3, 6, 7, 8, 15, 16, 31, 64, 127, 128, 4095, 4096, 70_000}) {
      String padding = "a".repeat(length);
      for (String text :
          List.of(
              padding + character,
              character + padding,
              "a" + character.repeat(length),
              character.repeat(length) + "a")) {
        bothWays(
            new Texts(text, List.of(text), Map.of(text, text), new Chosen(text)),
            string(1, text),
            string(2, text),
            nested(3, string(1, text), string(2, text)),
            string(4, text));
      }
    }
  }

  /** Short texts are checked in overlapping words, and long ones are guessed from a few places. */
  @ParameterizedTest
  @ValueSource(strings = {"\u0080", "\u0141", "\u8041", "\ufffd"})
  void oneCharacterBeyondAsciiIsFoundAtAnyIndex(String character) {
    for (int before = 0; before < 70; before++) {
      for (int after = 0; before + after < 70; after++) {
        String text = "a".repeat(before) + character + "b".repeat(after);
        bothWays(new Text(text), string(1, text));
        byte[] broken = text.getBytes(UTF_8);
        broken[before] = (byte) 0x80;
        decodeError(Text.class, nested(1, broken))
            .hasMessageEndingWith("(at byte " + (2 + before) + ")");
      }
    }
  }

  @Test
  void everyCharacterSurvives() {
    int[] all = IntStream.rangeClosed(0, 0x10ffff).filter(c -> c < 0xd800 || c > 0xdfff).toArray();
    for (int start = 0; start < all.length; start += 256) {
      String text = new String(all, start, 256);
      bothWays(new Text(text), string(1, text));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "d83d, 0",
    "de00, 0",
    "0061 d83d, 1",
    "d83d 0061, 0",
    "d83d de00 de00, 2",
    "d83d d83d de00, 0"
  })
  void aLoneSurrogateIsAnError(String units, int index) {
    String broken = ByteBuffer.wrap(hex(units)).asCharBuffer().toString();
    for (int before : new int[] {0, 30, 1023, 5000}) {
      // Long text is converted in blocks, from its end.
      for (int after : new int[] {0, 4093, 4094, 4095, 4096}) {
        encodeError(new Text("a".repeat(before) + broken + "a".repeat(after)))
            .hasMessageStartingWith(
                "Text.text: the string has a lone surrogate at index " + (before + index) + ",");
      }
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "80",
        "bf",
        "c0 80",
        "c1 bf",
        "c2",
        "c2 41",
        "e0 80 80",
        "e0 9f bf",
        "e2 82",
        "e2 82 41",
        "ed a0 80",
        "ed a0 bd ed b8 80",
        "f0 80 80 80",
        "f0 8f bf bf",
        "f0 9f 98",
        "f0 9f 41 80",
        "f4 90 80 80",
        "f5 80 80 80",
        "f8 88 80 80 80",
        "ff"
      })
  void malformedUtf8IsAnErrorAtItsByte(String malformed) {
    for (String before : List.of("", "abcdefghijklmnopq", "é\ufffd", "€".repeat(30))) {
      byte[] valid = before.getBytes(UTF_8);
      // The next field's tag would complete a character that is cut short.
      byte[] message = join(nested(1, valid, hex(malformed)), varint(16, 1));
      decodeError(Text.class, message)
          .hasMessageStartingWith("Text.text: the string is not valid UTF-8")
          .hasMessageEndingWith("(at byte " + (2 + valid.length) + ")");
    }
  }

  @Test
  void anyShortSequenceGetsTheJdksStrictVerdict() {
    byte[] edges = hex("00 7f 80 8f 90 9f a0 bf c0 c2 c3 c4 df e0 e1 ed ef f0 f1 f4 f5");
    Random random = new Random(1);
    for (int i = 0; i < 50_000; i++) {
      byte[] bytes = new byte[1 + random.nextInt(4)];
      for (int j = 0; j < bytes.length; j++) {
        bytes[j] = edges[random.nextInt(edges.length)];
      }
      try {
        String text = UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
        assertThat(read(Text.class, nested(1, bytes)).text()).isEqualTo(text);
      } catch (CharacterCodingException e) {
        decodeError(Text.class, nested(1, bytes)).hasMessageContaining("not valid UTF-8");
      }
    }
  }
}
