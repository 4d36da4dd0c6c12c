package dev.tagwire.test.log;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tagwire.Codecs;
import dev.tagwire.EncodeException;
import dev.tagwire.log.Compression;
import dev.tagwire.log.LogReader;
import dev.tagwire.log.LogWriter;
import dev.tagwire.log.RecordLog;
import dev.tagwire.test.support.Fork;
import dev.tagwire.testkit.Jvm;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(120)
@Tag("slow")
class WritingTest {
  @TempDir Path folder;

  @Test
  void aRecordThatCannotBeEncodedLosesNothing() throws IOException {
    Path file = folder.resolve("a");
    try (LogWriter<Event> log =
        RecordLog.append(file, Codecs.builder().maxMessageBytes(100).build().codec(Event.class))) {
      log.append(Event.of(0));
      for (Event bad : Arrays.asList(null, new Event(1, "\ud800"), new Event(1, "x".repeat(200)))) {
        assertThatThrownBy(() -> log.append(bad)).isInstanceOf(EncodeException.class);
      }
      assertThat(log.append(Event.of(1))).isEqualTo(1);
    }
    assertThat(Logs.all(file, Event.class)).isEqualTo(Event.range(0, 2));
  }

  @ParameterizedTest
  @EnumSource
  void recordsOfAnySizeComeBack(Compression compression) throws IOException {
    Path file = folder.resolve("a");
    Random random = new Random(1);
    List<Event> events = new ArrayList<>(List.of(new Event(0, null)));
    for (int size :
        IntStream.concat(IntStream.of(0, 126, 3 << 20, 1, 16_381), IntStream.range(65_520, 65_540))
            .toArray()) {
      byte[] noise = new byte[size];
      random.nextBytes(noise);
      events.add(
          new Event(
              0,
              size % 2 == 0
                  ? Base64.getEncoder().encodeToString(noise).substring(0, size)
                  : "x".repeat(size)));
    }
    try (LogWriter<Event> log = RecordLog.append(file, Event.class, compression)) {
      for (Event event : events) {
        log.append(event);
      }
    }
    assertThat(Logs.all(file, Event.class)).isEqualTo(events);
    byte[] bytes = Files.readAllBytes(file);
    assertThat(Format.blocks(bytes))
        .allMatch(
            block -> block.count() == 1 || Format.view(bytes).getInt(block.start() + 40) <= 65_536);
  }

  @Test
  void manyThreadsAppendAndSyncWhileTheyAreInterrupted() throws Exception {
    Path file = folder.resolve("a");
    Map<Long, Event> byNumber = new ConcurrentHashMap<>();
    ExecutorService pool = Executors.newFixedThreadPool(8);
    Set<Thread> workers = ConcurrentHashMap.newKeySet();
    try (LogWriter<Event> log = RecordLog.append(file, Event.class);
        LogReader<Event> reader = RecordLog.read(file, Event.class)) {
      List<Future<?>> jobs = new ArrayList<>();
      for (int job = 0; job < 8; job++) {
        List<Event> own = Event.range(job * 5000L, (job + 1) * 5000L);
        jobs.add(
            pool.submit(
                () -> {
                  workers.add(Thread.currentThread());
                  for (Event event : own) {
                    long number = log.append(event);
                    byNumber.put(number, event);
                    if (event.id() % 500 == 0) {
                      log.sync();
                      assertThat(reader.from(number).iterator().next()).isEqualTo(event);
                    }
                  }
                  return null;
                }));
      }
      for (Future<?> job : jobs) {
        while (!job.isDone()) {
          workers.forEach(Thread::interrupt);
        }
        job.get();
      }
    } finally {
      pool.shutdown();
    }
    assertThat(Logs.all(file, Event.class))
        .hasSize(40_000)
        .isEqualTo(List.copyOf(new TreeMap<>(byNumber).values()));
  }

  @Test
  void anInterruptedThreadCreatesALogAndStaysInterrupted() throws IOException {
    Thread.currentThread().interrupt();
    try {
      assertThat(Logs.all(Logs.write(folder.resolve("a"), Compression.NONE, 3, 1), Event.class))
          .hasSize(3);
    } finally {
      assertThat(Thread.interrupted()).isTrue();
    }
  }

  @Test
  void aClosedWriterSaysSo() throws IOException {
    LogWriter<Event> log = RecordLog.append(folder.resolve("a"), Event.class);
    log.close();
    log.close();
    assertThatThrownBy(() -> log.append(Event.of(0)))
        .isInstanceOf(IOException.class)
        .hasMessageContaining("closed");
    assertThatThrownBy(log::sync).hasMessageContaining("closed");
  }

  static final class SecondWriter {
    private SecondWriter() {}

    public static void main(String[] args) {
      try (LogWriter<Event> log = RecordLog.append(Path.of(args[0]), Event.class)) {
        System.out.println("record " + log.append(Event.of(0)));
      } catch (IOException e) {
        System.out.println(e.getMessage());
      }
    }

    static String run(Path file) throws Exception {
      return Fork.run(Jvm.arguments(List.of(), SecondWriter.class, file.toString()));
    }
  }

  @Test
  @DisabledOnOs(value = OS.WINDOWS, disabledReason = "links need privileges")
  void aSecondWriterIsRefusedInAnyProcess() throws Exception {
    Path file = folder.resolve("a");
    try (LogWriter<Event> log = RecordLog.append(file, Event.class)) {
      Path hard = Files.createLink(folder.resolve("hard"), file);
      assertThat(SecondWriter.run(hard)).contains("has a writer in another process");
      for (Path name :
          List.of(
              file,
              hard,
              Files.createSymbolicLink(folder.resolve("soft"), file),
              folder.resolve("./a"))) {
        assertThatThrownBy(() -> RecordLog.append(name, Event.class))
            .isInstanceOf(IOException.class)
            .hasMessageContaining("has a writer in this process");
      }
      // Each of those, and a reader, has closed a descriptor of the file.
      assertThat(Logs.all(file, Event.class)).isEmpty();
      assertThat(SecondWriter.run(file)).contains("has a writer in another process");
      log.append(Event.of(0));
    }
    assertThat(SecondWriter.run(file)).isEqualTo("record 1");
  }

  @Test
  void aWriterNoticesThatItsFileWasEmptied() throws IOException {
    Path file = folder.resolve("a");
    LogWriter<Event> log = RecordLog.append(file, Event.class);
    log.append(Event.of(0));
    Logs.put(file, new byte[0]);
    assertThatThrownBy(log::close).hasMessageContaining("something else has changed its length");
    assertThat(file).isEmptyFile();
    assertThat(Logs.all(Logs.write(file, Compression.NONE, 1, 1), Event.class)).hasSize(1);
  }

  /**
   * Runs under a limit on the size of files. It lifts that, if it is told to, once a write has
   * failed.
   */
  static final class Filler {
    private Filler() {}

    public static void main(String[] args) throws Exception {
      long appended = 0;
      long synced = 0;
      LogWriter<Event> log = RecordLog.append(Path.of(args[0]), Event.class);
      try {
        while (true) {
          appended = log.append(Event.of(appended)) + 1;
          if (appended == 100) {
            log.sync();
            synced = appended;
          }
        }
      } catch (IOException full) {
        assertThat(full).hasMessageContainingAll(args[0], "could not be written");
      }
      assertThatThrownBy(log::sync).isInstanceOf(IOException.class);
      if (Boolean.parseBoolean(args[1])) {
        assertThat(
                new ProcessBuilder(
                        "prlimit", "--fsize=unlimited", "--pid=" + ProcessHandle.current().pid())
                    .start()
                    .waitFor())
            .isZero();
        synced = log.append(Event.of(appended)) + 1;
        log.close();
      } else {
        assertThatThrownBy(log::close).isInstanceOf(IOException.class);
      }
      System.out.print(synced);
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  @org.junit.jupiter.api.condition.EnabledOnOs(
      value = OS.LINUX,
      disabledReason = "it needs prlimit")
  void aFullDiskLosesNothingThatWasSyncedAndCanBeOutlived(boolean freed) throws Exception {
    Path file = folder.resolve("a");
    List<String> command = new ArrayList<>(List.of("prlimit", "--fsize=200000:"));
    command.addAll(
        Jvm.command(Jvm.arguments(List.of(), Filler.class, file.toString(), "" + freed)));
    Process process =
        new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT).start();
    int synced = Integer.parseInt(new String(process.getInputStream().readAllBytes(), UTF_8));
    assertThat(process.waitFor()).isZero();
    List<Event> events = Logs.all(file, Event.class);
    assertThat(events).hasSizeGreaterThanOrEqualTo(synced).isEqualTo(Event.range(0, events.size()));
    try (LogWriter<Event> log = RecordLog.append(file, Event.class)) {
      assertThat(log.tornBytes() == 0).isEqualTo(freed);
    }
  }

  @Test
  void aKilledWriterLosesNothingThatWasSynced() throws Exception {
    KilledWriterIT.killWriters(folder.resolve("a"), 2);
  }
}
