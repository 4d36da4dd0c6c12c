package dev.tagwire.test.log;

import static dev.tagwire.test.support.Bytes.join;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Arrays.copyOfRange;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tagwire.Codecs;
import dev.tagwire.annotations.Field;
import dev.tagwire.log.Compression;
import dev.tagwire.log.Damage;
import dev.tagwire.log.DamagedLogException;
import dev.tagwire.log.LogReader;
import dev.tagwire.log.LogWriter;
import dev.tagwire.log.RecordLog;
import dev.tagwire.test.log.Format.Span;
import dev.tagwire.test.support.Cli;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("slow")
class DamageTest {
  private static final int EVENTS = 60;

  @TempDir Path folder;
  private Path file;

  @BeforeEach
  void nameTheFile() {
    file = folder.resolve("events.log");
  }

  private byte[] threeBlocks(Compression compression) throws IOException {
    return Files.readAllBytes(Logs.write(file, compression, EVENTS, EVENTS / 3));
  }

  private static List<Event> without(long first, long count) {
    return Stream.concat(
            Event.range(0, first).stream(), Event.range(first + count, EVENTS).stream())
        .toList();
  }

  /** Reading stops there, and a writer changes nothing. */
  private void assertDamagedAt(byte[] bytes, long offset, long goodRecords) throws IOException {
    Logs.Result result = Logs.read(Logs.put(file, bytes), false);
    assertThat(result.events()).isEqualTo(Event.range(0, goodRecords));
    assertThat(result.error())
        .isInstanceOfSatisfying(
            DamagedLogException.class, e -> assertThat(e.offset()).isEqualTo(offset))
        .hasMessageContainingAll(file.toString(), "at byte " + offset, "skipDamage");
    assertThatThrownBy(() -> RecordLog.append(file, Event.class))
        .isInstanceOf(DamagedLogException.class);
    assertThat(file).hasBinaryContent(bytes);
  }

  private void assertTorn(byte[] bytes, long goodBytes, long goodRecords) throws IOException {
    assertThat(Logs.read(Logs.put(file, bytes), false))
        .isEqualTo(new Logs.Result(Event.range(0, goodRecords), null, List.of()));
    try (LogWriter<Event> log = RecordLog.append(file, Event.class)) {
      assertThat(log.tornBytes()).isEqualTo(bytes.length - goodBytes);
      log.append(Event.of(goodRecords));
    }
    assertThat(Logs.all(file, Event.class)).isEqualTo(Event.range(0, goodRecords + 1));
  }

  @ParameterizedTest
  @EnumSource(names = {"NONE", "ZSTD"})
  void aCutAtAnyByteIsATornTail(Compression compression) throws IOException {
    byte[] whole = threeBlocks(compression);
    for (int length = 0; length <= whole.length; length++) {
      long goodBytes = length < Format.FILE_HEADER ? 0 : Format.FILE_HEADER;
      long records = 0;
      for (Span block : Format.blocks(whole)) {
        goodBytes = block.end() <= length ? block.end() : goodBytes;
        records += block.end() <= length ? block.count() : 0;
      }
      assertTorn(Arrays.copyOf(whole, length), goodBytes, records);
    }
  }

  @ParameterizedTest
  @EnumSource
  void aFlipOfAnyByteIsDamageThatCostsOnlyItsBlock(Compression compression) throws IOException {
    byte[] whole = threeBlocks(compression);
    for (int i = 0; i < whole.length; i++) {
      int at = i;
      Span hit =
          Format.blocks(whole).stream()
              .filter(block -> block.holds(at))
              .findAny()
              .orElse(new Span(0, Format.FILE_HEADER, 0, 0));
      byte[] bytes = whole.clone();
      bytes[at] ^= (byte) (1 << at % 8);
      assertDamagedAt(bytes, hit.start(), hit.firstRecord());

      Logs.Result skipped = Logs.read(file, true);
      assertThat(skipped.events()).isEqualTo(without(hit.firstRecord(), hit.count()));
      boolean lastHeader = hit.end() == whole.length && at < hit.start() + Format.HEADER;
      assertThat(skipped.damages())
          .singleElement()
          .usingRecursiveComparison()
          .ignoringFields("problem")
          .isEqualTo(
              new Damage(
                  hit.start(),
                  hit.end() - hit.start(),
                  hit.firstRecord(),
                  lastHeader ? OptionalLong.empty() : OptionalLong.of(hit.count()),
                  ""));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 55, 56, 4096, 200_000})
  void zerosAreATornTailOnlyIfNothingFollows(int zeros) throws IOException {
    byte[] whole = threeBlocks(Compression.NONE);
    assertTorn(join(whole, new byte[zeros]), whole.length, EVENTS);
    assertDamagedAt(join(whole, new byte[zeros], new byte[] {1}), whole.length, EVENTS);

    Span last = Format.blocks(whole).get(3);
    assertDamagedAt(
        join(
            Arrays.copyOf(whole, last.start()),
            new byte[zeros],
            copyOfRange(whole, last.start(), last.end())),
        last.start(),
        40);
    assertThat(Logs.read(file, true).events()).isEqualTo(Event.range(0, EVENTS));
  }

  @Test
  void aWholeBlockThatEndsInZerosAndStrayBytesAreDamage() throws IOException {
    byte[] whole = threeBlocks(Compression.NONE);
    assertDamagedAt(
        Arrays.copyOf(Arrays.copyOf(whole, whole.length - 9), whole.length),
        Format.blocks(whole).get(3).start(),
        40);
    assertDamagedAt(join(whole, "\r\n".getBytes(UTF_8)), whole.length, EVENTS);
  }

  @Test
  void bytesThatArePutInOrTakenOutCostOnlyTheirBlock() throws IOException {
    byte[] whole = threeBlocks(Compression.NONE);
    for (Span hit : Format.blocks(whole).subList(0, 3)) {
      for (int at = hit.start() + 9; at < hit.end() - 3; at += 7) {
        for (int shift : new int[] {-3, 3}) {
          byte[] bytes =
              join(
                  Arrays.copyOf(whole, at),
                  "???".substring(Math.max(0, shift)).getBytes(UTF_8),
                  copyOfRange(whole, at + Math.max(0, shift), whole.length));
          assertDamagedAt(bytes, hit.start(), hit.firstRecord());
          assertThat(Logs.read(file, true).events())
              .isEqualTo(without(hit.firstRecord(), hit.count()));
        }
      }
    }
  }

  @Test
  void aMissingOrRepeatedBlockIsNoticed() throws IOException {
    byte[] whole = threeBlocks(Compression.NONE);
    Span middle = Format.blocks(whole).get(2);
    assertDamagedAt(
        join(Arrays.copyOf(whole, middle.start()), copyOfRange(whole, middle.end(), whole.length)),
        middle.start(),
        20);
    assertThat(Logs.read(file, true).damages())
        .singleElement()
        .asString()
        .endsWith("records 20 to 39 are lost");

    assertDamagedAt(
        join(Arrays.copyOf(whole, middle.end()), copyOfRange(whole, middle.start(), whole.length)),
        middle.end(),
        40);
    assertThat(Logs.read(file, true).events()).isEqualTo(Event.range(0, EVENTS));
  }

  @Test
  void aGoodBlockBehindAShortenedOneIsNeverCutOff() throws IOException {
    Logs.write(file, Compression.NONE, 101, 100);
    byte[] whole = Files.readAllBytes(file);
    Span large = Format.blocks(whole).get(1);
    assertDamagedAt(
        join(
            Arrays.copyOf(whole, large.start() + 100),
            copyOfRange(whole, large.end(), whole.length)),
        large.start(),
        0);
    assertThat(Logs.read(file, true).events()).containsExactly(Event.of(100));
  }

  @Test
  void aLostStartOfTheFileLeavesTheRestReadable() throws IOException {
    byte[] bytes = threeBlocks(Compression.DEFLATE);
    Arrays.fill(bytes, 0, Format.blocks(bytes).get(1).end() - 1, (byte) 0);
    assertDamagedAt(bytes, 0, 0);
    assertThat(Logs.read(file, true).events()).isEqualTo(Event.range(20, EVENTS));
  }

  record Blob(@Field(1) byte[] bytes) {}

  @Test
  void aLogInsideARecordIsNotTakenForBlocks() throws IOException {
    byte[] other = Files.readAllBytes(Logs.GOLDEN.resolve("none.log"));
    try (LogWriter<Blob> log = RecordLog.append(file, Blob.class)) {
      log.append(new Blob(new byte[1]));
      log.flush();
      log.append(new Blob(join(Files.readAllBytes(file), other, new byte[9])));
      log.flush();
      log.append(new Blob(new byte[2]));
    }
    byte[] bytes = Files.readAllBytes(file);
    Span holder = Format.blocks(bytes).get(2);
    assertThat(Logs.all(Logs.put(file, Arrays.copyOf(bytes, holder.end() - 1)), Blob.class))
        .hasSize(1);

    bytes[holder.start()] ^= 1;
    try (LogReader<Blob> log =
        RecordLog.read(Logs.put(file, bytes), Blob.class).skipDamage(damage -> {})) {
      assertThat(log).extracting(blob -> blob.bytes().length).containsExactly(1, 2);
      assertThat(log.from(2)).hasSize(1);
    }
  }

  @ParameterizedTest
  @CsvSource({"1, 0000", "3, 0000", "1, 05", "1, 80", "1, 808080808000", "1, ffffffff0f"})
  void aBlockThatHoldsOtherThanItsHeaderSaysYieldsNothing(int count, String hex)
      throws IOException {
    byte[] whole = threeBlocks(Compression.NONE);
    byte[] payload = HexFormat.of().parseHex(hex);
    Logs.Result result =
        Logs.read(
            Logs.put(file, Format.withBlock(whole, count, payload, payload.length, 0)), false);
    assertThat(result.events()).hasSize(EVENTS);
    assertThat(result.error()).hasMessageContaining("does not hold what its header says");
  }

  @ParameterizedTest
  @EnumSource(names = {"DEFLATE", "LZ4", "ZSTD"})
  void aWrongRawLengthIsDamage(Compression compression) throws IOException {
    byte[] whole = threeBlocks(compression);
    int field = Format.blocks(whole).get(3).start() + 40;
    for (int change : new int[] {-1, 1, 200 << 20}) {
      byte[] bytes = whole.clone();
      Format.view(bytes).putInt(field, Format.view(whole).getInt(field) + change);
      Logs.Result result = Logs.read(Logs.put(file, Format.seal(bytes)), false);
      assertThat(result.events()).hasSize(40);
      assertThat(result.error()).hasMessageContaining("does not decompress to its stated length");
    }
  }

  @ParameterizedTest
  @EnumSource
  void aBlockPastTheLimitIsRefused(Compression compression) throws IOException {
    try (LogWriter<Blob> log = RecordLog.append(file, Blob.class, compression)) {
      log.append(new Blob(new byte[8 << 20]));
    }
    assertThat(Logs.all(file, Blob.class).get(0).bytes()).hasSize(8 << 20);
    try (LogReader<Blob> log =
        RecordLog.read(file, Codecs.builder().maxMessageBytes(1 << 20).build().codec(Blob.class))) {
      assertThatThrownBy(() -> log.iterator().next())
          .isInstanceOf(UncheckedIOException.class)
          .hasMessageContainingAll("more than the size limit", "maxMessageBytes");
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {-1, 44, 45, 46})
  void whatANewerVersionWroteIsNeitherSkippedNorWrittenTo(int field) throws IOException {
    byte[] bytes = threeBlocks(Compression.NONE);
    bytes[field < 0 ? 8 : Format.blocks(bytes).get(3).start() + field] = 9;
    Logs.put(file, Format.seal(bytes));
    assertThat(Logs.read(file, true).error()).hasMessageContaining("upgrade Tagwire");
    assertThatThrownBy(() -> RecordLog.append(file, Event.class))
        .hasMessageContaining("upgrade Tagwire");
    assertThat(file).hasBinaryContent(bytes);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"x", "\n", "\0\0\0\0", "A line of text that is longer than a log's header.\n"})
  void aFileThatIsNoLogIsNeverWrittenTo(String text) throws IOException {
    Files.writeString(file, text);
    assertThatThrownBy(() -> RecordLog.append(file, Event.class))
        .isInstanceOf(IOException.class)
        .hasMessageContaining("not a record log");
    assertThat(Logs.read(file, true).error()).hasMessageContaining("not a record log");
    assertThat(Files.readString(file)).isEqualTo(text);
    assertThat(folder.toFile().list()).containsExactly("events.log");
  }

  @Test
  void aBlockThatMayBeSkippedIs() throws IOException {
    byte[] whole = threeBlocks(Compression.NONE);
    byte[] bytes = Format.withBlock(whole, 0, new byte[] {1, 2, 3}, 9, 77);
    bytes[whole.length + 44] = (byte) 128;
    assertTorn(Format.seal(bytes), bytes.length, EVENTS);
    Cli.run("verify", file).succeeds();
  }

  @Test
  void aLongLogRepeatsItsSchemaAndSoOutlivesTheLossOfItsStart() throws IOException {
    try (LogWriter<Blob> log = RecordLog.append(file, Blob.class)) {
      for (int i = 0; i < 6; i++) {
        log.append(new Blob(new byte[5 << 20]));
      }
    }
    try (RandomAccessFile out = new RandomAccessFile(file.toFile(), "rw")) {
      out.write(new byte[4096]);
    }
    assertThat(Cli.run("verify", file).out())
        .contains("records: 5 intact", "Blob, for 2 of the records");
  }

  @Test
  void cuttingATailIsLogged() throws IOException {
    byte[] whole = threeBlocks(Compression.NONE);
    ByteArrayOutputStream text = new ByteArrayOutputStream();
    java.util.logging.Handler handler =
        new java.util.logging.StreamHandler(text, new java.util.logging.SimpleFormatter());
    Logs.LOGGER.addHandler(handler);
    assertTorn(join(whole, new byte[7]), whole.length, EVENTS);
    Logs.LOGGER.removeHandler(handler);
    handler.close();
    assertThat(text.toString(UTF_8))
        .contains(file + ": cut off a torn tail of 7 bytes at byte " + whole.length);
  }
}
