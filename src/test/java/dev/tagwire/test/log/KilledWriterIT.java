package dev.tagwire.test.log;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tagwire.log.Compression;
import dev.tagwire.log.LogReader;
import dev.tagwire.log.LogWriter;
import dev.tagwire.log.RecordLog;
import dev.tagwire.test.support.Cli;
import dev.tagwire.testkit.Jvm;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

class KilledWriterIT {
  /** Appends without end, and prints the count of records after each sync. */
  static final class Victim {
    private Victim() {}

    public static void main(String[] args) throws IOException {
      Path file = Path.of(args[0]);
      Random random = new Random(Long.parseLong(args[1]));
      try (LogWriter<Event> log =
              RecordLog.append(file, Event.class, Compression.valueOf(args[2]));
          LogReader<Event> reader = RecordLog.read(file, Event.class)) {
        for (long next = reader.count(); !System.out.checkError(); ) {
          for (int i = random.nextInt(2000); i >= 0; i--) {
            log.append(event(next++));
          }
          log.sync();
          System.out.println(next);
        }
      }
    }
  }

  /** A large one takes several writes, so that a kill can fall between them. */
  private static Event event(long id) {
    return id % 2000 == 0 ? new Event(id, "x".repeat(1 << 20)) : Event.of(id);
  }

  /** Returns how many of the kills left a torn tail. */
  static int killWriters(Path file, int times) throws Exception {
    Random random = new Random(Long.getLong("tagwire.seed", 1));
    long found = 0;
    int torn = 0;
    for (int round = 0; round < times; round++) {
      String compression = (round % 4 == 3 ? Compression.LZ4 : Compression.NONE).name();
      List<String> arguments =
          Jvm.arguments(
              List.of("-XX:TieredStopAtLevel=1"),
              Victim.class,
              file.toString(),
              "" + random.nextLong(),
              compression);
      long synced =
          kill(
              new ProcessBuilder(Jvm.command(arguments)).redirectErrorStream(true).start(),
              random.nextInt(30_000_000),
              round % 2 == 0 ? file : null);
      try (LogReader<Event> log = RecordLog.read(file, Event.class)) {
        found = checkFrom(log, round == times - 1 ? 0 : found);
      }
      assertThat(found).as("round %d", round).isGreaterThanOrEqualTo(synced);
      torn += Cli.run("verify", file).succeeds().out().contains("torn") ? 1 : 0;
    }
    return torn;
  }

  private static long checkFrom(LogReader<Event> log, long first) {
    long next = first;
    for (Event event : log.from(first)) {
      assertThat(event).isEqualTo(event(next++));
    }
    return next;
  }

  /**
   * Kills it some time after its first sync, and returns the last count that it printed. If a file
   * is watched, the kill is aimed at the middle of a block.
   */
  private static long kill(Process process, long nanos, @Nullable Path watched) throws Exception {
    try (BufferedReader out = process.inputReader(UTF_8)) {
      StringBuilder others = new StringBuilder();
      String line = out.readLine();
      for (; line != null && !line.matches("\\d+"); line = out.readLine()) {
        others.append(line).append('\n');
      }
      assertThat(line).as("the writer printed: %s", others).isNotNull();
      LockSupport.parkNanos(nanos);
      if (watched != null) {
        awaitLargeWrite(process, watched);
      }
      // That is SIGKILL. The process's own method would also close the pipe.
      assertThat(process.toHandle().destroyForcibly()).isTrue();
      assertThat(process.waitFor()).isNotZero();
      return Stream.concat(Stream.of(line), out.lines())
          .mapToLong(Long::parseLong)
          .max()
          .orElseThrow();
    } finally {
      process.destroyForcibly();
    }
  }

  /** Returns as soon as the file ends inside a large record, or after many looks at it. */
  private static void awaitLargeWrite(Process process, Path file) throws IOException {
    byte[] filler = "x".repeat(64).getBytes(UTF_8);
    try (FileChannel channel = FileChannel.open(file)) {
      ByteBuffer tail = ByteBuffer.allocate(filler.length);
      long before = channel.size();
      for (int i = 0; i < 200_000 && process.isAlive(); i++) {
        long size = channel.size();
        if (size > before && size >= filler.length) {
          channel.read(tail.clear(), size - filler.length);
          if (size - before < 1 << 20 && Arrays.equals(tail.array(), filler)) {
            return;
          }
        }
        before = size;
      }
    }
  }

  @Test
  @Timeout(600)
  void aHundredKillsLoseNothingThatWasSynced(@TempDir Path folder) throws Exception {
    assertThat(killWriters(folder.resolve("events.log"), 100)).as("torn tails").isPositive();
  }
}
