package dev.tagwire.test.kafka;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tagwire.annotations.Field;
import dev.tagwire.annotations.ProtoName;
import dev.tagwire.kafka.TagwireDeserializer;
import dev.tagwire.kafka.TagwireSerde;
import dev.tagwire.kafka.TagwireSerializer;
import dev.tagwire.schema.Schema;
import dev.tagwire.test.Note;
import java.nio.ByteBuffer;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.apache.kafka.common.config.ConfigException;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.common.serialization.Deserializer;
import org.apache.kafka.common.serialization.Serializer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The layouts are those of {@code SchemaId} and {@code DualSchemaIdDeserializer} in Confluent's
 * schema-registry.
 */
class ConfluentFormsTest {
  private static final Note NOTE = new Note("a", 1);
  private static final String PLAIN = HexFormat.of().formatHex(NOTE.toPeer().toByteArray());
  private static final String GUID = "01 00112233445566778899aabbccddeeff";
  private static final String ID = "tagwire.value.confluent.schema.id";
  private static final String CLASSES = "tagwire.value.confluent.schema.classes";

  @ProtoName("shop.Basket")
  record Basket(@Field(1) int id) {}

  @ProtoName("shop.Order")
  record Order(
      @Field(1) Map<String, Integer> counts, @Field(2) Address address, @Field(3) Line line) {
    @ProtoName("shop.Order.Address")
    record Address(@Field(1) int id) {}

    @ProtoName("shop.Order.Line")
    record Line(@Field(1) int id) {}
  }

  private static byte[] hex(String text) {
    return HexFormat.of().parseHex(text.replace(" ", ""));
  }

  private static Headers header(String name, String value) {
    return new RecordHeaders().add(name, hex(value));
  }

  @ParameterizedTest
  @ValueSource(strings = {"00 00000007 00", GUID + "00", GUID + "04 02 00"})
  void aPrefixMayComeBeforeTheMessageOrInAHeader(String prefix) {
    Deserializer<Note> reader = new TagwireDeserializer<>(Note.class).withConfluentFraming();

    assertThat(reader.deserialize("t", hex(prefix + PLAIN))).isEqualTo(NOTE);
    for (String name : List.of("__key_schema_id", "__value_schema_id")) {
      assertThat(reader.deserialize("t", header(name, prefix), hex(PLAIN))).isEqualTo(NOTE);
      assertThat(reader.deserialize("t", header(name, prefix), ByteBuffer.wrap(hex(PLAIN))))
          .isEqualTo(NOTE);
      assertThat(reader.deserialize("t", header(name, prefix), new byte[0]))
          .isEqualTo(new Note("", 0));
      assertThat(reader.deserialize("t", header(name, prefix), hex(prefix + PLAIN)))
          .isEqualTo(NOTE);
    }
  }

  @Test
  void aHeaderIsCheckedLikeAPrefix() {
    Deserializer<Note> reader = new TagwireDeserializer<>(Note.class);
    reader.configure(Map.of(ID, 7), false);

    assertThatThrownBy(
            () -> reader.deserialize("t", header("__key_schema_id", GUID + "00"), hex(PLAIN)))
        .hasMessageContaining("lacks Confluent's framing");
    assertThatThrownBy(
            () ->
                reader.deserialize(
                    "t", header("__value_schema_id", "00 00000007 02 02"), hex(PLAIN)))
        .hasMessageContaining("another message");
    assertThatThrownBy(
            () -> reader.deserialize("t", header("__value_schema_id", "01 02"), hex(PLAIN)))
        .hasMessageContaining("neither an id nor a GUID");
    assertThatThrownBy(
            () -> new TagwireDeserializer<>(Note.class).deserialize("t", hex(GUID + "00" + PLAIN)))
        .hasMessageContaining("GUID");
  }

  @Test
  void theIndexesComeFromTheSchema() {
    Schema schema = Schema.of(Order.class, Basket.class);
    Serializer<Order.Line> configured = new TagwireSerializer<>(Order.Line.class);
    configured.configure(
        Map.of(ID, 7, CLASSES, Order.class.getName() + ", " + Basket.class.getName()), false);

    assertThat(schema.toProtoFiles().get("shop/shop.proto"))
        .containsSubsequence("message Basket", "message Order", "message Address", "message Line");
    assertThatThrownBy(
            () ->
                new TagwireSerde<>(Order.Line.class)
                    .withConfluentSchema(7, Schema.fromBaseline(schema.toBaseline())))
        .hasMessageContaining("baseline");
    for (Serializer<Order.Line> writer :
        List.of(
            configured,
            new TagwireSerde<>(Order.Line.class).withConfluentSchema(7, schema).serializer())) {
      assertThat(writer.serialize("t", new Order.Line(1)))
          .isEqualTo(hex("00 00000007 04 02 02 0801"));
    }
  }

  @Test
  void wrongSettingsFailInConfigure() {
    Map.of(
            Map.of("tagwire.value.confluent.framing", true), ID + " is not set",
            Map.of(CLASSES, Note.class), "need a schema id",
            Map.of(ID, 1, CLASSES, Basket.class), "the schema has no message for",
            Map.of(ID, 1, CLASSES, Note.class, "tagwire.value.confluent.message.indexes", 0),
                "remove one")
        .forEach(
            (settings, problem) ->
                assertThatThrownBy(
                        () -> new TagwireSerializer<>(Note.class).configure(settings, false))
                    .isInstanceOf(ConfigException.class)
                    .hasMessageContaining(problem));
  }

  @Test
  void aPrefixReplacesTheHeaderOfAnEarlierRecord() {
    Headers headers =
        header("__value_schema_id", GUID + "00").add("__key_schema_id", hex(GUID + "00"));

    new TagwireSerde<>(Note.class)
        .withConfluentFraming(7)
        .serializer()
        .serialize("t", headers, NOTE);

    assertThat(headers).map(header -> header.key()).containsExactly("__key_schema_id");
  }
}
