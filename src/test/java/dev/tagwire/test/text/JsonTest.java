package dev.tagwire.test.text;

import static dev.tagwire.test.support.Bytes.hex;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.google.protobuf.Message;
import com.google.protobuf.util.JsonFormat;
import dev.tagwire.Codec;
import dev.tagwire.Codecs;
import dev.tagwire.DecodeException;
import dev.tagwire.EncodeException;
import dev.tagwire.Serializer;
import dev.tagwire.TypeRef;
import dev.tagwire.annotations.Field;
import dev.tagwire.annotations.ProtoName;
import dev.tagwire.json.Json;
import dev.tagwire.schema.MessageType;
import dev.tagwire.schema.Schema;
import dev.tagwire.schema.wellknown.Any;
import dev.tagwire.schema.wellknown.FieldMask;
import dev.tagwire.schema.wellknown.Value;
import dev.tagwire.test.interop.Mutator;
import dev.tagwire.test.schema.Dynamics;
import dev.tagwire.test.support.AllTypes;
import dev.tagwire.test.support.PeerSchema;
import dev.tagwire.test.support.RandomMessages;
import dev.tagwire.test.support.Twins;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.StringReader;
import java.io.StringWriter;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class JsonTest {
  @ParameterizedTest
  @MethodSource("dev.tagwire.test.support.AllTypes#messageNames")
  void itReadsThePeersJsonAndThePeerReadsIts(String name) throws IOException {
    Codec<Object> codec = AllTypes.TWINS.codec(Twins.RECORDS, name);
    Json<Object> json = Json.of(codec);
    RandomMessages random = new RandomMessages(Long.getLong("tagwire.seed", 1));
    for (int i = 0; i < 20; i++) {
      Message message = random.next(AllTypes.TWINS.prototype(name));
      Object object = codec.decode(message.toByteArray());
      JsonFormat.Printer printer =
          i % 2 == 0
              ? JsonFormat.printer()
              : JsonFormat.printer().alwaysPrintFieldsWithNoPresence();
      String theirs = printer.print(message);
      assertThat(hex(codec.encode(json.decode(theirs))))
          .as(theirs)
          .isEqualTo(hex(message.toByteArray()));
      String ours = (i % 2 == 0 ? json : json.pretty().printDefaults()).encode(object);
      assertThat(PeerSchema.readJson(ours, message))
          .as(ours)
          .isEqualTo(PeerSchema.readJson(theirs, message));
    }
  }

  @Test
  void theOptionsChangeWhatIsPrinted() {
    Order order = new Order(5, List.of(), Map.of(), null, null, State.PAID, 0);
    Json<Order> json = Json.of(Order.class);
    assertThat(Json.print(order)).isEqualTo("{\"orderId\":\"5\",\"state\":\"PAID\"}");
    assertThat(json.protoNames().printDefaults().pretty().encode(order))
        .isEqualTo(
            """
            {
              "order_id": "5",
              "lines": [],
              "due_dates": {},
              "state": "PAID",
              "rate": 0.0
            }""");
    assertThat(json.decode("{\"order_id\": 5e0, \"state\": 1, \"lines\": null}")).isEqualTo(order);
    assertThat(
            json.ignoreUnknownNames()
                .decode("{\"x\": [{}], \"orderId\": 5, \"state\": \"LOST\"}")
                .state())
        .isNull();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          {"orderID": 1}                          | Order: p.Order has no field 'orderID'; did you mean 'orderId'? (at line 1, column 2)
          {~"lines": [{}, {"sku": 5}]}            | Order.lines[1].sku: expected a string, but found 5; put it in quotes (at line 2, column 23)
          {"state": "PAYD"}                       | Order.state: p.State has no constant 'PAYD'; did you mean 'PAID'? (at line 1, column 11)
          {"state": 7}                            | Order.state: p.State has no constant '7'
          {"orderId": 1e999999999}                | Order.order_id: 1e999999999 is out of range for int64
          {"orderId": "1e-999999999"}             | Order.order_id: 1e-999999999 is not a whole number
          {"orderId": 1e99999999999}              | Order.order_id: 1e99999999999 is out of range
          {"rate": 1e999999999}                   | Order.rate: 1e999999999 is out of range for double
          {"orderId": 1, "order_id": 1}           | Order.order_id: the field appears twice
          {"placed": "2024-02-30T00:00:00Z"}      | Order.placed: '2024-02-30T00:00:00Z' is not a time
          {"lines": [{"sku": "\\ud800"}]}         | Order.lines[0].sku: the string has a lone surrogate
          {"lines": [{"sku": "a",}]}              | Order.lines[0]: the JSON is not valid
          {"lines": [                             | Order.lines[0]: the JSON is not valid: it ends too early
          {} {}                                   | Order: more text follows the end of the message; pass one message at a time (at line 1, column 4)
          ` `                                     | Order: expected an object, but found the end of the text
          {"extra": {"@type": "x/p.Nothing"}}     | Order.extra: the type 'p.Nothing' is unknown
          {"extra": {"sku": "a"}}                 | Order.extra: the Any has no type
          """)
  void anErrorSaysWhereAndWhat(String json, String message) {
    assertThatThrownBy(() -> Json.parse(json.replace("~", "\r\n"), Order.class))
        .isInstanceOf(DecodeException.class)
        .hasMessageStartingWith(message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          {"lines": [{"count": 1},~ {"count": 300}]}               | Order.lines[1].count | line 2, column 12
          {"dueDates": {"a": "2024-01-01",~ "b": "soon"}}          | Order.dueDates[b]    | line 2, column 7
          {"orderId": 1, "lines": [~{"count": -1}], "rate": 2}     | Order.lines[0]       | line 2, column 13
          """)
  void whatOnlyTheClassRefusesHasItsPlaceToo(String json, String path, String place) {
    assertThatThrownBy(() -> Json.parse(json.replace("~", "\n"), Order.class))
        .isInstanceOf(DecodeException.class)
        .hasMessageStartingWith(path + ": ")
        .hasMessageEndingWith("(at " + place + ")");
  }

  @ParameterizedTest
  @MethodSource("dev.tagwire.test.support.AllTypes#messageNames")
  void keptUnknownFieldsChangeNothing(String name) {
    long seed = Long.getLong("tagwire.seed", 1);
    Codec<Object> codec = AllTypes.TWINS.codec(Twins.LOSSLESS, name);
    MessageType type = Dynamics.SCHEMA.message("all." + name).orElseThrow();
    RandomMessages random = new RandomMessages(seed);
    Mutator mutator = new Mutator(seed);
    int compared = 0;
    for (int i = 0; i < 300; i++) {
      byte[] valid = random.next(AllTypes.TWINS.prototype(name)).toByteArray();
      byte[] bytes = mutator.mutate(valid, valid);
      if (catchThrowable(() -> codec.decode(bytes)) == null) {
        Object object = codec.decode(bytes);
        assertThat(Json.print(object, codec))
            .as(hex(bytes))
            .isEqualTo(Json.print(type.decode(codec.encode(object))));
        compared++;
      }
    }
    assertThat(compared).isGreaterThan(50);
  }

  @Test
  void itReadsBackWhatItPrints() {
    record Crossed(@Field(tag = 1, jsonName = "b") int a, @Field(tag = 2, jsonName = "c") int b) {}
    for (Json<Crossed> json :
        List.of(Json.of(Crossed.class), Json.of(Crossed.class).protoNames())) {
      assertThat(json.decode(json.encode(new Crossed(0, 2)))).isEqualTo(new Crossed(0, 2));
    }
    Json<Note> small = Json.of(Codecs.builder().maxMessageBytes(100).build().codec(Note.class));
    assertThat(small.decode(small.encode(new Note("é".repeat(48)))).text()).hasSize(48);
    assertThatThrownBy(() -> Json.print(new FieldMask(List.of("a", ""))))
        .isInstanceOf(EncodeException.class);
  }

  @ProtoName("p.Note")
  record Note(@Field(1) String text) {}

  @Test
  void anAnyTakesItsTypeFromTheRegistry() {
    Any any = Any.pack(new Note("a"));
    assertThatThrownBy(() -> Json.print(any))
        .isInstanceOf(EncodeException.class)
        .hasMessageContaining("withAnyTypes");
    Json<Any> json = Json.of(Any.class).withAnyTypes(Schema.of(Note.class));
    assertThat(json.encode(any))
        .isEqualTo("{\"@type\":\"type.googleapis.com/p.Note\",\"text\":\"a\"}");
    assertThat(json.decode("{\"text\":\"a\",\"@type\":\"type.googleapis.com/p.Note\"}"))
        .isEqualTo(any);
    assertThat(Json.print(Any.pack(Duration.ofMillis(-500))))
        .isEqualTo(
            "{\"@type\":\"type.googleapis.com/google.protobuf.Duration\",\"value\":\"-0.500s\"}");
  }

  @ProtoName("google.protobuf.Timestamp")
  record RawTime(@Field(1) long seconds, @Field(2) int nanos) {}

  @ProtoName("google.protobuf.Duration")
  record Impostor(@Field(1) String seconds) {}

  @Test
  void aSpecialFormGoesByTheFullNameAndTheShape() {
    assertThat(Json.print(new RawTime(1, 1000))).isEqualTo("\"1970-01-01T00:00:01.000001Z\"");
    assertThatThrownBy(() -> Json.print(new RawTime(Long.MAX_VALUE, 0)))
        .isInstanceOf(EncodeException.class)
        .hasMessageContaining("years 1 to 9999");
    assertThat(Json.print(new Impostor("a"))).isEqualTo("{\"seconds\":\"a\"}");
    assertThat(Json.parse("\"1970-01-01T01:00:00+01:00\"", Instant.class)).isEqualTo(Instant.EPOCH);
    assertThat(Json.print(Json.parse("[null, 1, {\"a\": \"b\"}]", Value.class)))
        .isEqualTo("[null,1.0,{\"a\":\"b\"}]");
  }

  @Test
  void itTakesReadersStreamsAndCodecs() throws IOException {
    Codec<List<String>> codec = Serializer.codec(new TypeRef<List<String>>() {});
    String text = "{\"values\":[\"é\"]}";
    StringWriter writer = new StringWriter();
    ByteArrayOutputStream stream = new ByteArrayOutputStream();
    Json.of(codec).encode(List.of("é"), writer);
    Json.of(codec).encode(List.of("é"), stream);
    assertThat(List.of(writer.toString(), stream.toString(UTF_8), Json.print(List.of("é"), codec)))
        .containsOnly(text);
    assertThat(Json.of(codec).decode(new StringReader(text)))
        .isEqualTo(Json.parse(text, codec))
        .containsExactly("é");
  }

  @Test
  void typesMayHoldEachOtherAcrossPackages() {
    assertThat(Json.print(new Left(new Right(new Left(null)))))
        .isEqualTo("{\"right\":{\"left\":{}}}");
  }

  @ProtoName("a.Left")
  record Left(@Field(1) Right right) {}

  @ProtoName("b.Right")
  record Right(@Field(1) Left left) {}
}
