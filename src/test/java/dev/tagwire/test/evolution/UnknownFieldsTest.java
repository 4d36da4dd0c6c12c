package dev.tagwire.test.evolution;

import static dev.tagwire.test.support.Bytes.hex;
import static dev.tagwire.test.support.Bytes.join;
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
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class UnknownFieldsTest {
  private static final Codecs STRICT = Codecs.builder().rejectUnknownFields(true).build();

  /** One field of each wire type, and not in tag order. */
  private static final byte[] NEWER =
      join(varint(900, -1), string(7, "new"), hex("4501020304 490102030405060708 53 0801 54"));

  record Item(@Field(1) int count, UnknownFields unknown) {}

  record Cart(
      @Field(1) String owner,
      @Field(2) List<Item> items,
      @Field(20) Map<String, Item> saved,
      UnknownFields unknown) {}

  record Forgetful(@Field(1) int count) {}

  static class Mutable {
    @Field(1)
    int count;

    private UnknownFields unknown;
  }

  @Test
  void anOldServiceEditsANewerMessageAndLosesNothingAtAnyDepth() {
    byte[] items = nested(2, varint(1, 2), NEWER);
    byte[] saved = nested(20, string(1, "k"), nested(2, NEWER));
    Cart cart = read(Cart.class, NEWER, string(1, "old"), items, saved);
    bothWays(
        new Cart("edited", cart.items(), cart.saved(), cart.unknown()),
        string(1, "edited"),
        items,
        saved,
        NEWER);
  }

  @Test
  void aClassKeepsThemToo() {
    Mutable mutable = read(Mutable.class, NEWER);
    assertThat(mutable.unknown.toByteArray()).isEqualTo(NEWER);
    mutable.count = 1;
    bothWays(mutable, varint(1, 1), NEWER);
    assertThat(Serializer.encode(new Mutable())).isEmpty();
  }

  @Test
  void theyAreAnImmutableValue() {
    UnknownFields unknown = read(Item.class, NEWER).unknown();
    unknown.toByteArray()[0] = 0;
    assertThat(unknown)
        .isEqualTo(read(Item.class, NEWER).unknown())
        .hasSameHashCodeAs(read(Item.class, NEWER).unknown())
        .isNotEqualTo(UnknownFields.EMPTY);
    assertThat(unknown.isEmpty()).isFalse();
    assertThat(read(Item.class).unknown()).isEqualTo(UnknownFields.EMPTY);
  }

  @Test
  void withoutTheMemberAnUnknownTagIsSkipped() {
    assertThat(read(Forgetful.class, NEWER, varint(1, 3), NEWER)).isEqualTo(new Forgetful(3));
  }

  @Test
  void aChangedWireTypeIsKeptButNotWrittenOverAnEdit() {
    Item item = read(Item.class, string(1, "three"));
    bothWays(item, string(1, "three"));
    assertThat(Serializer.encode(new Item(4, item.unknown()))).isEqualTo(varint(1, 4));
  }

  @Test
  void mergingKeepsBothSides() {
    Item merged =
        Serializer.codec(Item.class).merge(read(Item.class, NEWER), read(Item.class, varint(8, 1)));
    assertThat(merged.unknown().toByteArray()).isEqualTo(join(NEWER, varint(8, 1)));
  }

  @ParameterizedTest
  @ValueSource(classes = {Item.class, Forgetful.class})
  void aStrictCodecRefusesThem(Class<?> type) {
    decodeError(STRICT.codec(type), varint(1, 1), NEWER)
        .hasMessageContaining("tag 900 is unknown")
        .hasMessageEndingWith("(at byte 2)");
    decodeError(STRICT.codec(type), string(1, "a")).hasMessageContaining("another wire type");
  }
}
