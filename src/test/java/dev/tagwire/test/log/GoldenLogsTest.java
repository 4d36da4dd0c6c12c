package dev.tagwire.test.log;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tagwire.log.Compression;
import dev.tagwire.log.LogWriter;
import dev.tagwire.log.RecordLog;
import dev.tagwire.schema.Schema;
import dev.tagwire.test.support.Checkout;
import dev.tagwire.test.support.Fork;
import dev.tagwire.testkit.Javac;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.io.ByteOrderMark;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The files of format version 1 never change. Python reads them too. */
class GoldenLogsTest {
  @TempDir Path folder;

  private static Path golden(Compression compression) {
    return Logs.GOLDEN.resolve(compression.name().toLowerCase(Locale.ROOT) + ".log");
  }

  @ParameterizedTest
  @CsvSource({"NONE, 0", "DEFLATE, 1", "LZ4, 2", "ZSTD, 3"})
  void itOpensWholeAndTakesMore(Compression compression, int number) throws IOException {
    Path file = Files.copy(golden(compression), folder.resolve("a"));
    byte[] bytes = Files.readAllBytes(file);
    assertThat(bytes[Format.blocks(bytes).get(1).start() + 45]).isEqualTo((byte) number);
    assertThat(Logs.all(Logs.write(file, compression, 10, 10), Event.class))
        .isEqualTo(Event.range(0, 310));
  }

  @Test
  void aBlockIsWhatTheFormatPageSays() throws IOException {
    Path file = Logs.write(folder.resolve("a"), Compression.NONE, 0, 1);
    byte[] start = Files.readAllBytes(file);
    assertThat(start).startsWith(HexFormat.of().parseHex("8954574c4f470d0a01000000"));
    try (LogWriter<Event> log = RecordLog.append(file, Event.class)) {
      log.append(new Event(150, null));
      log.append(new Event(0, null));
    }
    assertThat(file)
        .hasBinaryContent(Format.withBlock(start, 2, HexFormat.of().parseHex("0308960100"), 5, 0));
  }

  @Test
  void aMissingCompressorIsNamedOnEitherPath() throws Exception {
    String main =
        """
        package app;
        import dev.tagwire.log.*;
        import java.nio.file.*;
        public record Main(@dev.tagwire.annotations.Field(1) long id) {
          public static void main(String[] args) {
            for (Compression compression : Compression.values()) {
              String name = compression.name().toLowerCase(java.util.Locale.ROOT) + ".log";
              try (LogReader<Main> log = RecordLog.read(Path.of(args[0], name), Main.class)) {
                System.out.println(log.stream().count());
              } catch (Exception e) {
                System.out.println(e.getMessage());
              }
              try (LogWriter<Main> log = RecordLog.append(Path.of(args[1], name), Main.class, compression)) {
                log.append(new Main(1));
              } catch (Exception e) {
                System.out.println("writing: " + e.getMessage());
              }
            }
          }
        }
        """;
    Path[] ours = {
      Checkout.locationOf(Schema.class),
      Checkout.locationOf(ByteOrderMark.class),
      Checkout.locationOf(RecordLog.class)
    };
    String module = "module app { requires dev.tagwire.log; opens app to dev.tagwire; }";
    Path classes =
        Javac.compile(
            folder,
            Map.of("module-info", module, "app.Main", main),
            "-p",
            Checkout.libraryPath(ours));
    String path = Checkout.libraryPath(ours) + File.pathSeparator + classes;
    String lz4 = "the compression LZ4 needs at.yawk.lz4:lz4-java; add that dependency";
    String zstd = "the compression ZSTD needs com.github.luben:zstd-jni; add that dependency";

    assertThat(run("-cp", path, "app.Main").lines())
        .containsExactly("300", "300", lz4, "writing: " + lz4, zstd, "writing: " + zstd);
    assertThat(run("-p", path, "-m", "app/app.Main"))
        .contains(
            lz4 + ", and 'requires org.lz4.java;'",
            zstd + ", and 'requires com.github.luben.zstd_jni;'");
    assertThat(folder.resolve("lz4.log")).doesNotExist();

    for (Class<?> library :
        List.of(net.jpountz.lz4.LZ4Factory.class, com.github.luben.zstd.Zstd.class)) {
      path += File.pathSeparator + Checkout.locationOf(library);
    }
    assertThat(
            run(
                    "--enable-native-access=com.github.luben.zstd_jni",
                    "--add-modules=org.lz4.java,com.github.luben.zstd_jni",
                    "-p",
                    path,
                    "-m",
                    "app/app.Main")
                .lines())
        .containsExactly("300", "300", "300", "300");
  }

  private String run(String... launch) throws Exception {
    return Fork.run(
        Stream.concat(Stream.of(launch), Stream.of(Logs.GOLDEN.toString(), folder.toString()))
            .toList());
  }
}
