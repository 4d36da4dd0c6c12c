package dev.tagwire.test.mapping;

import static dev.tagwire.test.support.Bytes.hex;
import static dev.tagwire.test.support.Bytes.join;
import static dev.tagwire.test.support.Bytes.nested;
import static dev.tagwire.test.support.Bytes.peer;
import static dev.tagwire.test.support.Bytes.varint;
import static dev.tagwire.test.support.Check.bothWays;
import static dev.tagwire.test.support.Check.decodeError;
import static dev.tagwire.test.support.Check.definitionError;
import static dev.tagwire.test.support.Check.read;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.ByteString;
import dev.tagwire.Serializer;
import dev.tagwire.UnknownFields;
import dev.tagwire.annotations.Field;
import dev.tagwire.annotations.Message;
import dev.tagwire.annotations.ProtoType;
import java.util.List;
import org.junit.jupiter.api.Test;

class MessageSetTest {
  @Message(messageSet = true)
  record Set(@Field(1000) Item item, UnknownFields unknown) {}

  record Item(
      @Field(1) int number,
      @Field(2) Set inner,
      @Field(tag = 3, type = ProtoType.GROUP) List<Set> groups) {}

  private static byte[] item(int id, byte[] content) {
    return peer(out -> out.writeRawMessageSetExtension(id, ByteString.copyFrom(content)));
  }

  private static Set set(int number, Set inner, Set... groups) {
    return new Set(new Item(number, inner, List.of(groups)), UnknownFields.EMPTY);
  }

  @Test
  void fieldsTravelAsThePeersItems() {
    byte[] five = item(1000, varint(1, 5));
    bothWays(set(5, null), five);
    bothWays(
        set(0, set(5, null), set(5, null)),
        item(1000, join(nested(2, five), hex("1b"), five, hex("1c"))));
  }

  @Test
  void plainFieldsAndItemsMergeInOrderAndUnknownItemsAreKept() {
    byte[] unknown = item(7, hex("00"));
    Set read = read(Set.class, nested(1000, varint(1, 1)), unknown, item(1000, varint(1, 2)));
    assertThat(Serializer.encode(read)).isEqualTo(join(item(1000, varint(1, 2)), unknown));
  }

  @Test
  void theDepthLimitAndErrorsReachIntoItems() {
    byte[] bytes = {};
    for (int i = 0; i < 51; i++) {
      bytes = item(1000, nested(2, bytes));
    }
    decodeError(Set.class, bytes).hasMessageContaining("depth limit");
    decodeError(Item.class, varint(1, 1), nested(2, item(1000, hex("08"))))
        .hasMessageStartingWith("Item.inner.item.number")
        .hasMessageEndingWith("(at byte 4)");
  }

  @Test
  void itHoldsOnlyMessages() {
    @Message(messageSet = true)
    record Bad(@Field(4) int number) {}
    definitionError(Bad.class).hasMessageContaining("must be a single, optional message");
  }
}
