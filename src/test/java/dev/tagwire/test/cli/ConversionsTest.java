package dev.tagwire.test.cli;

import static dev.tagwire.test.support.Bytes.framed;
import static dev.tagwire.test.support.Bytes.hex;
import static dev.tagwire.test.support.Bytes.join;
import static dev.tagwire.test.support.Bytes.nested;
import static dev.tagwire.test.support.Bytes.repeat;
import static dev.tagwire.test.support.Bytes.string;
import static dev.tagwire.test.support.Bytes.varint;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tagwire.cli.Main;
import dev.tagwire.test.support.Bytes;
import dev.tagwire.test.support.Checkout;
import dev.tagwire.test.support.Cli;
import dev.tagwire.testkit.Jvm;
import dev.tagwire.testkit.Protoc;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ConversionsTest {
  private static final byte[] ORDER = join(varint(1, 7), nested(2, string(1, "é")), varint(3, 1));
  private static final String LINE =
      "{\"id\":\"7\",\"lines\":[{\"sku\":\"é\"}],\"state\":\"STATE_PAID\"}";

  @TempDir static Path folder;
  private static Path schema;

  @BeforeAll
  static void compile() throws IOException {
    schema =
        Files.write(
            folder.resolve("set"),
            Protoc.compile(folder, Map.of("shop.proto", Checkout.schema("shop.proto")))
                .toByteArray());
  }

  private static Cli run(byte[] input, String command, Object... options) {
    return Cli.piping(
        input,
        Stream.of(Stream.of(command, "--schema", schema), Stream.of(options), Stream.of("-"))
            .flatMap(words -> words)
            .toArray());
  }

  @Test
  void textIsProtocsAndOneRootNeedsNoType() throws IOException {
    byte[] text = Protoc.pipe(folder, List.of("--decode=shop.Order", "shop.proto"), ORDER);
    assertThat(
            Cli.piping(Bytes.gzip(ORDER), "decode", "--schema", folder.resolve("shop.proto"), "-")
                .succeeds()
                .bytes())
        .isEqualTo(text);
    assertThat(run(text, "encode").succeeds().bytes()).isEqualTo(ORDER);
    assertThat(run(string(1, "a"), "decode", "--type", "Line").succeeds().out())
        .isEqualTo("sku: \"a\"\n");
  }

  @Test
  void jsonGoesBothWaysHoweverItWasSaved() {
    String json = run(ORDER, "decode", "--to", "json").succeeds().out();
    assertThat(json).isEqualToIgnoringWhitespace(LINE);
    for (Charset charset : List.of(UTF_8, UTF_16LE, UTF_16BE)) {
      assertThat(
              run(("\uFEFF" + json.replace("\n", "\r\n")).getBytes(charset), "encode")
                  .succeeds()
                  .bytes())
          .isEqualTo(ORDER);
      byte[] lines = ("\uFEFF\r\n" + LINE + "\r\n\r\n" + LINE).getBytes(charset);
      assertThat(run(lines, "encode", "--delimited").succeeds().bytes())
          .isEqualTo(repeat(2, framed(ORDER)));
    }
    assertThat(run(join(ORDER, varint(99, 1)), "decode", "--to", "json").succeeds().err())
        .contains("unknown fields");
  }

  @Test
  void aStreamHasOneMessageOnEachLine() {
    byte[] frames = join(framed(new byte[0]), framed(ORDER), framed(new byte[0]));
    assertThat(run(frames, "decode", "--delimited").succeeds().out())
        .isEqualTo("{}\n" + LINE + "\n{}\n");
    assertThat(
            run(
                    run(frames, "decode", "--delimited", "--to", "text").bytes(),
                    "encode",
                    "--delimited")
                .succeeds()
                .bytes())
        .isEqualTo(frames);
  }

  @ParameterizedTest
  @ValueSource(strings = {"\n", "\r\n", "\r"})
  void aLineMayEndInAnyOfTheUsualWays(String end) {
    byte[] one = framed(varint(1, 1));
    byte[] two = framed(varint(1, 2));
    for (String last : List.of("", end)) {
      String text = String.join(end, "# note", "id: 1 # first", "# empty message", "id: 2") + last;
      assertThat(run(text.getBytes(UTF_8), "encode", "--delimited").succeeds().bytes())
          .isEqualTo(join(one, framed(new byte[0]), two));
      String json = String.join(end, "{\"id\": 1}", "", "{\"id\": 2}") + last;
      assertThat(run(json.getBytes(UTF_8), "encode", "--delimited").succeeds().bytes())
          .isEqualTo(join(one, two));
    }
    // Lines of an odd length put a CRLF across the edge of some chunk of the input.
    byte[] many = ("id: 1" + end).repeat(9000).getBytes(UTF_8);
    assertThat(run(many, "encode", "--delimited").succeeds().bytes()).isEqualTo(repeat(9000, one));
    run(String.join(end, "id: 1", "id: 2", "idd: 3").getBytes(UTF_8), "encode", "--delimited")
        .fails(1, "at line 3, column 1");
    run(String.join(end, "{}", "{}", LINE).getBytes(ISO_8859_1), "encode", "--delimited")
        .fails(1, "not valid UTF-8", "line 3");
    run(String.join(end, "", "", LINE).getBytes(ISO_8859_1), "encode")
        .fails(1, "not valid UTF-8", "line 3");
  }

  @Test
  void anEmptyLineOfTextIsAMessageOnlyOnRequest() {
    byte[] text = "id: 1\n \n\n".getBytes(UTF_8);
    assertThat(
            run(text, "encode", "--delimited").fails(1, "line 2 is empty", "--from text").bytes())
        .isEqualTo(hex("020801"));
    run("\n# note\nid: 1".getBytes(UTF_8), "encode", "--delimited").fails(1, "line 1 is empty");
    Cli run = run(text, "encode", "--delimited", "--from", "text").succeeds();
    assertThat(run.bytes()).isEqualTo(hex("020801 00 00"));
    assertThat(run.err()).hasLineCount(1).contains("line 2 is empty");
  }

  @Test
  void badDataNamesItsMessageOrLineAfterTheGoodOnes() {
    assertThat(
            run(join(framed(ORDER), hex("05 08")), "decode", "--delimited")
                .fails(1, "message 2: it is cut short")
                .out())
        .isEqualTo(LINE + "\n");
    run(hex("ffffffff07"), "decode", "--delimited").fails(1, "larger than the limit");
    run(hex("12 02 0a"), "decode").fails(1, "Order.lines[0]", "at byte");
    assertThat(
            run((LINE + "\n\n{\"idd\": 1}").getBytes(UTF_8), "encode", "--delimited")
                .fails(1, "did you mean 'id'? (at line 3, column 2)")
                .bytes())
        .isEqualTo(framed(ORDER));
    run(("{}\n" + LINE).getBytes(ISO_8859_1), "encode", "--delimited")
        .fails(1, "not valid UTF-8", "line 2");
    run(LINE.getBytes(UTF_8), "decode").fails(1, "tagwire encode");
    run(varint(1, 7), "encode").fails(1, "tagwire decode");
    run((LINE + "\n" + LINE).getBytes(UTF_8), "encode").fails(1, "add --delimited");
    run("{\n}".getBytes(UTF_8), "encode", "--delimited").fails(1, "on one line");
    run(new byte[0], "encode", "--from", "json").fails(1, "expected an object");
  }

  @Test
  void aMissingRequiredFieldIsOnlyAWarningAndACommentIsNoMessage() throws IOException {
    Path old =
        Files.writeString(
            folder.resolve("old.proto"),
            "syntax = 'proto2'; message M { required int32 a = 1; optional int32 b = 2; }");
    Cli run = Cli.piping(varint(2, 5), "decode", "--schema", old, "-").succeeds();
    assertThat(run.out() + run.err()).contains("b: 5", "M.a is required, but missing");
    assertThat(run("# note\nid: 7\n".getBytes(UTF_8), "encode", "--delimited").succeeds().bytes())
        .isEqualTo(framed(varint(1, 7)));
  }

  @Test
  void aWrongTypeOffersTheRightOnes() throws IOException {
    run(ORDER, "decode", "--type", "shop.Ordr").fails(2, "did you mean 'shop.Order'?");
    Path two =
        Files.writeString(
            folder.resolve("two.proto"),
            "syntax = 'proto3'; message A {} message B { map<string, B> b = 1; }");
    Cli.piping(ORDER, "decode", "--schema", two, "-")
        .fails(2, "2 messages that no other message contains; choose with --type from A, B");
    Cli.run("decode", "--schema", "-", "-").fails(2, "only one input");
  }

  @Test
  void diffPrintsEachPathAndExitsWithOne() throws IOException {
    Path file = Files.write(folder.resolve("order.pb"), ORDER);
    assertThat(run(join(varint(3, 1), ORDER), "diff", file).succeeds().out()).isEmpty();
    Cli changed = run(join(ORDER, varint(1, 8)), "diff", file);
    assertThat(List.of(changed.exitCode(), changed.out())).containsExactly(1, "id: 7 -> 8\n");
    assertThat(
            run(
                    join(framed(ORDER), framed(varint(1, 2))),
                    "diff",
                    "--delimited",
                    Files.write(file, framed(ORDER)))
                .out())
        .isEqualTo("message 2: (absent) -> shop.Order { id: 2 }\n");
  }

  @Test
  void aStreamLargerThanTheHeapPassesBothWays() throws Exception {
    Path frames =
        Files.write(folder.resolve("many.pb"), repeat(4000, framed(string(4, "a".repeat(10_000)))));
    List<ProcessBuilder> steps = new ArrayList<>();
    for (String command : List.of("decode", "encode")) {
      List<String> arguments =
          Jvm.arguments(
              List.of("-Xmx24m", "-XX:TieredStopAtLevel=1"),
              Main.class,
              command,
              "--schema",
              schema.toString(),
              "--delimited",
              "-");
      steps.add(
          new ProcessBuilder(Jvm.command(arguments))
              .redirectError(ProcessBuilder.Redirect.INHERIT));
    }
    steps.get(0).redirectInput(frames.toFile());
    steps.get(1).redirectOutput(folder.resolve("copy.pb").toFile());
    for (Process process : ProcessBuilder.startPipeline(steps)) {
      assertThat(process.waitFor()).isZero();
    }
    assertThat(Files.mismatch(frames, folder.resolve("copy.pb"))).isEqualTo(-1);
  }
}
