package dev.tagwire.test.mapping;

import static dev.tagwire.test.support.Bytes.hex;
import static dev.tagwire.test.support.Bytes.nested;
import static dev.tagwire.test.support.Bytes.string;
import static dev.tagwire.test.support.Bytes.varint;
import static dev.tagwire.test.support.Check.decodeError;
import static dev.tagwire.test.support.Check.encodeError;
import static dev.tagwire.test.support.Check.read;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.protobuf.DescriptorProtos.UninterpretedOption.NamePart;
import com.google.protobuf.Struct;
import com.google.protobuf.util.Values;
import com.google.type.Money;
import dev.tagwire.Codecs;
import dev.tagwire.Serializer;
import dev.tagwire.annotations.Field;
import dev.tagwire.annotations.ProtoName;
import dev.tagwire.json.Json;
import dev.tagwire.log.RecordLog;
import dev.tagwire.schema.Schema;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The edges of protobuf-java's classes as fields. The matrix has them in every place. */
class GeneratedMessagesTest {
  record Offer(@Field(1) String title, @Field(2) Money price) {}

  record Labelled(@Field(1) Struct labels) {}

  record Named(@Field(1) NamePart part) {}

  @ProtoName("google.type.Money")
  record OwnMoney(@Field(1) String text) {}

  record Clash(@Field(1) Money theirs, @Field(2) OwnMoney ours) {}

  private static final Offer OFFER =
      new Offer("Café", Money.newBuilder().setCurrencyCode("€").setUnits(3).build());

  @Test
  void twoOccurrencesAreMergedAndUnknownFieldsStay() {
    Offer offer =
        read(Offer.class, nested(2, string(1, "EUR"), varint(9, 1)), nested(2, varint(2, 3)));

    assertThat(Serializer.encode(offer))
        .isEqualTo(nested(2, string(1, "EUR"), varint(2, 3), varint(9, 1)));
    decodeError(Offer.class, nested(2, hex("10")), nested(2, hex("03")))
        .hasMessageContaining("Offer.price");
    decodeError(Offer.class, nested(2, hex("0a01ff")))
        .hasMessageContaining("Offer.price: protobuf-java refuses the Money");
  }

  @Test
  void aMissingRequiredFieldIsRefusedBothWays() {
    encodeError(new Named(NamePart.newBuilder().buildPartial()))
        .hasMessageContaining("Named.part: a required field");
    decodeError(Named.class, nested(1)).hasMessageContaining("Named.part");
  }

  @Test
  void deterministicOutputSortsItsMaps() {
    Struct labels =
        Struct.newBuilder().putFields("b", Values.of(true)).putFields("a", Values.of(true)).build();

    assertThat(Serializer.codec(Labelled.class).deterministic().encode(new Labelled(labels)))
        .isEqualTo(
            nested(
                1,
                nested(1, string(1, "a"), nested(2, varint(4, 1))),
                nested(1, string(1, "b"), nested(2, varint(4, 1)))));
  }

  @Test
  void itIsARealMessageInJsonInASchemaAndInALog(@TempDir Path folder) throws IOException {
    String json = "{\"title\":\"Café\",\"price\":{\"currencyCode\":\"€\",\"units\":\"3\"}}";
    try (var log = RecordLog.append(folder.resolve("log"), Offer.class)) {
      log.append(OFFER);
    }

    assertThat(Json.print(OFFER)).isEqualTo(json);
    assertThat(Json.parse(json, Offer.class)).isEqualTo(OFFER);
    assertThat(Schema.of(Offer.class).toProtoFiles())
        .containsKey("google/type/money.proto")
        .asString()
        .contains("google.type.Money price = 2");
    try (var log = RecordLog.read(folder.resolve("log"))) {
      assertThat(Json.print(log.iterator().next())).isEqualTo(json);
    }
    assertThatThrownBy(() -> Schema.of(Clash.class))
        .hasMessageContaining("is also the name of a type in google/type/money.proto");
  }

  @Test
  void maxDepthCountsTheLevelsInsideIt() {
    Struct labels = Struct.getDefaultInstance();
    for (int i = 0; i < 40; i++) {
      labels = Struct.newBuilder().putFields("a", Values.of(labels)).build();
    }
    byte[] bytes = Serializer.encode(new Labelled(labels));

    decodeError(Labelled.class, bytes).hasMessageContaining("raise maxDepth");
    assertThat(Codecs.builder().maxDepth(200).build().codec(Labelled.class).decode(bytes).labels())
        .isEqualTo(labels);
  }
}
