package dev.tagwire.test.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tagwire.Serializer;
import dev.tagwire.annotations.Field;
import dev.tagwire.annotations.Redacted;
import dev.tagwire.log.Compression;
import dev.tagwire.log.LogWriter;
import dev.tagwire.log.RecordLog;
import dev.tagwire.schema.Schema;
import dev.tagwire.schema.wellknown.Any;
import dev.tagwire.test.log.Event;
import dev.tagwire.test.log.Format;
import dev.tagwire.test.log.Logs;
import dev.tagwire.test.support.Cli;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(60)
class LogCommandsTest {
  @TempDir Path folder;
  private Path file;

  @BeforeEach
  void writeALog() throws IOException {
    file = Logs.write(folder.resolve("events.log"), Compression.ZSTD, 90, 30);
  }

  private static String lines(int from, int to) {
    return IntStream.range(from, to)
        .mapToObj(
            id ->
                "{"
                    + (id == 0 ? "" : "\"id\":\"" + id + "\",")
                    + "\"text\":\"event "
                    + id
                    + "\"}\n")
        .collect(Collectors.joining());
  }

  private byte[] damage(int block) throws IOException {
    byte[] bytes = Files.readAllBytes(file);
    bytes[Format.blocks(bytes).get(block).end() - 1] ^= 1;
    Logs.put(file, bytes);
    return bytes;
  }

  @Test
  void catPrintsTheChosenRecords() throws IOException {
    assertThat(Cli.run("cat", file).succeeds().out()).isEqualTo(lines(0, 90));
    assertThat(
            Cli.piping(Files.readAllBytes(file), "cat", "--from", 29, "--limit", 3, "-")
                .succeeds()
                .out())
        .isEqualTo(lines(29, 32));
    assertThat(Cli.run("cat", "--from", -2, file).succeeds().out()).isEqualTo(lines(88, 90));
    assertThat(Cli.run("cat", "--from", 1000, file).succeeds().out()).isEmpty();
  }

  @Test
  void catFollowsAndPrintsBeforeItWaits() throws Exception {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    CompletableFuture<Integer> cat =
        CompletableFuture.supplyAsync(
            () ->
                dev.tagwire.cli.Main.run(
                    InputStream.nullInputStream(),
                    out,
                    System.err,
                    "cat",
                    "--follow",
                    "--limit=95",
                    file.toString()));
    while (!out.toString(UTF_8).equals(lines(0, 90))) {
      Thread.sleep(5);
    }
    Logs.write(file, Compression.NONE, 10, 1);
    assertThat(cat.get()).isZero();
    assertThat(out.toString(UTF_8)).isEqualTo(lines(0, 95));
  }

  @Test
  void catStopsAtDamageUnlessItIsToldToSkip() throws IOException {
    damage(2);
    assertThat(Cli.run("cat", file).fails(1, "records 30 to 59 are lost", "--skip-damage").out())
        .isEqualTo(lines(0, 30));
    assertThat(Cli.run("cat", "--skip-damage", file).fails(1, "records 30 to 59").out())
        .isEqualTo(lines(0, 30) + lines(60, 90));
  }

  record Envelope(@Field(1) Any content) {}

  @Test
  void catTakesTheTypesInAnAnyFromASchema() throws IOException {
    Path envelopes = folder.resolve("envelopes");
    try (LogWriter<Envelope> log = RecordLog.append(envelopes, Envelope.class)) {
      log.append(new Envelope(Any.pack(Event.of(7))));
    }
    Cli.run("cat", envelopes).fails(1, "record 0", "--schema");
    Path schema = Files.write(folder.resolve("set"), Schema.of(Event.class).toDescriptorSet());
    assertThat(Cli.run("cat", "--schema", schema, envelopes).succeeds().out()).contains("event 7");
  }

  @Test
  void wrongCallsAndWrongFilesGetOneLine() {
    for (String command : List.of("cat", "verify")) {
      Cli.run(command, folder.resolve("none")).fails(2, "no such file");
      Cli.run(command, folder).fails(2, "regular file");
      Cli.piping("some text".getBytes(UTF_8), command, "-")
          .fails(1, "standard input: it is not a record log");
    }
    Cli.run("cat", "--limit", -1, file).fails(2, "--limit");
    Cli.run("cat", "--follow", "-").fails(2, "--follow");
    Cli.run("verify", "--salvage", file, file).fails(2, "only a new file");
    Cli.run("verify", "--salvage", folder.resolve("no/out"), file)
        .fails(2, "folder does not exist");
  }

  @Test
  void verifyPrintsCountsSizesAndTheSchema() throws IOException {
    Files.write(file, new byte[5], StandardOpenOption.APPEND);
    Cli run = Cli.run("verify", file).succeeds();
    assertThat(run.out())
        .contains(
            "records: 90 intact",
            "blocks:  3 zstd",
            "file:    " + Files.size(file) + " bytes",
            "damage:  none",
            "5 bytes are torn",
            "message Event {",
            "int64 id = 1;");
    assertThat(run.err()).isEmpty();
  }

  @Test
  void salvageCopiesWhatIsIntactToALogThatTakesAWriter() throws IOException {
    byte[] damaged = damage(2);
    Path out = folder.resolve("out");
    assertThat(Cli.run("verify", file).fails(1, "--salvage").out())
        .contains("records 30 to 59 are lost", "records: 60 intact");
    assertThat(Cli.run("verify", "--salvage", out, file).exitCode()).isEqualTo(1);
    assertThat(file).hasBinaryContent(damaged);
    assertThat(Cli.run("cat", Logs.write(out, Compression.NONE, 1, 1)).succeeds().out())
        .isEqualTo(lines(0, 30) + lines(60, 90) + lines(60, 61));
  }

  @Test
  void recordsWhoseSchemaIsLostAreSalvagedForTheirClass() throws IOException {
    damage(0);
    Path out = folder.resolve("out");
    assertThat(Cli.run("verify", "--salvage", out, file).out())
        .contains("schema:  lost to earlier damage, for 90 of the records");
    assertThat(Logs.all(Logs.write(out, Compression.NONE, 1, 1), Event.class))
        .isEqualTo(Event.range(0, 91));
    Cli.run("cat", out).fails(1, "read it with its class");
    assertThat(Cli.run("cat", "--from", 90, out).succeeds().out()).isEqualTo(lines(90, 91));
  }

  record Login(@Field(1) String user, @Redacted @Field(2) String password) {}

  @Test
  void catAndDecodeHideSecretsOnRequest() throws IOException {
    Login login = new Login("ann", "hunter2");
    Path logins = folder.resolve("logins");
    try (LogWriter<Login> log = RecordLog.append(logins, Login.class)) {
      log.append(login);
    }
    Path schema = Files.write(folder.resolve("set"), Schema.of(Login.class).toDescriptorSet());
    Path message = Files.write(folder.resolve("login"), Serializer.encode(login));

    assertThat(Cli.run("cat", logins).succeeds().out()).contains("hunter2");
    assertThat(
            List.of(
                Cli.run("cat", "--redacted", logins),
                Cli.run("decode", "--redacted", "--schema", schema, "--type", "Login", message),
                Cli.run(
                    "decode",
                    "--redacted",
                    "--to",
                    "json",
                    "--schema",
                    schema,
                    "--type",
                    "Login",
                    message)))
        .allSatisfy(
            run ->
                assertThat(run.succeeds().out())
                    .contains("ann", "[REDACTED]")
                    .doesNotContain("hunter2"));
  }
}
