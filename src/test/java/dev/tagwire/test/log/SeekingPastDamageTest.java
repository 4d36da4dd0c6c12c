package dev.tagwire.test.log;

import static dev.tagwire.test.support.Bytes.join;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tagwire.annotations.Field;
import dev.tagwire.log.Compression;
import dev.tagwire.log.Damage;
import dev.tagwire.log.LogReader;
import dev.tagwire.log.LogWriter;
import dev.tagwire.log.RecordLog;
import dev.tagwire.schema.DynamicMessage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.ToLongFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** With {@code skipDamage}, {@code from(n)} gives each record from n on that a full read gives. */
class SeekingPastDamageTest {
  private static final int RECORDS = 12;
  private static final int FILE_HEADER = 24;

  @TempDir Path folder;

  @Test
  void whereverBytesAreTakenOutPutInOrChanged() throws IOException {
    Path file = Logs.write(folder.resolve("a"), Compression.NONE, RECORDS, 2);
    byte[] intact = Files.readAllBytes(file);
    Random random = new Random(Long.getLong("tagwire.seed", 1));
    for (int round = 0; round < 600; round++) {
      byte[] damaged = intact;
      int length = 1 + random.nextInt(round % 2 == 0 ? 12 : 200);
      for (int places = 1 + random.nextInt(3); places > 0; places--) {
        damaged = damage(damaged, length, random);
      }
      Logs.put(file, damaged);
      compare(RecordLog.read(file, Event.class), Event::id, round);
      compare(RecordLog.read(file), (DynamicMessage event) -> (Long) event.get("id"), round);
    }
  }

  record Blob(@Field(1) int id, @Field(2) byte[] bytes) {}

  @Test
  void aLostByteThatTheNextMarkerRepeatsCostsNoRecord() throws IOException {
    Path file = folder.resolve("a");
    int endOfFirst;
    try (LogWriter<Blob> log = RecordLog.append(file, Blob.class)) {
      byte[] startOfMarker = {Files.readAllBytes(file)[FILE_HEADER]};
      log.append(new Blob(0, startOfMarker));
      log.flush();
      endOfFirst = (int) Files.size(file);
      log.append(new Blob(1, startOfMarker));
    }
    byte[] intact = Files.readAllBytes(file);
    Logs.put(
        file,
        join(
            Arrays.copyOf(intact, endOfFirst - 1),
            Arrays.copyOfRange(intact, endOfFirst, intact.length)));
    List<Damage> losses = new ArrayList<>();
    try (LogReader<Blob> log = RecordLog.read(file, Blob.class).skipDamage(losses::add)) {
      assertThat(log.stream().map(Blob::id).toList()).containsExactly(0, 1);
      assertThat(losses).hasSize(1);
      assertThat(losses.get(0).lostRecords()).hasValue(0);
      assertThat(log.from(1).stream().map(Blob::id).toList()).containsExactly(1);
    }
  }

  private static byte[] damage(byte[] bytes, int length, Random random) {
    int at = FILE_HEADER + random.nextInt(bytes.length - FILE_HEADER);
    byte[] before = Arrays.copyOf(bytes, at);
    byte[] noise = new byte[length];
    random.nextBytes(noise);
    byte[] after = Arrays.copyOfRange(bytes, Math.min(bytes.length, at + length), bytes.length);
    return switch (random.nextInt(3)) {
      case 0 -> join(before, after);
      case 1 -> join(before, noise, Arrays.copyOfRange(bytes, at, bytes.length));
      default -> join(before, noise, after);
    };
  }

  private static <T> void compare(LogReader<T> opened, ToLongFunction<T> id, int round) {
    try (LogReader<T> log = opened.skipDamage(damage -> {})) {
      List<T> all = log.stream().toList();
      for (int n = 0; n <= RECORDS; n++) {
        long first = n;
        assertThat(log.from(n).stream().toList())
            .as("from(%s) in round %s", n, round)
            .isEqualTo(all.stream().filter(record -> id.applyAsLong(record) >= first).toList());
      }
    }
  }
}
