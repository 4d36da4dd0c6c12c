package dev.tagwire.test.text;

import static dev.tagwire.test.support.Bytes.hex;
import static dev.tagwire.test.support.Bytes.join;
import static dev.tagwire.test.support.Bytes.nested;
import static dev.tagwire.test.support.Bytes.string;
import static dev.tagwire.test.support.Bytes.varint;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.protobuf.Message;
import dev.tagwire.Codec;
import dev.tagwire.DecodeException;
import dev.tagwire.schema.DynamicMessage;
import dev.tagwire.schema.Schema;
import dev.tagwire.schema.TextFormat;
import dev.tagwire.test.schema.Dynamics;
import dev.tagwire.test.support.AllTypes;
import dev.tagwire.test.support.Checkout;
import dev.tagwire.test.support.RandomMessages;
import dev.tagwire.test.support.Twins;
import dev.tagwire.testkit.Protoc;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TextFormatTest {
  @TempDir static Path folder;
  private static Schema schema;

  /** One run of protoc then serves all types. */
  @BeforeAll
  static void compileAMessageThatHoldsAll() throws IOException {
    Map<String, String> protos = new HashMap<>(Dynamics.SCHEMA.toProtoFiles());
    List<String> names = AllTypes.messageNames();
    String fields =
        IntStream.range(0, names.size())
            .mapToObj(i -> "repeated all.%s f%s = %2$s;".formatted(names.get(i), i + 1))
            .collect(Collectors.joining());
    protos.put(
        "holder.proto",
        "edition = '2023'; import '"
            + Protoc.FILE
            + "'; import 'old.proto'; message Holder {"
            + fields
            + " repeated Old old = 99; repeated Hiding hiding = 100; }");
    protos.put("old.proto", Checkout.schema("proto2.proto"));
    schema = Schema.fromDescriptorSet(Protoc.compile(folder, protos).toByteArray());
  }

  private static TextFormat<DynamicMessage> holder() {
    return TextFormat.of(schema.message("Holder").orElseThrow());
  }

  private static String print(byte[] bytes) {
    return TextFormat.print(schema.message("Holder").orElseThrow().decode(bytes));
  }

  private static byte[] protoc(String option, byte[] input) throws IOException {
    return Protoc.pipe(folder, List.of(option + "=Holder", "holder.proto"), input);
  }

  private static String protocDecode(byte[] bytes) throws IOException {
    return new String(protoc("--decode", bytes), UTF_8);
  }

  @Test
  void itPrintsWhatProtocPrintsAndReadsWhatProtocReads() throws IOException {
    RandomMessages random = new RandomMessages(Long.getLong("tagwire.seed", 1));
    List<String> names = AllTypes.messageNames();
    byte[] bytes = {};
    for (int i = 0; i < 8 * names.size(); i++) {
      bytes =
          join(
              bytes,
              nested(
                  1 + i % names.size(),
                  random
                      .next(AllTypes.TWINS.prototype(names.get(i % names.size())))
                      .toByteArray()));
    }
    String theirs = protocDecode(bytes);
    assertThat(print(bytes).lines().toList())
        .hasSizeGreaterThan(1000)
        .containsExactlyElementsOf(theirs.lines().toList());
    assertThat(hex(holder().decode(theirs).toByteArray()))
        .isEqualTo(hex(protoc("--encode", theirs.getBytes(UTF_8))));
    assertThat(holder().decode(holder().singleLine().encode(holder().decode(theirs))))
        .isEqualTo(holder().decode(theirs));
  }

  @Test
  void aClassPrintsAsProtocDoes() throws IOException {
    for (String name : AllTypes.messageNames()) {
      Message message = new RandomMessages(2).next(AllTypes.TWINS.prototype(name));
      Codec<Object> codec = AllTypes.TWINS.codec(Twins.CLASSES, name);
      String theirs =
          new String(
              Protoc.pipe(
                  folder, List.of("--decode=all." + name, Protoc.FILE), message.toByteArray()),
              UTF_8);
      assertThat(TextFormat.print(codec.decode(message.toByteArray()))).isEqualTo(theirs);
    }
  }

  @Test
  void unknownFieldsPrintAsProtocDoesOrNotAtAll() throws IOException {
    byte[] unknown =
        join(
            varint(200, -1),
            string(201, "\0é"),
            nested(202, varint(1, 2)),
            nested(203),
            hex("e30c 0d01000000 090200000000000000 e40c"));
    byte[] deep = varint(1, 1);
    for (int i = 0; i < 12; i++) {
      deep = nested(300, deep);
    }
    byte[] closedEnum =
        nested(
            99,
            varint(1, 1),
            string(2, ""),
            varint(11, 9),
            nested(15, hex("020700")),
            varint(22, 0));
    byte[] bytes = join(unknown, deep, closedEnum);
    assertThat(print(bytes)).isEqualTo(protocDecode(bytes));
    assertThat(
            holder()
                .withoutUnknownFields()
                .encode(schema.message("Holder").orElseThrow().decode(unknown)))
        .isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "old < id: - 0x1F, name: 'a' \"b\" # note\n 'c'; needed: 2 >",
        "old: [{id: 017 name: '\\x41\\101\\u00e9\\U0001F600\\a\\?' needed: NONE loose: [] tight: [HIGH, 0] loose: [1, 2]}]",
        "old { id: 1 name: '' needed: HIGH on: t ratio: 1f limit: -Infinity odd: .5e1 huge: 18446744073709551615 }",
        "old { id: 1 name: '' needed: HIGH Part { size: 1 } piece: {} [id]: 4 [ Scope . marks ]: [1, 2] [scope] {} }",
        "old { id: 1 name: '' needed: HIGH odd: -nan ratio: 1e999999999 limit: 1e-999999999 raw: '\\377' }",
        "hiding { set { [Item] { number: 1 inner { [Item] {} } } } }"
      })
  void eachFormOfTheSpecificationGivesProtocsBytesAndText(String text) throws IOException {
    byte[] bytes = protoc("--encode", text.getBytes(UTF_8));
    assertThat(hex(holder().decode(text).toByteArray())).isEqualTo(hex(bytes));
    assertThat(print(bytes)).isEqualTo(protocDecode(bytes));
  }

  @Test
  void itReadsAnExpandedAnyAndSkipsReservedNames() {
    Order order =
        TextFormat.parse(
            "gone: [1, -inf, 'a'] gone { a < b: 1 > } extra { [x.y/p.Order.Line] { sku: 'a' } }",
            Order.class);
    assertThat(order.extra().unpack(Order.Line.class)).contains(new Order.Line("a", (byte) 0));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          orderId: 1                    | Order: p.Order has no field 'orderId'; did you mean 'order_id'? (at line 1, column 1)
          lines {}~lines { sku: a }     | Order.lines[1].sku: expected a string in quotes, but found 'a'; correct the text (at line 2, column 14)
          state: PAYD                   | Order.state: p.State has no constant 'PAYD'; did you mean 'PAID'? (at line 1, column 8)
          order_id: 1e999999999         | Order.order_id: '1e999999999' is not a whole number
          order_id: 9223372036854775808 | Order.order_id: 9223372036854775808 is out of range for int64
          order_id: 10rate: 1           | Order.order_id: '10rate' is not a whole number
          order_id: 0 order_id: 0       | Order.order_id: the field appears twice; remove one (at line 1, column 13)
          order_id: [1]                 | Order.order_id: the field is not repeated
          placed {nanos: 1} placed {nanos: 2} | Order.placed.nanos: the field appears twice
          placed: "2024"                | Order.placed: expected a message, such as { seconds: ... }, but found a quote
          // note                       | Order: expected a field's name, but found '/'; start a comment with #
          order_id 1                    | Order.order_id: expected ':'
          lines { sku: "a~" }           | Order.lines[0].sku: the string is not closed on its line
          lines { sku: "\\q" }          | Order.lines[0].sku: the escape sequence is not valid
          lines { sku: "\\377" }        | Order.lines[0].sku: the string's escapes are not valid UTF-8
          lines { sku: "a" >            | Order.lines[0]: expected a field's name or '}', but found '>'
          7: 1                          | Order: expected a field's name, but found a number
          lines {}~lines { count: 300 } | Order.lines[1].count:
          """)
  void anErrorSaysWhereAndWhat(String text, String message) {
    assertThatThrownBy(() -> TextFormat.parse(text.replace("~", "\r\n"), Order.class))
        .isInstanceOf(DecodeException.class)
        .hasMessageStartingWith(message)
        .hasMessageContaining("(at line " + (message.contains("[1]") ? 2 : 1));
  }
}
