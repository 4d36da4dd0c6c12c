package dev.tagwire.test.evolution;

import static dev.tagwire.test.support.Bytes.hex;
import static dev.tagwire.test.support.Bytes.nested;
import static dev.tagwire.test.support.Bytes.string;
import static dev.tagwire.test.support.Bytes.varint;
import static dev.tagwire.test.support.Check.bothWays;
import static dev.tagwire.test.support.Check.decodeError;
import static dev.tagwire.test.support.Check.read;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tagwire.Codecs;
import dev.tagwire.Serializer;
import dev.tagwire.UnknownFields;
import dev.tagwire.annotations.Field;
import dev.tagwire.annotations.OneOf;
import dev.tagwire.annotations.Subtype;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NewSubtypesTest {
  sealed interface OldEvent {}

  @Subtype(1)
  record OldOpened(@Field(1) int id) implements OldEvent {}

  @Subtype(fallback = true)
  record Unknown(UnknownFields unknown) implements OldEvent {}

  sealed interface NewEvent {}

  @Subtype(1)
  record Opened(@Field(1) int id) implements NewEvent {}

  @Subtype(2)
  record Closed(@Field(1) String reason) implements NewEvent {}

  record OldLog(@Field(1) List<OldEvent> events) {}

  record NewLog(@Field(1) List<NewEvent> events) {}

  sealed interface Payment {}

  record Cash(@Field(1) int cents) implements Payment {}

  record OldOrder(@OneOf Payment payment, UnknownFields unknown) {}

  @Test
  void aFallbackCarriesANewSubtypeThroughAnOldService() {
    NewLog log = new NewLog(List.of(new Closed("done"), new Opened(1)));
    OldLog old = read(OldLog.class, Serializer.encode(log));
    assertThat(old.events()).hasExactlyElementsOfTypes(Unknown.class, OldOpened.class);
    assertThat(read(NewLog.class, Serializer.encode(old))).isEqualTo(log);
  }

  @Test
  void theFallbackTakesNoCaseAtAll() {
    bothWays(Serializer.codec(OldEvent.class), new Unknown(UnknownFields.EMPTY));
  }

  @Test
  void theLastCaseWinsWhetherOrNotItIsKnown() {
    byte[] opened = nested(1, varint(1, 5));
    byte[] closed = nested(2, string(1, "done"));
    assertThat(read(OldEvent.class, closed, opened)).isEqualTo(new OldOpened(5));
    assertThat(Serializer.encode(read(OldEvent.class, opened, closed))).isEqualTo(closed);
  }

  @ParameterizedTest
  @ValueSource(strings = {"0805", "090000000000000000", "0b0c", "0d00000000"})
  void aKnownCaseOfAnotherWireTypeGoesToTheFallback(String changed) {
    byte[] opened = nested(1, varint(1, 5));
    assertThat(read(OldEvent.class, hex(changed))).isInstanceOf(Unknown.class);
    assertThat(Serializer.encode(read(OldEvent.class, opened, hex(changed))))
        .isEqualTo(hex(changed));
    assertThat(read(OldEvent.class, hex(changed), opened, nested(2), opened))
        .isEqualTo(new OldOpened(5));
    decodeError(NewEvent.class, hex(changed)).hasMessageContaining("another wire type");
  }

  @Test
  void aStrictCodecRefusesIt() {
    decodeError(Codecs.builder().rejectUnknownFields(true).build().codec(OldEvent.class), nested(2))
        .hasMessageContaining("tag 2 is unknown");
  }

  @Test
  void aNewCaseOfAOneOfIsAnUnknownTag() {
    OldOrder order = read(OldOrder.class, string(2, "card"));
    assertThat(order.payment()).isNull();
    bothWays(order, string(2, "card"));
  }
}
