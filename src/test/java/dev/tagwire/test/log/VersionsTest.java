package dev.tagwire.test.log;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tagwire.Codec;
import dev.tagwire.DefinitionException;
import dev.tagwire.Serializer;
import dev.tagwire.TypeRef;
import dev.tagwire.annotations.EnumValue;
import dev.tagwire.annotations.Field;
import dev.tagwire.annotations.Presence;
import dev.tagwire.annotations.ProtoName;
import dev.tagwire.annotations.Reserved;
import dev.tagwire.json.Json;
import dev.tagwire.log.LogIterator;
import dev.tagwire.log.LogReader;
import dev.tagwire.log.LogWriter;
import dev.tagwire.log.RecordLog;
import dev.tagwire.schema.DynamicMessage;
import dev.tagwire.schema.Schema;
import dev.tagwire.test.support.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class VersionsTest {
  @TempDir Path folder;

  enum Few {
    @EnumValue(0)
    NEW
  }

  enum More {
    @EnumValue(0)
    NEW,
    @EnumValue(1)
    PAID
  }

  record First(@Field(1) String name, @Field(2) int count, @Field(3) Few state) {}

  record Added(
      @Field(1) String name, @Field(2) int count, @Field(3) More state, @Field(4) String note) {}

  record Renamed(@Field(1) String title, @Field(2) int amount) {}

  record Widened(@Field(1) String name, @Field(2) long count) {}

  record Retyped(@Field(1) String name, @Field(2) float count) {}

  record Moved(@Field(1) String name, @Field(5) int count) {}

  record Demanding(
      @Field(1) String name, @Field(value = 9, presence = Presence.REQUIRED) String key) {}

  record Stranger(@Field(7) String other) {}

  @Reserved(tags = 2)
  record Retired(@Field(1) String name) {}

  record Reused(@Field(1) String name, @Field(2) int age) {}

  private Path logOf(Object... records) throws IOException {
    Path file = folder.resolve("a");
    for (Object record : records) {
      append(file, record.getClass(), record);
    }
    return file;
  }

  private static <T> void append(Path file, Class<T> type, Object record) throws IOException {
    try (LogWriter<T> log = RecordLog.append(file, type)) {
      log.append(type.cast(record));
    }
  }

  private static void assertRefused(Path file, Class<?> type, String reason) throws IOException {
    byte[] before = Files.readAllBytes(file);
    assertThatThrownBy(() -> RecordLog.append(file, type))
        .isInstanceOf(DefinitionException.class)
        .hasMessageContainingAll(file.toString(), reason);
    assertThatThrownBy(() -> RecordLog.read(file, type))
        .isInstanceOf(DefinitionException.class)
        .hasMessageContaining(reason);
    assertThat(file).hasBinaryContent(before);
  }

  @Test
  void versionsTakeTurnsAndEachRecordKeepsItsSchema() throws IOException {
    Path file =
        logOf(
            new First("a", 1, null),
            new Added("b", 2, More.PAID, "n"),
            new Renamed("c", 3),
            new First("d", 4, null));
    assertThat(Logs.all(file, Renamed.class))
        .extracting(Renamed::title)
        .containsExactly("a", "b", "c", "d");
    try (LogReader<DynamicMessage> log = RecordLog.read(file)) {
      assertThat(log.from(1).stream().map(Json::print))
          .containsExactly(
              "{\"name\":\"b\",\"count\":2,\"state\":\"PAID\",\"note\":\"n\"}",
              "{\"title\":\"c\",\"amount\":3}",
              "{\"name\":\"d\",\"count\":4}");
    }
  }

  enum Bare {
    @EnumValue(1)
    RED
  }

  enum Guarded {
    @EnumValue(value = 0, fallback = true)
    OTHER,
    @EnumValue(1)
    RED
  }

  record Plain(@Field(1) Bare colour) {}

  record Prepared(@Field(1) Guarded colour) {}

  @Test
  void aNewFallbackCanBeTakenBack() throws IOException {
    assertThat(
            Logs.all(logOf(new Plain(Bare.RED), new Prepared(null), new Plain(null)), Plain.class))
        .extracting(Plain::colour)
        .containsExactly(Bare.RED, null, null);
  }

  @Test
  void theSameSchemaIsStoredOnce() throws IOException {
    assertThat(Format.blocks(Files.readAllBytes(logOf(new Renamed("a", 1), new Renamed("b", 2)))))
        .extracting(Format.Span::count)
        .containsExactly(0, 1, 1);
  }

  @Test
  void aClassThatWouldMisreadIsRefusedWithTheChecksReasons() throws IOException {
    Path file = logOf(new First("a", 1, null));
    Files.write(file, new byte[3], StandardOpenOption.APPEND);
    assertRefused(file, Retyped.class, "count: its type was changed from int32 to float");
    assertRefused(file, Moved.class, "its tag was changed from 2 to 5");
    assertRefused(file, Demanding.class, "a required field was added");
    assertRefused(file, Stranger.class, "it is a different message type");
  }

  @Test
  void everySchemaWithRecordsCountsAndNoOther() throws IOException {
    Path file = folder.resolve("a");
    RecordLog.append(file, Retyped.class).close();
    logOf(new First("a", 1, null));
    RecordLog.append(file, Widened.class).close();
    logOf(new First("b", 2, null), new Widened("c", 1L << 40), new Retired("d"));
    assertRefused(file, First.class, "from int64 to int32");
  }

  @Test
  void aReservedTagIsOnlyForItsOldName() throws IOException {
    Path file = logOf(new First("a", 1, null), new Retired("b"));
    assertThat(Logs.all(file, First.class)).hasSize(2);
    assertRefused(file, Reused.class, "it reuses the reserved tag 2");
  }

  @Test
  void aFollowerIsStoppedBeforeItMisreads() throws IOException {
    try (LogReader<First> log = RecordLog.read(logOf(new First("a", 1, null)), First.class)) {
      LogIterator<First> walk = log.follow().iterator();
      logOf(new Widened("b", 1L << 40));
      assertThat(walk.next().name()).isEqualTo("a");
      assertThatThrownBy(walk::next).isInstanceOf(DefinitionException.class);
      assertThatThrownBy(walk::next).isInstanceOf(DefinitionException.class);
    }
  }

  @ProtoName("east.East")
  record East(@Field(1) West west, @Field(2) Instant time) {}

  @ProtoName("west.West")
  record West(@Field(1) East east) {}

  @Test
  void whatHasNoProtoFileOrIsNoPlainMessageCanBeLogged() throws IOException {
    East cyclic = new East(new West(null), Instant.EPOCH);
    assertThatThrownBy(() -> Schema.of(East.class)).isInstanceOf(DefinitionException.class);
    assertThat(Cli.run("cat", logOf(cyclic)).succeeds().out()).isEqualTo(Json.print(cyclic) + "\n");
    Cli.run("verify", folder.resolve("a")).succeeds();

    Codec<List<Instant>> times = Serializer.codec(new TypeRef<List<Instant>>() {});
    try (LogWriter<List<Instant>> log = RecordLog.append(folder.resolve("b"), times)) {
      log.append(List.of(Instant.EPOCH));
    }
    assertThat(Cli.run("cat", folder.resolve("b")).succeeds().out())
        .contains("[\"1970-01-01T00:00:00Z\"]");

    append(folder.resolve("c"), Instant.class, Instant.EPOCH);
    assertRefused(folder.resolve("c"), Duration.class, "it is a different message type");
  }
}
