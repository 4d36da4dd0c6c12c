package dev.tagwire.test.evolution;

import static dev.tagwire.test.support.Check.decodeError;
import static dev.tagwire.test.support.Check.read;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.tagwire.Serializer;
import dev.tagwire.annotations.EnumValue;
import dev.tagwire.annotations.Field;
import dev.tagwire.annotations.OneOf;
import dev.tagwire.annotations.Presence;
import dev.tagwire.annotations.ProtoType;
import dev.tagwire.test.support.Deep;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Each change that {@code docs/evolution.md} lists, read both ways. */
class VersionPairsTest {
  record Count(@Field(1) int count) {}

  record Renamed(@Field(1) int total) {}

  record Grown(
      @Field(1) int count, @Field(2) String note, @Field(tag = 3, defaultValue = "3") int tries) {}

  record Widened(@Field(1) long count) {}

  record Boxed(@Field(1) Optional<Integer> count) {}

  record Packed(@Field(1) int[] counts) {}

  record Unpacked(@Field(tag = 1, packed = false) Set<Integer> counts) {}

  record Zigzag(@Field(tag = 1, type = ProtoType.SINT32) int count) {}

  record Text(@Field(1) String count) {}

  record Texts(@Field(1) List<String> count) {}

  record Data(@Field(1) byte[] count) {}

  record Real(@Field(1) double count) {}

  record Single(@Field(1) float count) {}

  record Grouped(@Field(tag = 1, type = ProtoType.GROUP) Count count) {}

  record Demanding(
      @Field(1) int count, @Field(tag = 2, presence = Presence.REQUIRED) String note) {}

  sealed interface Choice {}

  record Chosen(@Field(1) int count) implements Choice {}

  record InOneOf(@OneOf Choice choice) {}

  static class AsClass {
    @Field(1)
    int count = 5;
  }

  enum Before {
    @EnumValue(5)
    A,
    @EnumValue(value = 6, aliases = "RENAMED")
    B
  }

  enum After {
    @EnumValue(value = 6, aliases = "B")
    RENAMED,
    @EnumValue(5)
    A
  }

  record OldEnums(@Field(1) Before number, @Field(tag = 2, type = ProtoType.STRING) Before name) {}

  record NewEnums(@Field(1) After number, @Field(tag = 2, type = ProtoType.STRING) After name) {}

  private static Object as(Class<?> reader, Object written) {
    return Deep.of(read(reader, Serializer.encode(written)));
  }

  static Stream<Arguments> safe() {
    return Stream.of(
        arguments(new Count(5), new Renamed(5)),
        arguments(new Count(5), new AsClass()),
        arguments(new Count(5), new Grown(5, null, 3)),
        arguments(new Count(-5), new Widened(-5)),
        arguments(new Count(5), new Boxed(Optional.of(5))),
        arguments(new Count(5), new InOneOf(new Chosen(5))),
        arguments(new Packed(new int[] {1}), new Unpacked(Set.of(1))),
        arguments(new Text("a"), new Texts(List.of("a"))),
        arguments(new Text("a"), new Data(new byte[] {'a'})),
        arguments(new OldEnums(Before.B, Before.B), new NewEnums(After.RENAMED, After.RENAMED)));
  }

  @ParameterizedTest
  @MethodSource("safe")
  void aSafeChangeReadsBothWays(Object older, Object newer) {
    assertThat(as(newer.getClass(), older)).isEqualTo(Deep.of(newer));
    assertThat(as(older.getClass(), newer)).isEqualTo(Deep.of(older));
  }

  @Test
  void aChangedWireTypeIsAnErrorThatSaysSo() {
    List<Object> versions =
        List.of(new Count(1), new Text("a"), new Real(1), new Single(1), new Grouped(new Count(1)));
    for (Object writer : versions) {
      for (Object reader : versions) {
        if (!reader.equals(writer)) {
          decodeError(reader.getClass(), Serializer.encode(writer))
              .hasMessageStartingWith(reader.getClass().getSimpleName() + ".count: tag 1 holds")
              .hasMessageContaining("another wire type");
        }
      }
    }
  }

  @Test
  void aNumberMayBecomeAListButAPackedListIsNoNumber() {
    assertThat(as(Packed.class, new Count(5))).isEqualTo(Deep.of(new Packed(new int[] {5})));
    decodeError(Count.class, Serializer.encode(new Packed(new int[] {5})))
        .hasMessageContaining("another wire type");
  }

  @Test
  void aNewRequiredFieldRefusesOldData() {
    decodeError(Demanding.class, Serializer.encode(new Count(1))).hasMessageContaining("missing");
    assertThat(as(Count.class, new Demanding(1, "a"))).isEqualTo(Deep.of(new Count(1)));
  }

  @Test
  void someChangesCannotBeSeenOnTheWire() {
    assertThat(as(Zigzag.class, new Count(6))).isEqualTo(Deep.of(new Zigzag(3)));
    assertThat(as(Count.class, new Widened((1L << 32) + 1))).isEqualTo(Deep.of(new Count(1)));
    assertThat(as(Text.class, new Texts(List.of("a", "b")))).isEqualTo(Deep.of(new Text("b")));
    assertThat(as(Boxed.class, new Count(0))).isEqualTo(Deep.of(new Boxed(Optional.empty())));
  }
}
