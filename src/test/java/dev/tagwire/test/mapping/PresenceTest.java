package dev.tagwire.test.mapping;

import static dev.tagwire.test.support.Bytes.hex;
import static dev.tagwire.test.support.Bytes.string;
import static dev.tagwire.test.support.Bytes.varint;
import static dev.tagwire.test.support.Check.bothWays;
import static dev.tagwire.test.support.Check.decodeError;
import static dev.tagwire.test.support.Check.encodeError;
import static dev.tagwire.test.support.Check.read;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tagwire.Serializer;
import dev.tagwire.annotations.EnumValue;
import dev.tagwire.annotations.Field;
import dev.tagwire.annotations.Message;
import dev.tagwire.annotations.Presence;
import dev.tagwire.annotations.ProtoType;
import dev.tagwire.test.support.Deep;
import dev.tagwire.testkit.Javac;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PresenceTest {
  enum Level {
    @EnumValue(0)
    LOW,
    @EnumValue(1)
    HIGH
  }

  record Usual(
      @Field(1) int count,
      @Field(2) Integer boxed,
      @Field(3) String text,
      @Field(4) Level level,
      @Field(5) byte[] data) {}

  @Message(presence = Presence.IMPLICIT)
  record Proto3(
      @Field(1) String text,
      @Field(2) Level level,
      @Field(3) byte[] data,
      @Field(4) UUID id,
      @Field(5) Integer boxed,
      @Field(tag = 6, presence = Presence.EXPLICIT) String stated) {}

  record Stated(
      @Field(tag = 1, presence = Presence.EXPLICIT) int always,
      @Field(tag = 2, presence = Presence.IMPLICIT) Integer never) {}

  record Required(
      @Field(tag = 1, presence = Presence.REQUIRED) int id,
      @Field(tag = 2, presence = Presence.REQUIRED) String name) {}

  record Defaults(
      @Field(tag = 1, defaultValue = "3") int retries,
      @Field(tag = 2, defaultValue = "none") String label,
      @Field(tag = 3, defaultValue = "HIGH") Level level,
      @Field(tag = 4, defaultValue = "7") Optional<Integer> limit) {}

  record Spellings(
      @Field(tag = 1, defaultValue = "-0x10") long hex,
      @Field(tag = 2, defaultValue = "4294967295", type = ProtoType.UINT32) int unsigned,
      @Field(tag = 3, defaultValue = "-inf") double infinite,
      @Field(tag = 4, defaultValue = "true") Boolean flag,
      @Field(tag = 5, defaultValue = "a\\001\\xff") byte[] data,
      @Field(tag = 6, defaultValue = "2024-02-29") LocalDate date) {}

  record Optionals(
      @Field(1) Optional<String> text,
      @Field(2) OptionalInt number,
      @Field(3) Optional<List<String>> list) {}

  record Dated(@Field(1) LocalDate date) {}

  @Test
  void byDefaultNullStaysNullAndEmptyStaysEmpty() {
    bothWays(new Usual(0, null, null, null, null));
    bothWays(new Usual(0, 0, "", Level.LOW, new byte[0]), hex("1000 1a00 2000 2a00"));
  }

  @Test
  void implicitLeavesOutZerosAndReadsThemBack() {
    Proto3 zeros = new Proto3("", Level.LOW, new byte[0], null, null, null);
    bothWays(zeros);
    assertThat(Serializer.encode(new Proto3(null, null, null, null, null, null))).isEmpty();
    bothWays(new Proto3("", Level.LOW, new byte[0], null, 0, ""), hex("2800 3200"));
  }

  @Test
  void aPackageMayBeImplicit(@TempDir Path folder) throws Exception {
    String annotations = "dev.tagwire.annotations.";
    Map<String, String> sources =
        Map.of(
            "three.package-info",
            "@%1$sMessage(presence = %1$sPresence.IMPLICIT) package three;".formatted(annotations),
            "three.Note",
            "package three; public record Note(@" + annotations + "Field(1) String text) {}");
    Class<?> note = Javac.load(folder, sources).loadClass("three.Note");
    bothWays(note.getConstructor(String.class).newInstance(""));
  }

  @Test
  void aFieldMayStateItsOwnPresence() {
    bothWays(new Stated(0, 0), hex("0800"));
    assertThat(read(Stated.class)).isEqualTo(new Stated(0, 0));
  }

  @Test
  void aRequiredFieldIsAlwaysThere() {
    bothWays(new Required(0, ""), hex("0800 1200"));
    encodeError(new Required(1, null)).hasMessageStartingWith("Required.name: the required field");
    decodeError(Required.class, hex("1200")).hasMessageStartingWith("Required.id: the required");
    decodeError(Required.class, hex("0800")).hasMessageStartingWith("Required.name: the required");
  }

  @Test
  void aDefaultOnlySaysWhatAbsentReadsAs() {
    Defaults defaults = new Defaults(3, "none", Level.HIGH, Optional.empty());
    assertThat(read(Defaults.class)).isEqualTo(defaults);
    bothWays(defaults, varint(1, 3), string(2, "none"), varint(3, 1));
    bothWays(new Defaults(0, "", Level.LOW, Optional.of(0)), hex("0800 1200 1800 2000"));
    encodeError(new Defaults(3, null, Level.LOW, Optional.empty()))
        .hasMessageStartingWith("Defaults.label: the field is null");
  }

  @Test
  void defaultsAreSpeltAsInAProtoFile() {
    byte[] data = {'a', 1, -1};
    read(Spellings.class).data()[0] = 'x';
    assertThat(Deep.of(read(Spellings.class)))
        .isEqualTo(
            Deep.of(
                new Spellings(
                    -16, -1, Double.NEGATIVE_INFINITY, true, data, LocalDate.of(2024, 2, 29))));
  }

  @Test
  @SuppressWarnings("NullOptional") // A user's field may hold null.
  void anOptionalTellsAbsentFromEmpty() {
    bothWays(new Optionals(Optional.empty(), OptionalInt.empty(), Optional.empty()));
    bothWays(
        new Optionals(Optional.of(""), OptionalInt.of(0), Optional.of(List.of())),
        hex("0a00 1000 1a00"));
    assertThat(Serializer.encode(new Optionals(null, null, null))).isEmpty();
  }

  @Test
  void aTypeThatTravelsAsTextHasNoZero() {
    assertThat(read(Proto3.class, string(4, "")).id()).isNull();
    decodeError(Dated.class, string(1, ""))
        .hasMessageContaining("an empty string is not a valid LocalDate");
  }
}
