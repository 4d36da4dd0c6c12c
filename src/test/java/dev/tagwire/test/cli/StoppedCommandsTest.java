package dev.tagwire.test.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tagwire.cli.Main;
import dev.tagwire.log.Compression;
import dev.tagwire.test.log.Format;
import dev.tagwire.test.log.Logs;
import dev.tagwire.testkit.Jvm;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Commands in a process of their own, which meets a closed pipe, a signal or a full disk. */
@EnabledOnOs(OS.LINUX)
@Timeout(60)
class StoppedCommandsTest {
  @TempDir Path folder;
  private Process process;

  private void start(List<String> prefix, String... arguments) throws IOException {
    List<String> command = new ArrayList<>(prefix);
    command.addAll(Jvm.command(Jvm.arguments(List.of("-XX:-UsePerfData"), Main.class, arguments)));
    process = new ProcessBuilder(command).directory(folder.toFile()).start();
  }

  @AfterEach
  void stop() throws InterruptedException {
    process.destroyForcibly().waitFor();
  }

  private List<String> files() throws IOException {
    try (Stream<Path> all = Files.list(folder)) {
      return all.map(file -> file.getFileName().toString()).toList();
    }
  }

  @Test
  void followingEndsWhenThePipeClosesThoughNoRecordComes() throws Exception {
    Logs.write(folder.resolve("a.log"), Compression.NONE, 1, 1);
    start(List.of(), "cat", "--follow", "a.log");
    try (BufferedReader out = process.inputReader(UTF_8)) {
      assertThat(out.readLine()).isEqualTo("{\"text\":\"event 0\"}");
    }

    assertThat(process.waitFor()).isZero();
  }

  @Test
  void aStoppedSalvageLeavesNoFile() throws Exception {
    // The reports of so much damage fill the pipe, so the command waits in the middle of its copy.
    Path log = Logs.write(folder.resolve("a.log"), Compression.NONE, 6000, 1);
    byte[] bytes = Files.readAllBytes(log);
    List<Format.Span> blocks = Format.blocks(bytes);
    for (int i = 1; i < blocks.size(); i += 2) {
      bytes[blocks.get(i).end() - 1] ^= 1;
    }
    Files.write(log, bytes);
    start(List.of(), "verify", "--salvage", "b.log", "a.log");
    assertThat(process.getInputStream().read()).isPositive();
    assertThat(files()).anyMatch(name -> name.endsWith(".part"));

    process.toHandle().destroy();

    assertThat(process.waitFor()).isEqualTo(128 + 15);
    assertThat(files()).containsOnly("a.log", "a.log.lock");
  }

  @Test
  void aFailedSalvageNamesItsFile() throws Exception {
    Logs.write(folder.resolve("a.log"), Compression.NONE, 2000, 100);
    start(
        List.of("sh", "-c", "ulimit -f 8 && exec \"$@\"", "sh"),
        "verify",
        "--salvage",
        "b.log",
        "a.log");

    assertThat(new String(process.getErrorStream().readAllBytes(), UTF_8))
        .contains("tagwire: b.log: it could not be written")
        .doesNotContain(".part");
    assertThat(process.waitFor()).isEqualTo(3);
    assertThat(files()).containsOnly("a.log", "a.log.lock");
  }
}
