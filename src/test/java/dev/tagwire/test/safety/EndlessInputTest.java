package dev.tagwire.test.safety;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tagwire.Codec;
import dev.tagwire.Codecs;
import dev.tagwire.DecodeException;
import dev.tagwire.Serializer;
import dev.tagwire.annotations.Field;
import dev.tagwire.cli.Main;
import dev.tagwire.schema.Schema;
import dev.tagwire.test.support.Fork;
import dev.tagwire.test.text.Form;
import dev.tagwire.testkit.Jvm;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

@Tag("slow")
class EndlessInputTest {
  record Words(@Field(1) List<String> all) {}

  private static InputStream of(String text) {
    return new ByteArrayInputStream(text.getBytes(UTF_8));
  }

  private static InputStream endless(String start, String repeated) {
    byte[] block = repeated.repeat(1000).getBytes(UTF_8);
    return new SequenceInputStream(
        of(start),
        new InputStream() {
          private int next;

          @Override
          public int read() {
            byte[] one = new byte[1];
            return read(one, 0, 1) < 1 ? -1 : one[0] & 0xff;
          }

          @Override
          public int read(byte[] target, int offset, int room) {
            int count = Math.min(room, block.length - next);
            System.arraycopy(block, next, target, offset, count);
            next = (next + count) % block.length;
            return count;
          }
        });
  }

  private static InputStream failingAfter(String text) {
    return new SequenceInputStream(
        of(text),
        new InputStream() {
          @Override
          public int read() throws IOException {
            throw new IOException("the line is down");
          }

          @Override
          public int read(byte[] target, int offset, int room) throws IOException {
            return read();
          }
        });
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"JSON|{\"al\": 1, |{\"all\": [", "TEXT|al: 1, |all: ["})
  void textThatIsWrongAtItsStartIsRefusedThere(Form form, String wrong, String right) {
    Codec<Words> codec = Serializer.codec(Words.class);

    assertThatThrownBy(() -> form.parse(failingAfter(wrong), codec))
        .isInstanceOf(DecodeException.class)
        .hasMessageContainingAll("did you mean 'all'", "line 1");
    assertThatThrownBy(() -> form.parse(failingAfter(right), codec))
        .isInstanceOf(IOException.class)
        .hasMessage("the line is down");
  }

  @ParameterizedTest
  @EnumSource
  void aLongStreamGivesWhatItsStringGives(Form form) throws IOException {
    Codec<Words> codec = Serializer.codec(Words.class);
    Words words = new Words(List.of("é😀\n".repeat(10_000), "x".repeat(17 << 20), "last"));

    assertThat(form.parse(of(form.print(words, codec)), codec).equals(words)).isTrue();
  }

  /**
   * Prints the error for each stream. The limit is a quarter of the heap, as by default in 1 GB.
   */
  static final class Streams {
    public static void main(String[] args) throws IOException {
      Codec<Words> codec = Codecs.builder().maxMessageBytes(96 << 20).build().codec(Words.class);
      for (String value : List.of("x", "é\",\"")) {
        for (Form form : Form.values()) {
          try {
            form.parse(endless(form == Form.JSON ? "{\"all\":[\"" : "all:[\"", value), codec);
          } catch (DecodeException e) {
            System.out.println(e.problem().description());
          }
        }
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void utf16MayArriveByteByByte(Form form) throws IOException {
    Codec<Words> codec = Serializer.codec(Words.class);
    Words words = new Words(List.of("é😀"));
    InputStream slow =
        new ByteArrayInputStream(form.print(words, codec).getBytes(UTF_16)) {
          @Override
          public synchronized int read(byte[] target, int offset, int room) {
            return super.read(target, offset, Math.min(1, room));
          }
        };

    assertThat(form.parse(slow, codec)).isEqualTo(words);
  }

  @Test
  void anEndlessStreamMeetsTheLimitBeforeTheHeapIsFull() throws Exception {
    assertThat(Fork.run(Streams.class, "-Xmx384m").lines())
        .hasSize(4)
        .containsOnly("the text is longer than the limit of 100663296 characters");
  }

  /** Runs each command on an endless input, and prints its error and its exit code. */
  static final class Commands {
    public static void main(String[] args) {
      for (String command : args) {
        System.out.println(
            Main.run(endless("", "x"), System.out, System.out, command.split(",", -1)));
      }
    }
  }

  private static String run(String heap, String... commands) throws Exception {
    return Fork.run(Jvm.arguments(List.of(heap), Commands.class, commands));
  }

  @Test
  void theCommandLineNamesItsLimit(@TempDir Path folder) throws Exception {
    Path schema = Files.write(folder.resolve("set"), Schema.of(Words.class).toDescriptorSet());

    assertThat(
            run(
                    "-Xmx1g",
                    "decode,--schema," + schema + ",-",
                    "inspect,-",
                    "encode,--delimited,--schema," + schema + ",-")
                .split("\\R1(\\R|$)", 0))
        .hasSize(3)
        .allSatisfy(error -> assertThat(error).contains("than the limit of 268435456"));
  }

  @Test
  void aCrashHasAnExitCodeOfItsOwn() throws Exception {
    assertThat(run("-Xmx32m", "check,-,other")).contains("java -Xmx").endsWith("3");
  }
}
