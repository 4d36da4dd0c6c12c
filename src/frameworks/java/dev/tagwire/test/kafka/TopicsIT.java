package dev.tagwire.test.kafka;

import static dev.tagwire.test.kafka.Cluster.take;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import com.google.protobuf.InvalidProtocolBufferException;
import dev.tagwire.DecodeException;
import dev.tagwire.UnknownFields;
import dev.tagwire.annotations.Field;
import dev.tagwire.examples.kafka.AccountsExample;
import dev.tagwire.kafka.TagwireDeserializer;
import dev.tagwire.kafka.TagwireSerde;
import dev.tagwire.kafka.TagwireSerializer;
import dev.tagwire.test.Event;
import dev.tagwire.test.Note;
import dev.tagwire.test.Project;
import dev.tagwire.test.Tally;
import dev.tagwire.test.peer.Peer;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.errors.RecordDeserializationException;
import org.apache.kafka.common.errors.SerializationException;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.Deserializer;
import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.common.serialization.Serdes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Producers and consumers on a real broker. */
class TopicsIT {
  @RegisterExtension static final Cluster CLUSTER = new Cluster();

  private static final Serde<String> TEXT = Serdes.String();

  record OldNote(@Field(1) String text, UnknownFields unknown) {}

  @SafeVarargs
  private static <V> void send(String topic, Serde<V> serde, V... values) throws Exception {
    try (Producer<String, V> producer = CLUSTER.producer(TEXT, serde)) {
      for (V value : values) {
        producer.send(new ProducerRecord<>(topic, "key", value)).get();
      }
    }
  }

  private static <V> List<V> read(String topic, int count, Deserializer<V> values)
      throws InterruptedException {
    try (Consumer<String, V> consumer = CLUSTER.consumer(topic, TEXT.deserializer(), values)) {
      return take(count, consumer).stream().map(ConsumerRecord::value).toList();
    }
  }

  @Test
  void oldAndNewClassesAndProtobufJavaShareATopic() throws Exception {
    CLUSTER.create("versions", 1);
    Serde<Note> current = new TagwireSerde<>(Note.class);
    Serde<OldNote> old = new TagwireSerde<>(OldNote.class);
    Note rich = new Note("new", 2, List.of(new Note("part", -1)));
    send("versions", old, new OldNote("old", UnknownFields.EMPTY));
    send("versions", current, rich);
    send("versions", Serdes.ByteArray(), new Note("peer", 3).toPeer().toByteArray());

    List<OldNote> seenByOld = read("versions", 3, old.deserializer());
    send("versions", old, new OldNote("edited", seenByOld.get(1).unknown()));

    List<Note> expected =
        List.of(new Note("old", 0), rich, new Note("peer", 3), new Note("edited", 2, rich.parts()));
    assertThat(seenByOld).map(OldNote::text).containsExactly("old", "new", "peer");
    assertThat(read("versions", 4, current.deserializer())).isEqualTo(expected);
    assertThat(read("versions", 4, TopicsIT::parse))
        .isEqualTo(expected.stream().map(Note::toPeer).toList());
  }

  private static Peer.Note parse(String topic, byte[] bytes) {
    try {
      return Peer.Note.parseFrom(bytes);
    } catch (InvalidProtocolBufferException e) {
      throw new SerializationException(topic, e);
    }
  }

  @Test
  void aTombstoneAndAnEmptyMessageStayApart() throws Exception {
    CLUSTER.create("tombstones", 1);
    Serde<Note> notes = new TagwireSerde<>(Note.class);
    send("tombstones", notes, null, new Note("", 0), new Note("a", 0));

    try (Consumer<String, Note> consumer =
        CLUSTER.consumer("tombstones", TEXT.deserializer(), notes.deserializer())) {
      List<ConsumerRecord<String, Note>> records = take(3, consumer);
      assertThat(records)
          .map(ConsumerRecord::value)
          .containsExactly(null, new Note("", 0), new Note("a", 0));
      assertThat(records).map(ConsumerRecord::serializedValueSize).containsExactly(-1, 0, 3);
    }
  }

  @Test
  void clientsMadeFromPropertiesCarryAFamilyAndKeepEqualKeysTogether() throws Exception {
    CLUSTER.create("events", 16);
    Map<String, Object> settings =
        CLUSTER.settings(
            Map.of(
                "key.serializer", TagwireSerializer.class.getName(),
                "value.serializer", TagwireSerializer.class.getName(),
                "key.deserializer", TagwireDeserializer.class.getName(),
                "value.deserializer", TagwireDeserializer.class.getName(),
                "tagwire.key.type", Tally.class.getName(),
                "tagwire.value.type", Event.class.getName(),
                "tagwire.value.confluent.schema.id", "7"));
    List<String> orders = List.of("abc", "acb", "bac", "bca", "cab", "cba");
    List<Event> events =
        orders.stream()
            .<Event>map(
                order -> order.startsWith("b") ? new Event.Closed() : new Event.Opened(order))
            .toList();
    try (Producer<Tally, Event> producer = new KafkaProducer<>(settings)) {
      for (int i = 0; i < orders.size(); i++) {
        producer.send(new ProducerRecord<>("events", Tally.of(orders.get(i)), events.get(i))).get();
      }
    }

    try (Consumer<Tally, Event> consumer =
        Cluster.fromStart("events", new KafkaConsumer<>(settings))) {
      List<ConsumerRecord<Tally, Event>> records = take(orders.size(), consumer);
      assertThat(records).map(ConsumerRecord::partition).containsOnly(records.get(0).partition());
      assertThat(records).map(ConsumerRecord::key).containsOnly(Tally.of("abc"));
      assertThat(records).map(ConsumerRecord::value).isEqualTo(events);
    }
    byte[] first = read("events", orders.size(), new ByteArrayDeserializer()).get(0);
    assertThat(first).startsWith(0, 0, 0, 0, 7, 0);
    assertThat(
            Peer.Event.parseFrom(Arrays.copyOfRange(first, 6, first.length))
                .getOpened()
                .getCurrency())
        .isEqualTo("abc");
  }

  @Test
  void theExampleRuns() throws Exception {
    Project.checkExample(AccountsExample.class, "kafka.md");
  }

  @Test
  void aConsumerSkipsABadRecord() throws Exception {
    CLUSTER.create("damage", 1);
    send("damage", Serdes.ByteArray(), Note.damaged(), new Note("after", 1).toPeer().toByteArray());

    try (Consumer<String, Note> consumer =
        CLUSTER.consumer("damage", TEXT.deserializer(), new TagwireDeserializer<>(Note.class))) {
      RecordDeserializationException bad =
          catchThrowableOfType(RecordDeserializationException.class, () -> take(1, consumer));
      assertThat(bad)
          .rootCause()
          .isInstanceOf(DecodeException.class)
          .hasMessageStartingWith("Note.parts[1].text");
      assertThat(bad.valueBuffer()).isEqualTo(ByteBuffer.wrap(Note.damaged()));

      consumer.seek(bad.topicPartition(), bad.offset() + 1);
      assertThat(take(1, consumer).get(0).value()).isEqualTo(new Note("after", 1));
    }
  }

  @Test
  void aConsumersBuffersCanBeReadInPlace() throws Exception {
    CLUSTER.create("buffers", 1);
    send("buffers", TEXT, "a");
    Deserializer<Boolean> probe =
        new Deserializer<>() {
          @Override
          public Boolean deserialize(String topic, byte[] copy) {
            return false;
          }

          @Override
          public Boolean deserialize(String topic, Headers headers, ByteBuffer buffer) {
            return buffer.hasArray();
          }
        };
    assertThat(read("buffers", 1, probe)).containsExactly(true);
  }
}
