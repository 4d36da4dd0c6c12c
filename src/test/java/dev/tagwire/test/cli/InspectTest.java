package dev.tagwire.test.cli;

import static dev.tagwire.test.support.Bytes.framed;
import static dev.tagwire.test.support.Bytes.hex;
import static dev.tagwire.test.support.Bytes.join;
import static dev.tagwire.test.support.Bytes.nested;
import static dev.tagwire.test.support.Bytes.peer;
import static dev.tagwire.test.support.Bytes.repeat;
import static dev.tagwire.test.support.Bytes.string;
import static dev.tagwire.test.support.Bytes.varint;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.tagwire.test.support.AllTypes;
import dev.tagwire.test.support.Bytes;
import dev.tagwire.test.support.Cli;
import dev.tagwire.test.support.RandomMessages;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class InspectTest {
  private static final byte[] MESSAGE = join(varint(1, 150), string(2, "testing"));
  private static final String TREE =
      """
           0  1: varint 150  (zigzag 75)
           3  2: len 7  "testing"
      """;

  @Test
  void itShowsOffsetsWireTypesAndReadings() {
    byte[] bytes =
        join(
            varint(1, -2),
            nested(2, string(1, "a long enough name"), varint(2, 1)),
            peer(out -> out.writeFloat(3, 1.5f)),
            peer(out -> out.writeDouble(4, -2)),
            nested(5, hex("03 8e02 9ea705")),
            hex("33 0801 34"),
            string(7, "hi"),
            nested(8, hex("0000c03f 000020c1")),
            string(9, "é\u202e\n"),
            string(10, ""));
    assertThat(Cli.piping(bytes, "inspect", "-").succeeds().out())
        .isEqualTo(
            """
                 0  1: varint -2  (unsigned 18446744073709551614, zigzag 9223372036854775807)
                11  2: len 22  message
                13    1: len 18  "a long enough name"
                33    2: varint 1  (zigzag -1, true)
                35  3: i32 1069547520  (float 1.5)
                40  4: i64 -4611686018427387904  (unsigned 13835058055282163712, double -2.0)
                49  5: len 6  bytes 03 8e 02 9e a7 05  (varints 3 270 86942)
                57  6: group
                58    1: varint 1  (zigzag -1, true)
                61  7: len 2  "hi", or a message
                63    13: varint 105  (zigzag -53)
                65  8: len 8  bytes 00 00 c0 3f 00 00 20 c1  (doubles -524288.1245117188, floats 1.5 -10.0)
                75  9: len 6  "é\\u202e\\n"
                83  10: len 0  ""
            """);
  }

  @Test
  void damagedInputShowsAllThatCanBeReadAndWhereItBroke() {
    byte[] whole = join(varint(1, 150), nested(2, varint(1, 0), string(2, "a long enough name")));
    Cli run =
        Cli.piping(Arrays.copyOf(whole, 15), "inspect", "-")
            .fails(1, "field 2 is missing 12 of its 22 bytes (at byte 15)");
    assertThat(run.out()).contains("1: varint 150", "1: varint 0", "\"a long\"", "15  damaged");
    assertThat(
            Cli.piping(join(MESSAGE, hex("0f 0102")), "inspect", "-")
                .fails(1, "wire type 7 does not exist (at byte 12)")
                .out())
        .startsWith(TREE)
        .endsWith("unread: 0f 01 02\n");
  }

  @Test
  void everyCutOfAMessageEndsInOneLineOrNone() throws IOException {
    byte[] message = new RandomMessages(3).next(AllTypes.TWINS.prototype("Groups")).toByteArray();
    for (int length = 1; length <= Math.min(200, message.length); length++) {
      byte[] cut = Arrays.copyOf(message, length);
      boolean valid =
          catchThrowable(() -> com.google.protobuf.UnknownFieldSet.parseFrom(cut)) == null;
      Cli run = Cli.piping(cut, "inspect", "-");
      assertThat(valid ? run.succeeds().out() : run.fails(1, "at byte").out()).isNotEmpty();
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --hex    | 089601120774657374696e67
          --hex    | 08 96 01 12 07 74\\n65 73 74 69 6E 67\\n
          --hex    | {0x8, 0x96, 0x01, 0x12, 0x07, 0x74, 0x65, 0x73, 0x74, 0x69, 0x6e, 0x67}
          --hex    | 08-96-01:12:07:74:65:73:74:69:6e:67
          --hex    | \\x089601120774657374696e67
          --base64 | CJYBEgd0ZXN0aW5n
          --base64 | "CJYBEgd0\\nZXN0aW5n"
          --base64 | CJY=ARIHdGVzdGluZw
          """)
  void textReadsHoweverItWasSaved(String form, String text) {
    String lines = text.replace("\\n", "\r\n");
    for (Charset charset : List.of(UTF_8, UTF_16LE, UTF_16BE)) {
      var unmarked = Cli.piping(lines.getBytes(charset), "inspect", form, "-");
      if (charset.equals(UTF_8)) {
        assertThat(unmarked.succeeds().out()).isEqualTo(TREE);
      } else {
        unmarked.fails(1, "UTF-16 without a byte order mark");
      }
      assertThat(
              Cli.piping(("\uFEFF" + lines).getBytes(charset), "inspect", form, "-")
                  .succeeds()
                  .out())
          .isEqualTo(TREE);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --hex    | 08 96\\n01 zz         | 2:4: 'z' is not hex
          --hex    | 08 961                | 1:4: an odd number of digits
          --hex    | 00000000: 0896 01     | this dump has offsets
          --hex    | [10, -96]             | 1:6: '-' is not hex
          --base64 | CJYB*                 | 1:5: '*' is not base64
          --base64 | CJYBE                 | ends in the middle of a byte
          """)
  void badTextIsRefusedWithItsPlace(String form, String text, String problem) {
    Cli.piping(text.replace("\\n", "\n").getBytes(UTF_8), "inspect", form, "-").fails(1, problem);
  }

  @Test
  void theTextMayBeTheArgument() {
    assertThat(Cli.run("inspect", "--hex", hex(MESSAGE)).succeeds().out()).isEqualTo(TREE);
    Cli.run("inspect", "--hex", "missing.hex").fails(2, "no such file");
  }

  @Test
  void gzipIsUnpackedEvenWhenCutOrInSeveralMembers() throws IOException {
    byte[] packed = join(Bytes.gzip(varint(1, 150)), Bytes.gzip(string(2, "testing")));
    assertThat(Cli.piping(packed, "inspect", "-").succeeds().out()).isEqualTo(TREE);
    assertThat(
            Cli.piping(Base64.getEncoder().encode(packed), "inspect", "--base64", "-")
                .succeeds()
                .out())
        .isEqualTo(TREE);
    assertThat(
            Cli.piping(Arrays.copyOf(packed, packed.length - 4), "inspect", "-")
                .fails(1, "gzip data is cut short")
                .out())
        .isEqualTo(TREE);
  }

  @Test
  void aDamagedFrameDoesNotHideTheNext() {
    byte[] frames = join(framed(hex("0f")), framed(new byte[0]), framed(varint(1, 3)));
    assertThat(
            Cli.piping(frames, "inspect", "--delimited", "-")
                .fails(1, "message 1: wire type 7")
                .out())
        .endsWith(
            """
                 2  message 2, 0 bytes
                 3  message 3, 2 bytes
                 4    1: varint 3  (zigzag -2)
            """);
    Cli.piping(hex("ffffffff07 0801"), "inspect", "--delimited", "-")
        .fails(1, "only 2 of its 2147483647 bytes");
    Cli.piping(hex("00 80"), "inspect", "--delimited", "-")
        .fails(1, "message 2 has no valid length (at byte 1)");
  }

  @Test
  void longValuesAreShortenedUnlessAskedFor() {
    byte[] bytes = string(1, "~".repeat(300));
    assertThat(Cli.piping(bytes, "inspect", "-").out())
        .endsWith("\"" + "~".repeat(200) + "\" ...\n");
    assertThat(Cli.piping(bytes, "inspect", "--full", "-").out()).contains("~".repeat(300));
  }

  @Test
  void deepNestingEndsWithoutOverflow() {
    byte[] bytes = varint(1, 1);
    for (int i = 0; i < 3000; i++) {
      bytes = nested(1, bytes);
    }
    assertThat(Cli.piping(bytes, "inspect", "-").succeeds().out()).hasLineCount(101);
    Cli.piping(repeat(100_000, hex("0b")), "inspect", "-").fails(1, "nested too deeply");
    Cli.piping(repeat(100_000, hex("0aff7f")), "inspect", "-").fails(1, "at byte");
  }
}
