package dev.tagwire.test.schema;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.protobuf.DescriptorProtos.FileDescriptorSet;
import dev.tagwire.Codec;
import dev.tagwire.DecodeException;
import dev.tagwire.DefinitionException;
import dev.tagwire.Serializer;
import dev.tagwire.TypeRef;
import dev.tagwire.annotations.EnumValue;
import dev.tagwire.annotations.Field;
import dev.tagwire.annotations.Ignore;
import dev.tagwire.annotations.ProtoName;
import dev.tagwire.annotations.ProtoType;
import dev.tagwire.log.LogWriter;
import dev.tagwire.log.RecordLog;
import dev.tagwire.schema.Change;
import dev.tagwire.schema.Change.Party;
import dev.tagwire.schema.Change.Readers;
import dev.tagwire.schema.Compatibility;
import dev.tagwire.schema.Schema;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.Date;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * The check sees what only the Java classes say, and its verdict is what Tagwire's own readers do.
 */
class JavaChangesTest {
  enum Before {
    NEW,
    SHIPPED
  }

  enum Renamed {
    NEW,
    DISPATCHED
  }

  enum Shrunk {
    NEW
  }

  enum Aliased {
    NEW,
    @EnumValue(value = 1, aliases = "SHIPPED")
    DISPATCHED
  }

  @ProtoName("t.Box")
  record ByName<T>(@Field(tag = 1, type = ProtoType.STRING) T value) {}

  @ProtoName("t.Box")
  record Box<T>(@Field(1) T value) {}

  @ProtoName("t.Box")
  record InMap<T>(@Field(1) Map<String, T> value) {}

  /** A version of a class, and values of it that reach the edges of its type. */
  private record Version(Codec<Object> codec, List<Object> samples) {
    /** Compares through the bytes, since the two versions have different types. */
    boolean isReadBy(Version reader) {
      try {
        for (Object sample : samples) {
          Object read = reader.codec.decode(codec.encode(sample));
          if (read.toString().contains("null")
              || !codec.decode(reader.codec.encode(read)).equals(sample)) {
            return false;
          }
        }
        return true;
      } catch (DecodeException refused) {
        return false;
      }
    }
  }

  private static <T> Version boxed(TypeRef<Box<T>> type, List<T> values) {
    return new Version(
        erased(Serializer.codec(type)), values.stream().<Object>map(Box::new).toList());
  }

  @SuppressWarnings("unchecked") // It gets only its own samples, and what it has decoded.
  private static Codec<Object> erased(Codec<?> codec) {
    return (Codec<Object>) codec;
  }

  private static List<Change> check(Codec<?> older, Codec<?> newer) {
    Schema released = Schema.of(older);
    List<Change> changes =
        Compatibility.check(Schema.fromBaseline(released.toBaseline()), Schema.of(newer));
    assertThat(
            Compatibility.check(
                Schema.fromDescriptorSet(released.toDescriptorSet()), Schema.of(newer)))
        .hasToString(changes.toString());
    return changes.stream()
        .filter(change -> !change.problem().contains("was renamed from t."))
        .toList();
  }

  @Test
  @SuppressWarnings("JavaUtilDate") // Users have such fields.
  void aChangeOfTheJavaTypeBreaksExactlyTheReadersThatFail() {
    List<List<Version>> families =
        List.of(
            List.of(
                boxed(new TypeRef<Box<String>>() {}, List.of("a b")),
                boxed(
                    new TypeRef<Box<LocalDateTime>>() {},
                    List.of(LocalDateTime.parse("2024-01-01T09:00"))),
                boxed(
                    new TypeRef<Box<OffsetDateTime>>() {},
                    List.of(OffsetDateTime.parse("2024-01-01T09:00+01:00"))),
                boxed(
                    new TypeRef<Box<ZonedDateTime>>() {},
                    List.of(ZonedDateTime.parse("2024-01-01T09:00+01:00[Europe/Paris]"))),
                boxed(new TypeRef<Box<ZoneOffset>>() {}, List.of(ZoneOffset.ofHours(1))),
                boxed(new TypeRef<Box<ZoneId>>() {}, List.of(ZoneId.of("Europe/Paris"))),
                boxed(new TypeRef<Box<BigInteger>>() {}, List.of(BigInteger.TEN)),
                boxed(new TypeRef<Box<BigDecimal>>() {}, List.of(new BigDecimal("1.5"))),
                boxed(new TypeRef<Box<UUID>>() {}, List.of(new UUID(1, 2)))),
            List.of(
                boxed(new TypeRef<Box<Byte>>() {}, List.of(Byte.MIN_VALUE)),
                boxed(new TypeRef<Box<Short>>() {}, List.of(Short.MIN_VALUE)),
                boxed(new TypeRef<Box<Character>>() {}, List.of(Character.MAX_VALUE)),
                boxed(new TypeRef<Box<Integer>>() {}, List.of(Integer.MIN_VALUE))),
            List.of(
                boxed(new TypeRef<Box<Date>>() {}, List.of(new Date(1))),
                boxed(new TypeRef<Box<Instant>>() {}, List.of(Instant.ofEpochSecond(1, 1)))));
    for (List<Version> family : families) {
      for (Version older : family) {
        for (Version newer : family) {
          List<Change> changes = check(older.codec(), newer.codec());

          assertThat(changes.stream().anyMatch(change -> change.breaksWire(Readers.NEW)))
              .as("%s to %s: %s", older.codec().type(), newer.codec().type(), changes)
              .isEqualTo(!older.isReadBy(newer));
          assertThat(changes.stream().anyMatch(change -> change.breaksWire(Readers.OLD)))
              .as("%s to %s: %s", older.codec().type(), newer.codec().type(), changes)
              .isEqualTo(!newer.isReadBy(older));
        }
      }
    }
  }

  @Test
  void theJavaTypeOfAMapsValuesCountsToo() {
    assertThat(
            check(
                Serializer.codec(new TypeRef<InMap<UUID>>() {}),
                Serializer.codec(new TypeRef<InMap<LocalDate>>() {})))
        .singleElement()
        .extracting(Change::problem)
        .isEqualTo(
            "its type was changed from string (java.util.UUID) to string (java.time.LocalDate)");
  }

  @Test
  void theConstantsOfAnEnumThatIsWrittenByNameAreCompared() {
    Codec<?> before = Serializer.codec(new TypeRef<ByName<Before>>() {});
    Codec<?> shrunk = Serializer.codec(new TypeRef<ByName<Shrunk>>() {});

    assertThat(check(before, Serializer.codec(new TypeRef<ByName<Renamed>>() {})))
        .map(Change::breaks)
        .containsExactly(Set.of(Party.OLD_READERS, Party.NEW_READERS));
    assertThat(check(before, Serializer.codec(new TypeRef<ByName<Aliased>>() {})))
        .map(Change::breaks)
        .containsExactly(Set.of(Party.OLD_READERS));
    assertThat(check(before, shrunk))
        .map(Change::breaks)
        .containsExactly(Set.of(Party.NEW_READERS));
    assertThat(check(shrunk, before)).map(Change::breaks).containsExactly(Set.of());
  }

  @Test
  void aLogRefusesAClassThatWouldMisreadItsText(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("a.log");
    try (LogWriter<ByName<Before>> log =
        RecordLog.append(file, Serializer.codec(new TypeRef<ByName<Before>>() {}))) {
      log.append(new ByName<>(Before.NEW));
    }

    assertThatThrownBy(
            () -> RecordLog.append(file, Serializer.codec(new TypeRef<ByName<Renamed>>() {})))
        .isInstanceOf(DefinitionException.class)
        .hasMessageContainingAll("SHIPPED", "DISPATCHED");
    assertThatThrownBy(() -> RecordLog.append(file, Serializer.codec(new TypeRef<Box<UUID>>() {})))
        .hasMessageContaining("java.util.UUID");
    // These have an alias for the stored name, or are just older than the log.
    RecordLog.append(file, Serializer.codec(new TypeRef<ByName<Shrunk>>() {})).close();
    RecordLog.append(file, Serializer.codec(new TypeRef<ByName<Aliased>>() {})).close();
  }

  @Test
  void aSchemaWithoutJavaTypesIsComparedAsItIs() throws IOException {
    Schema text = Schema.of(Serializer.codec(new TypeRef<Box<UUID>>() {}));
    FileDescriptorSet.Builder bare = FileDescriptorSet.newBuilder();
    bare.addAllFile(FileDescriptorSet.parseFrom(text.toDescriptorSet()).getFileList());

    assertThat(Compatibility.check(Schema.fromDescriptorSet(bare.build().toByteArray()), text))
        .isEmpty();
  }

  @ProtoName("t.User")
  static class OldUser {
    @Field(1)
    String name;

    int hash;
  }

  @ProtoName("t.User")
  static class NewUser {
    static int count;

    @Field(1)
    String name;

    int hash;
    String email;
    @Ignore String cache;
    transient String session;
  }

  @Test
  void aNewFieldWithoutATagIsAWarning() {
    assertThat(check(Serializer.codec(OldUser.class), Serializer.codec(NewUser.class)))
        .singleElement()
        .asString()
        .startsWith(
            "t.User.email: the Java field is new and has no tag, so it is not serialized [warning]");
  }

  @Test
  void aLogDoesNotStoreTheNamesOfFieldsWithoutATag(@TempDir Path folder) throws IOException {
    RecordLog.append(folder.resolve("a.log"), NewUser.class).close();

    assertThat(folder.resolve("a.log"))
        .content(ISO_8859_1)
        .contains("t.User")
        .doesNotContain("email");
  }

  enum Guarded {
    @EnumValue(value = 0, fallback = true)
    UNKNOWN
  }

  @Test
  void anEnumWithAFallbackDoesNotHoldEveryInteger() {
    Version numbers = boxed(new TypeRef<Box<Integer>>() {}, List.of(7));
    Version constants = boxed(new TypeRef<Box<Guarded>>() {}, List.of());

    assertThat(numbers.isReadBy(constants)).isFalse();
    assertThat(check(numbers.codec(), constants.codec()))
        .anyMatch(change -> change.breaksWire(Readers.NEW));
  }
}
