package dev.tagwire.test.log;

import static dev.tagwire.test.support.Bytes.join;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tagwire.log.Compression;
import dev.tagwire.log.LogReader;
import dev.tagwire.log.RecordLog;
import dev.tagwire.schema.DynamicMessage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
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
