package dev.tagwire.test.log;

import static dev.tagwire.test.support.DroppedLoaders.assertCollected;
import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tagwire.log.LogWriter;
import dev.tagwire.log.RecordLog;
import dev.tagwire.schema.Schema;
import dev.tagwire.test.support.Checkout;
import dev.tagwire.testkit.Jvm;
import java.io.BufferedReader;
import java.io.IOException;
import java.lang.ref.WeakReference;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Once a sync has returned, the record is in a file that a reader can open. */
@Timeout(120)
@DisabledOnOs(value = OS.WINDOWS, disabledReason = "an open file cannot be moved there")
class SyncPromiseTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"deleted", "replaced", "emptied", "moved away"})
  void aSyncFailsOnceTheFileIsGone(String fate) throws IOException {
    Path file = folder.resolve("a");
    LogWriter<Event> log = RecordLog.append(file, Event.class);
    log.append(Event.of(0));
    log.flush();
    switch (fate) {
      case "deleted" -> Files.delete(file);
      case "replaced" ->
          Files.move(Files.copy(file, folder.resolve("copy")), file, REPLACE_EXISTING);
      case "emptied" -> Logs.put(file, new byte[0]);
      default -> Files.move(file, Files.createDirectory(folder.resolve("old")).resolve("a"));
    }
    assertThatThrownBy(log::sync)
        .isInstanceOf(IOException.class)
        .hasMessageStartingWith(file + ": ");
    assertThatThrownBy(log::close).isInstanceOf(IOException.class);
  }

  @Test
  void aWriterGoesOnInARenamedFile() throws IOException {
    Path file = folder.resolve("a");
    try (LogWriter<Event> log = RecordLog.append(file, Event.class)) {
      Path renamed = Files.move(file, folder.resolve("a.1"));
      log.append(Event.of(0));
      log.sync();
      assertThat(Logs.all(renamed, Event.class)).containsExactly(Event.of(0));
    }
  }

  /** Opens a log, and appends one record once its standard input ends. */
  static final class WaitingWriter {
    public static void main(String[] args) throws IOException {
      try (LogWriter<Event> log = RecordLog.append(Path.of(args[0]), Event.class)) {
        System.out.println("open");
        System.in.readAllBytes();
        log.append(Event.of(1));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void ofTwoWritersUnderTwoNamesOnlyOneWrites(boolean link) throws Exception {
    Path file = folder.resolve("a");
    Path other = folder.resolve("b");
    LogWriter<Event> first = RecordLog.append(file, Event.class);
    first.append(Event.of(0));
    first.sync();
    // Any read of the file drops this process's lock on it.
    assertThat(Files.readAllBytes(link ? Files.createLink(other, file) : Files.move(file, other)))
        .isNotEmpty();
    Process second =
        new ProcessBuilder(
                Jvm.command(Jvm.arguments(List.of(), WaitingWriter.class, other.toString())))
            .start();
    try (BufferedReader said = second.inputReader()) {
      assertThat(said.readLine()).isEqualTo("open");
      first.append(Event.of(7));
      assertThatThrownBy(first::sync).hasMessageContaining("has a writer in another process");
      second.getOutputStream().close();
      assertThat(second.waitFor()).isZero();
    } finally {
      second.destroyForcibly();
    }
    assertThatThrownBy(first::close).hasMessageContaining("something else has changed its length");
    assertThat(Logs.all(other, Event.class)).isEqualTo(Event.range(0, 2));
  }

  @Test
  void aRefusedWriterOfAnotherClassLoaderLeavesTheLockAlone() throws Exception {
    Path file = folder.resolve("a");
    try (LogWriter<Event> log = RecordLog.append(file, Event.class)) {
      assertCollected(refusedDeployment(file));
      assertThat(WritingTest.SecondWriter.run(file)).contains("has a writer in another process");
      log.append(Event.of(0));
    }
  }

  private static WeakReference<ClassLoader> refusedDeployment(Path file) throws Exception {
    List<URL> places = new ArrayList<>();
    for (Path place : Checkout.library()) {
      places.add(place.toUri().toURL());
    }
    places.add(Checkout.locationOf(RecordLog.class).toUri().toURL());
    places.add(Checkout.locationOf(Schema.class).toUri().toURL());
    try (URLClassLoader copy =
        new URLClassLoader(places.toArray(URL[]::new), ClassLoader.getPlatformClassLoader())) {
      assertThatThrownBy(
              () ->
                  copy.loadClass(RecordLog.class.getName())
                      .getMethod("append", Path.class, Class.class)
                      .invoke(null, file, String.class))
          .cause()
          .hasMessageContaining("has a writer in this process");
      return new WeakReference<>(copy);
    }
  }
}
