package dev.tagwire.examples.kafka;

import dev.tagwire.annotations.Field;
import dev.tagwire.annotations.Subtype;
import dev.tagwire.kafka.TagwireSerde;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.RecordDeserializationException;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.Serde;

/** Writes events to a topic and reads them back. It starts a broker, unless it gets an address. */
public final class AccountsExample {
  private static final Duration PAUSE = Duration.ofMillis(200);

  record Account(@Field(1) long number) {}

  sealed interface Event {
    @Subtype(1)
    record Opened(@Field(1) String currency) implements Event {}

    @Subtype(2)
    record Deposited(@Field(1) BigDecimal amount) implements Event {}
  }

  private AccountsExample() {}

  public static void main(String[] args) throws IOException {
    if (args.length > 0) {
      run(args[0]);
      return;
    }
    try (LocalBroker broker = new LocalBroker()) {
      run(broker.address());
    }
  }

  private static void run(String address) {
    Map<String, Object> settings = Map.of("bootstrap.servers", address);
    String topic = "accounts";
    Serde<Account> keys = new TagwireSerde<>(Account.class);
    Serde<Event> events = new TagwireSerde<>(Event.class);

    try (Producer<Account, Event> producer =
        new KafkaProducer<>(settings, keys.serializer(), events.serializer())) {
      Account account = new Account(7);
      send(producer, new ProducerRecord<>(topic, account, new Event.Opened("EUR")));
      send(
          producer,
          new ProducerRecord<>(topic, account, new Event.Deposited(new BigDecimal("12.50"))));
      send(producer, new ProducerRecord<>(topic, account, null));
    }
    try (Producer<byte[], byte[]> stranger =
        new KafkaProducer<>(settings, new ByteArraySerializer(), new ByteArraySerializer())) {
      send(stranger, new ProducerRecord<>(topic, HexFormat.of().parseHex("0a030a01ff")));
    }
    try (Consumer<Account, Event> consumer =
        new KafkaConsumer<>(settings, keys.deserializer(), events.deserializer())) {
      readAll(consumer, topic);
    }
  }

  private static <K, V> void send(Producer<K, V> producer, ProducerRecord<K, V> record) {
    try {
      producer.send(record).get();
    } catch (InterruptedException | ExecutionException e) {
      throw new IllegalStateException("the record was not sent", e);
    }
  }

  private static void readAll(Consumer<Account, Event> consumer, String topic) {
    List<TopicPartition> partitions =
        consumer.partitionsFor(topic).stream()
            .map(info -> new TopicPartition(topic, info.partition()))
            .toList();
    consumer.assign(partitions);
    consumer.seekToBeginning(partitions);
    Map<TopicPartition, Long> ends = consumer.endOffsets(partitions);
    while (ends.entrySet().stream()
        .anyMatch(end -> consumer.position(end.getKey()) < end.getValue())) {
      try {
        consumer
            .poll(PAUSE)
            .forEach(record -> System.out.println(record.key() + " " + record.value()));
      } catch (RecordDeserializationException bad) {
        System.out.println("Skipped: " + Objects.requireNonNull(bad.getCause()).getMessage());
        consumer.seek(bad.topicPartition(), bad.offset() + 1);
      }
    }
  }
}
