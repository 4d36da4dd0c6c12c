package dev.tagwire.test.log;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tagwire.log.LogWriter;
import dev.tagwire.log.RecordLog;
import dev.tagwire.testkit.Jvm;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * A kill leaves the page cache whole, so only the system calls show a sync. Needs {@code strace}.
 */
class SyncIT {
  private static final Pattern CALL =
      Pattern.compile("(write|fsync|ftruncate)\\(\\d+<[^>]*/(events|logs|out)>");

  @TempDir Path folder;

  static final class Syncer {
    private Syncer() {}

    public static void main(String[] args) {
      try (LogWriter<Event> log = RecordLog.append(Path.of(args[0]), Event.class)) {
        for (int i = 0; i < 2; i++) {
          try {
            log.append(Event.of(i));
            log.sync();
            System.out.println("synced");
          } catch (IOException e) {
            System.out.println(e.getMessage());
          }
        }
        log.append(Event.of(2));
      } catch (IOException e) {
        System.out.println(e.getMessage());
      }
    }
  }

  /** The calls on the log, its folder and standard output. */
  private String trace(String... options) throws Exception {
    Path file = Files.createDirectories(folder.resolve("logs")).resolve("events");
    List<String> command =
        new ArrayList<>(
            List.of("strace", "-fy", "-o", folder + "/trace", "-e", "trace=write,fsync,ftruncate"));
    command.addAll(List.of(options));
    command.addAll(Jvm.command(Jvm.arguments(List.of(), Syncer.class, file.toString())));
    assertThat(
            new ProcessBuilder(command)
                .redirectOutput(folder.resolve("out").toFile())
                .start()
                .waitFor())
        .isZero();
    return CALL.matcher(Files.readString(folder.resolve("trace")))
        .results()
        .map(
            call ->
                call.group(2).equals("out")
                    ? "print"
                    : call.group(2).equals("logs") ? "folder" : call.group(1))
        .collect(Collectors.joining(" "));
  }

  @Test
  void eachSyncReachesTheDiskBeforeItReturns() throws Exception {
    String appends = "write fsync print write fsync print write fsync";
    assertThat(trace()).isEqualTo("write write fsync folder " + appends);
    Files.write(folder.resolve("logs/events"), new byte[3], StandardOpenOption.APPEND);
    assertThat(trace()).isEqualTo("ftruncate fsync " + appends);
  }

  @Test
  void aFolderThatCannotBeSyncedDoesNotStopANewLog() throws Exception {
    trace("-e", "inject=fsync:error=EINVAL:when=2");
    assertThat(Files.readString(folder.resolve("trace"))).containsPattern("/logs>\\) += -1 EINVAL");
    assertThat(Files.readAllLines(folder.resolve("out"))).containsExactly("synced", "synced");
  }

  @Test
  void aDiskErrorInTheFolderDoes() throws Exception {
    trace("-e", "inject=fsync:error=EIO:when=2");
    assertThat(Files.readString(folder.resolve("out"))).contains("its folder could not be synced");
  }

  @Test
  void afterAFailedSyncNoLaterCallSucceeds() throws Exception {
    trace("-e", "inject=fsync:error=EIO:when=3");
    assertThat(Files.readAllLines(folder.resolve("out")))
        .hasSize(3)
        .allMatch(line -> line.contains("the disk failed to sync"));
  }
}
