package dev.tagwire.test.kafka;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tagwire.Codecs;
import dev.tagwire.DecodeException;
import dev.tagwire.DefinitionException;
import dev.tagwire.EncodeException;
import dev.tagwire.kafka.TagwireSerde;
import dev.tagwire.kafka.TagwireSerializer;
import dev.tagwire.test.Event;
import dev.tagwire.test.Note;
import dev.tagwire.test.Tally;
import dev.tagwire.test.peer.Peer;
import java.lang.management.ManagementFactory;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.kafka.common.config.ConfigException;
import org.apache.kafka.common.errors.SerializationException;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.common.serialization.Serializer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What needs no broker. */
class SerdeTest {
  private static final Note NOTE = new Note("a", 1, List.of(new Note("b", -2)));
  private static final byte[] PLAIN = NOTE.toPeer().toByteArray();
  private static final String ID = "tagwire.value.confluent.schema.id";
  private static final String INDEXES = "tagwire.value.confluent.message.indexes";
  private static final String FRAMING = "tagwire.value.confluent.framing";

  private final TagwireSerde<Note> notes = new TagwireSerde<>(Note.class);

  private static byte[] framed(String header) {
    return HexFormat.of().parseHex(header.replace(" ", "") + HexFormat.of().formatHex(PLAIN));
  }

  private static <T> Serde<T> configured(boolean isKey, Map<String, ?> properties) {
    Serde<T> serde = new TagwireSerde<>();
    serde.configure(properties, isKey);
    return serde;
  }

  /** The bytes in the middle of others, in each kind of buffer. */
  private static List<ByteBuffer> buffers(byte[] bytes) {
    ByteBuffer heap =
        ByteBuffer.allocate(bytes.length + 9)
            .put(new byte[] {-1, -1, -1, -1})
            .put(bytes)
            .put((byte) -1);
    ByteBuffer direct = ByteBuffer.allocateDirect(heap.capacity()).put(heap.array());
    return Stream.of(heap, heap.asReadOnlyBuffer(), direct)
        .map(
            all ->
                all.clear()
                    .slice(1, bytes.length + 6)
                    .position(3)
                    .limit(3 + bytes.length)
                    .order(ByteOrder.LITTLE_ENDIAN))
        .toList();
  }

  @Test
  void nullIsATombstoneAndAnEmptyMessageIsNot() {
    for (Serde<Note> serde : List.of(notes, notes.withConfluentFraming(1))) {
      assertThat(serde.serializer().serialize("t", null)).isNull();
      assertThat(serde.deserializer().deserialize("t", null)).isNull();
      assertThat(serde.deserializer().deserialize("t", new RecordHeaders(), (ByteBuffer) null))
          .isNull();
    }
    assertThat(notes.serializer().serialize("t", new Note("", 0))).isEmpty();
    assertThat(notes.deserializer().deserialize("t", new byte[0])).isEqualTo(new Note("", 0));
  }

  @Test
  void everyKindOfBufferIsReadAndLeftAsItWas() {
    Map.of(notes, PLAIN, notes.withConfluentFraming(1), framed("00 00000007 04 02 00"))
        .forEach(
            (serde, bytes) -> {
              for (ByteBuffer buffer : buffers(bytes)) {
                assertThat(serde.deserializer().deserialize("t", new RecordHeaders(), buffer))
                    .isEqualTo(NOTE);
                assertThat(buffer).isEqualTo(ByteBuffer.wrap(bytes));
              }
            });
  }

  @Test
  void aHeapBufferIsNotCopied() {
    // A field that the class skips, so the result takes next to no memory.
    ByteBuffer record =
        ByteBuffer.allocate(4 + (1 << 20)).put(0, HexFormat.of().parseHex("7a808040"));
    com.sun.management.ThreadMXBean threads =
        (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
    notes.deserializer().deserialize("t", null, record);

    long before = threads.getCurrentThreadAllocatedBytes();
    notes.deserializer().deserialize("t", null, record);
    assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(record.capacity() / 2);
  }

  @Test
  void whateverMayWriteKeysSortsThem() {
    Serializer<Tally> both = new TagwireSerializer<>();
    both.configure(Map.of(), true);
    both.configure(Map.of(), false);
    Serde<Tally> toldValues = new TagwireSerde<>(Tally.class);
    toldValues.configure(Map.of(), false);
    Serde<Tally> toldKeys = new TagwireSerde<>(Tally.class).forValues();
    toldKeys.configure(Map.of(), true);

    assertThat(
            List.of(
                new TagwireSerde<>(Tally.class).serializer(),
                new TagwireSerializer<>(Codecs.builder().maxDepth(5).build().codec(Tally.class)),
                new TagwireSerializer<Tally>(),
                SerdeTest.<Tally>configured(true, Map.of("tagwire.key.type", Tally.class))
                    .serializer(),
                both,
                toldValues.serializer(),
                toldKeys.serializer()))
        .allSatisfy(
            keys ->
                assertThat(keys.serialize("t", Tally.of("cab")))
                    .isEqualTo(Tally.of("abc").peerBytes()));
  }

  @Test
  void valuesKeepTheirOrder() {
    assertThat(
            List.<Serde<Tally>>of(
                new TagwireSerde<>(Tally.class).forValues(),
                configured(false, Map.of("tagwire.value.type", Tally.class))))
        .allSatisfy(
            values ->
                assertThat(values.serializer().serialize("t", Tally.of("cab")))
                    .isEqualTo(Tally.of("cab").peerBytes()));
  }

  @Test
  void failuresAreKafkasWithOurCause() {
    assertThatThrownBy(() -> notes.deserializer().deserialize("t", Note.damaged()))
        .isInstanceOf(SerializationException.class)
        .hasMessageStartingWith("topic t: Note.parts[1].text")
        .hasCauseInstanceOf(DecodeException.class);
    assertThatThrownBy(() -> notes.serializer().serialize("t", new Note("\ud800", 0)))
        .isInstanceOf(SerializationException.class)
        .hasCauseInstanceOf(EncodeException.class);
    assertThatThrownBy(() -> new TagwireSerializer<>().serialize("t", List.of(NOTE)))
        .isInstanceOf(SerializationException.class)
        .hasCauseInstanceOf(DefinitionException.class);
  }

  /** The headers follow Confluent's description of its wire format, which has the case [1, 0]. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      7          | 0     | 00 00000007 00
      258        | 1,0   | 00 00000102 04 02 00
      0          | 1     | 00 00000000 02 02
      2147483647 | 0, 64 | 00 7fffffff 04 00 8001
      """)
  void confluentsFramingIsWrittenAndRead(int id, String indexes, String header) {
    int[] numbers = Stream.of(indexes.split(", ?", -1)).mapToInt(Integer::parseInt).toArray();
    Serde<Note> fromProperties =
        configured(false, Map.of("tagwire.value.type", Note.class, ID, " " + id, INDEXES, indexes));

    for (Serde<Note> serde : List.of(notes.withConfluentFraming(id, numbers), fromProperties)) {
      assertThat(serde.serializer().serialize("t", NOTE)).isEqualTo(framed(header));
      assertThat(serde.deserializer().deserialize("t", framed(header))).isEqualTo(NOTE);
    }
    assertThat(notes.deserializer().withConfluentFraming().deserialize("t", framed(header)))
        .isEqualTo(NOTE);
    for (ByteBuffer buffer : buffers(framed(header))) {
      assertThatThrownBy(() -> notes.deserializer().deserialize("t", null, buffer))
          .isInstanceOf(SerializationException.class)
          .hasMessageContainingAll("Confluent's framing, with the schema id " + id, FRAMING)
          .hasCauseInstanceOf(DecodeException.class);
    }
  }

  @ParameterizedTest
  @CsvSource({"0, 02 00, 02 02", "0, 00, 04 00 00", "1, 02 02, 00", "1, 02 02, 02 04"})
  void anotherMessageOfTheSameSchemaIsRefused(int index, String own, String other) {
    Serde<Note> fromProperties =
        configured(false, Map.of("tagwire.value.type", Note.class, ID, 7, INDEXES, index));

    for (Serde<Note> serde : List.of(notes.withConfluentFraming(7, index), fromProperties)) {
      assertThat(serde.deserializer().deserialize("t", framed("00 00000007" + own)))
          .isEqualTo(NOTE);
      assertThatThrownBy(() -> serde.deserializer().deserialize("t", framed("00 00000007" + other)))
          .isInstanceOf(SerializationException.class)
          .hasMessageContaining("another message of the schema 7");
      assertThat(serde.deserializer().deserialize("t", framed("00 00000006" + other)))
          .as("the message had another place in an earlier schema")
          .isEqualTo(NOTE);
    }
  }

  @Test
  void aReaderNeedsNoIdButAWriterDoes() {
    Serde<Note> serde =
        configured(false, Map.of("tagwire.value.type", Note.class, FRAMING, "TRUE"));

    assertThat(serde.deserializer().deserialize("t", framed("00 00000009 02 00"))).isEqualTo(NOTE);
    assertThatThrownBy(() -> serde.serializer().serialize("t", NOTE))
        .isInstanceOf(SerializationException.class)
        .hasMessageContaining(ID);
    assertThat(notes.withConfluentFraming(9).serializer().serialize("t", NOTE))
        .isEqualTo(framed("00 00000009 00"));
    assertThatThrownBy(() -> notes.withConfluentFraming(9, -1))
        .isInstanceOf(IllegalArgumentException.class);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "0a0161",
        "0a0361626364",
        "00000000",
        "0000000001",
        "000000000101",
        "00000000010402",
        "00000000010201",
        "0000000001feffffff0f00",
        "0000000001ffffffffffffffffffffff"
      })
  void aDamagedOrMissingFramingIsAnError(String record) {
    assertThatThrownBy(
            () ->
                notes
                    .deserializer()
                    .withConfluentFraming()
                    .deserialize("t", HexFormat.of().parseHex(record)))
        .isInstanceOf(SerializationException.class)
        .hasMessageContaining("Confluent's framing");
  }

  @Test
  void propertiesThatContradictEachOtherAreRefused() {
    assertThatThrownBy(() -> configured(false, Map.of(ID, 1, FRAMING, false)))
        .hasMessageContaining("remove one of the two");
    Map<String, ?> types =
        Map.of("tagwire.key.type", Tally.class, "tagwire.value.type", Note.class);
    assertThatThrownBy(() -> configured(true, types).configure(types, false))
        .hasMessageContaining("create a separate serializer or deserializer for each type");
  }

  public static final class Tiny implements Supplier<Codecs> {
    @Override
    public Codecs get() {
      return Codecs.builder().maxMessageBytes(3).build();
    }
  }

  @Test
  void propertiesNameTypesAndConfigurationsInEveryForm() {
    byte[] closed =
        Peer.Event.newBuilder()
            .setClosed(Peer.Event.Closed.getDefaultInstance())
            .build()
            .toByteArray();
    for (Object type :
        List.of(
            Event.class,
            Event.Closed.class.getName(),
            " " + Event.Closed.class.getCanonicalName() + " ",
            Codecs.standard().codec(Event.class))) {
      assertThat(
              configured(true, Map.of("tagwire.key.type", type, "tagwire.value.type", "ignored"))
                  .deserializer()
                  .deserialize("t", closed))
          .isEqualTo(new Event.Closed());
    }
    for (Object codecs : List.of(new Tiny().get(), Tiny.class, Tiny.class.getName())) {
      Serde<Note> serde =
          configured(true, Map.of("tagwire.key.type", Note.class, "tagwire.codecs", codecs));
      assertThatThrownBy(() -> serde.serializer().serialize("t", NOTE))
          .hasMessageContaining("limit of 3 bytes");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      tagwire.value.type                      | ' '                  | is not set
      tagwire.value.type                      | no.Such              | no such class
      tagwire.value.type                      | java.lang.Object     | adapter
      tagwire.value.confluent.schema-id       | 1                    | is unknown
      tagwire.confluent.schema.id             | 1                    | is unknown
      tagwire.value.confluent.schema.id       | -1                   | from 0
      tagwire.value.confluent.schema.id       | one                  | INT
      tagwire.value.confluent.framing         | yes                  | true or false
      tagwire.value.confluent.message.indexes | 1                    | schema.id too
      tagwire.codecs                          | java.lang.String     | Supplier<Codecs>
      """)
  void aWrongPropertyIsNamed(String name, String value, String problem) {
    Map<String, Object> properties = new HashMap<>(Map.of("tagwire.value.type", Note.class));
    properties.put(name, value);
    assertThatThrownBy(() -> configured(false, properties))
        .isInstanceOf(ConfigException.class)
        .hasMessageContainingAll(name, problem);
  }
}
