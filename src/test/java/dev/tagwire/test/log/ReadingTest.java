package dev.tagwire.test.log;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tagwire.DecodeException;
import dev.tagwire.annotations.Field;
import dev.tagwire.log.Compression;
import dev.tagwire.log.Damage;
import dev.tagwire.log.DamagedLogException;
import dev.tagwire.log.LogIterator;
import dev.tagwire.log.LogReader;
import dev.tagwire.log.RecordLog;
import dev.tagwire.test.log.Format.Span;
import dev.tagwire.test.support.Fork;
import dev.tagwire.testkit.Jvm;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Random;
import java.util.Spliterator;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(120)
class ReadingTest {
  @TempDir Path folder;
  private Path file;

  @BeforeEach
  void nameTheFile() {
    file = folder.resolve("events.log");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 7, 1000})
  void itSeeksToAndResumesAtEveryRecord(int perBlock) throws IOException {
    Logs.write(file, Compression.NONE, 60, perBlock);
    Logs.write(file, Compression.LZ4, 60, perBlock);
    try (LogReader<Event> log = RecordLog.read(file, Event.class)) {
      LogIterator<Event> walk = log.iterator();
      for (int i = 0; i <= 120; i++) {
        assertThat(log.from(i)).containsExactlyElementsOf(Event.range(i, 120));
        assertThat(log.resume(walk.position() + "\r\n"))
            .containsExactlyElementsOf(Event.range(i, 120));
        if (walk.hasNext()) {
          assertThat(walk.position()).isEqualTo(log.from(i).iterator().position());
          walk.next();
        }
      }
      assertThatThrownBy(walk::next).isInstanceOf(NoSuchElementException.class);
      assertThat(log.from(Long.MAX_VALUE)).isEmpty();
      assertThat(log.count()).isEqualTo(120);
      assertThatThrownBy(() -> log.from(-1)).isInstanceOf(IllegalArgumentException.class);
      assertThatThrownBy(() -> log.resume("12")).hasMessageContaining("not a log position");
    }
  }

  @Test
  void aPositionOfAnotherLogOrOfLostRecordsIsRefused() throws IOException {
    byte[] shorter = Files.readAllBytes(Logs.write(file, Compression.NONE, 5, 5));
    Logs.write(file, Compression.NONE, 5, 5);
    try (LogReader<Event> log = RecordLog.read(file, Event.class);
        LogReader<Event> other =
            RecordLog.read(
                Logs.write(folder.resolve("other"), Compression.NONE, 10, 5), Event.class)) {
      String position = log.from(8).iterator().position();
      assertThatThrownBy(() -> other.resume(position).iterator())
          .hasMessageContaining("belongs to another log");
      Logs.put(file, shorter);
      assertThatThrownBy(() -> log.resume(position).iterator())
          .hasMessageContaining("is beyond the log's 5 records");
      Logs.write(file, Compression.NONE, 9, 9);
      assertThatThrownBy(() -> log.resume(position).iterator())
          .hasMessageContaining("lost and replaced");
      assertThat(log.resume(log.from(99).iterator().position())).isEmpty();
      assertThat(position).doesNotContain(Long.toHexString(Format.view(shorter).getLong(12)));
    }
  }

  record Picky(@Field(1) long id) {
    Picky {
      if (id == 2) {
        throw new IllegalArgumentException("not two");
      }
    }
  }

  @Test
  void aRefusedRecordIsNamedAndSeekingDoesNotDecodeIt() throws IOException {
    try (LogReader<Picky> log =
        RecordLog.read(Logs.write(file, Compression.NONE, 5, 5), Picky.class)) {
      assertThat(log.from(3)).hasSize(2);
      LogIterator<Picky> walk = log.from(2).iterator();
      assertThatThrownBy(walk::next)
          .isInstanceOf(DecodeException.class)
          .hasMessageContaining("of record 2 in " + file)
          .hasRootCauseMessage("not two");
      assertThat(walk.next().id()).isEqualTo(3);
    }
  }

  private static <T> List<T> drainSplitting(Spliterator<T> rest, int[] parts) {
    List<T> all = new ArrayList<>();
    rest.tryAdvance(all::add);
    Spliterator<T> first = rest.trySplit();
    if (first == null) {
      parts[0]++;
      rest.forEachRemaining(all::add);
    } else {
      all.addAll(drainSplitting(first, parts));
      all.addAll(drainSplitting(rest, parts));
    }
    return all;
  }

  @Test
  void splitsCoverEachRecordAndEachDamageOnce() throws IOException {
    byte[] whole = Files.readAllBytes(Logs.write(file, Compression.NONE, 30_000, 1000));
    try (LogReader<Event> log = RecordLog.read(file, Event.class)) {
      int[] parts = {0};
      assertThat(drainSplitting(log.from(1234).spliterator(), parts))
          .isEqualTo(Event.range(1234, 30_000));
      assertThat(parts[0]).isGreaterThan(3);
      assertThat(log.stream().parallel().toList()).isEqualTo(Event.range(0, 30_000));
    }
    for (Span hit : Format.blocks(whole)) {
      byte[] bytes = whole.clone();
      bytes[hit.start() + (hit.firstRecord() % 2000 == 0 ? 20 : 60)] ^= 1;
      Logs.Result inOrder = Logs.read(Logs.put(file, bytes), true);
      List<Damage> damages = new ArrayList<>();
      try (LogReader<Event> log = RecordLog.read(file, Event.class)) {
        assertThat(drainSplitting(log.skipDamage(damages::add).spliterator(), new int[1]))
            .isEqualTo(inOrder.events());
        assertThat(damages).hasSize(1).isEqualTo(inOrder.damages());
        assertThatThrownBy(() -> log.stream().parallel().toList())
            .hasRootCauseInstanceOf(DamagedLogException.class);
      }
    }
  }

  @Test
  void aPageThatWasWrittenToTheWrongPlaceCostsOnlyTheBlocksThere() throws IOException {
    byte[] whole = Files.readAllBytes(Logs.write(file, Compression.NONE, 20_000, 100));
    Random random = new Random(1);
    for (int round = 0; round < 20; round++) {
      byte[] bytes = whole.clone();
      int pages = whole.length / 4096;
      System.arraycopy(
          whole, 4096 * random.nextInt(pages), bytes, 4096 * random.nextInt(1, pages), 4096);
      List<Event> intact = new ArrayList<>();
      for (Span block : Format.blocks(whole)) {
        if (Arrays.equals(whole, block.start(), block.end(), bytes, block.start(), block.end())) {
          intact.addAll(Event.range(block.firstRecord(), block.firstRecord() + block.count()));
        }
      }
      try (LogReader<Event> log =
          RecordLog.read(Logs.put(file, bytes), Event.class).skipDamage(damage -> {})) {
        assertThat(Logs.read(file, true).events()).isEqualTo(intact);
        assertThat(drainSplitting(log.spliterator(), new int[1])).isEqualTo(intact);
      }
    }
  }

  @Test
  void anIteratorEndsWhereTheFileEndedUntilItAwaitsMore() throws IOException {
    try (LogReader<Event> log = RecordLog.read(Files.createFile(file), Event.class)) {
      LogIterator<Event> walk = log.iterator();
      assertThat(walk.await(Duration.ofMillis(5))).isFalse();
      Logs.write(file, Compression.NONE, 1, 1);
      assertThat(walk.hasNext()).isFalse();
      assertThat(walk.await(Duration.ZERO)).isTrue();
      assertThat(walk.next()).isEqualTo(Event.of(0));
    }
  }

  @Test
  void aFollowerSeesAFileGrowByteByByteAndItsTornTailReplaced() throws IOException {
    byte[] whole = Files.readAllBytes(Logs.write(folder.resolve("whole"), Compression.NONE, 9, 3));
    try (LogReader<Event> log = RecordLog.read(Files.createFile(file), Event.class)) {
      LogIterator<Event> walk = log.iterator();
      List<Event> seen = new ArrayList<>();
      for (int length = 0; length <= whole.length; length++) {
        if (length < whole.length) {
          Logs.put(file, Arrays.copyOf(whole, length));
        } else {
          Logs.write(file, Compression.NONE, 14, 2);
        }
        while (walk.await(Duration.ZERO)) {
          seen.add(walk.next());
        }
      }
      assertThat(seen).isEqualTo(Event.range(0, 20));
    }
  }

  @Test
  void aFollowerThatSkipsGoesOnAfterDamageAtTheEnd() throws IOException {
    byte[] bytes = Files.readAllBytes(Logs.write(file, Compression.NONE, 9, 3));
    Span hit = Format.blocks(bytes).get(2);
    bytes[hit.start()] ^= 1;
    List<Damage> damages = new ArrayList<>();
    try (LogReader<Event> log =
        RecordLog.read(Logs.put(file, Arrays.copyOf(bytes, hit.end() + 30)), Event.class)) {
      LogIterator<Event> walk = log.skipDamage(damages::add).from(3).iterator();
      assertThat(walk.await(Duration.ofMillis(5))).isFalse();
      assertThat(damages).hasSize(1);
      Logs.put(file, bytes);
      assertThat(walk.await(Duration.ZERO)).isTrue();
      assertThat(walk.next()).isEqualTo(Event.of(6));
      assertThat(damages.get(1).lostRecords()).hasValue(3);
    }
  }

  @Test
  void followingEndsWhenTheReaderIsClosedOrTheThreadInterrupted() throws Exception {
    Logs.write(file, Compression.NONE, 0, 1);
    LogReader<Event> log = RecordLog.read(file, Event.class).follow();
    CompletableFuture<List<Event>> some =
        CompletableFuture.supplyAsync(() -> log.stream().limit(20_000).toList());
    Logs.write(file, Compression.NONE, 20_000, 17);
    assertThat(some.get()).isEqualTo(Event.range(0, 20_000));

    LogIterator<Event> atEnd = log.from(20_000).iterator();
    Thread.currentThread().interrupt();
    assertThatThrownBy(atEnd::hasNext).hasCauseInstanceOf(InterruptedIOException.class);
    assertThat(Thread.interrupted()).isTrue();

    CompletableFuture<Boolean> more = CompletableFuture.supplyAsync(atEnd::hasNext);
    log.close();
    assertThat(more.get()).isFalse();
    assertThatThrownBy(log::iterator).hasMessageContaining("closed");
  }

  @Test
  void aFileThatShrinksIsAnErrorAndNoEarlyEnd() throws IOException {
    byte[] whole = Files.readAllBytes(Logs.write(file, Compression.NONE, 8000, 2000));
    Span third = Format.blocks(whole).get(3);
    for (int length :
        new int[] {0, 100, third.start(), third.start() + 9, third.end() - 1, whole.length - 1}) {
      try (LogReader<Event> log = RecordLog.read(Logs.put(file, whole), Event.class)) {
        List<LogIterator<Event>> walks =
            List.of(
                log.iterator(), log.skipDamage(damage -> {}).iterator(), log.follow().iterator());
        walks.forEach(LogIterator::next);
        Logs.put(file, Arrays.copyOf(whole, length));
        for (LogIterator<Event> walk : walks) {
          assertThatThrownBy(
                  () ->
                      walk.forEachRemaining(
                          event -> assertThat(event).isEqualTo(Event.of(event.id()))))
              .isInstanceOf(UncheckedIOException.class)
              .hasMessageContaining("has shrunk");
        }
      }
    }
  }

  /** Reads and extends a log of 5 GB, in a heap of 32 MB. */
  static final class Huge {
    private Huge() {}

    public static void main(String[] args) throws IOException {
      Path file = Logs.write(Path.of(args[0]), Compression.NONE, 30_000, 1000);
      try (LogReader<Event> log = RecordLog.read(file, Event.class)) {
        System.out.print(
            log.count()
                + " "
                + log.from(5_000_000_007L).iterator().next().id()
                + " "
                + log.from(5_000_000_000L).stream().parallel().count());
      }
    }
  }

  @Test
  void offsetsAndNumbersGoPastThirtyTwoBits() throws Exception {
    byte[] start = Files.readAllBytes(Logs.write(file, Compression.NONE, 0, 1));
    // A zero is an empty record, so the holes of a sparse file are valid payloads.
    int length = 1_000_000;
    int checksum = Format.crc(new byte[length], 0, length);
    try (RandomAccessFile out = new RandomAccessFile(file.toFile(), "rw")) {
      long at = start.length;
      for (long first = 0; first < 5_000_000_000L; first += length, at += Format.HEADER + length) {
        byte[] header = Format.header(start, at, first, length, length, length, 0);
        Format.view(header).putInt(48, checksum).putInt(52, Format.crc(header, 0, 52));
        out.seek(at);
        out.write(header);
      }
      out.setLength(at);
    }
    assertThat(Fork.run(Jvm.arguments(List.of("-Xmx32m"), Huge.class, file.toString())))
        .isEqualTo("5000030000 5000000007 30000");
  }
}
