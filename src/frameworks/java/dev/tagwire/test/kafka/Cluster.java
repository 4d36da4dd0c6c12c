package dev.tagwire.test.kafka;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tagwire.examples.kafka.LocalBroker;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.Deserializer;
import org.apache.kafka.common.serialization.Serde;
import org.junit.jupiter.api.extension.AfterAllCallback;
import org.junit.jupiter.api.extension.BeforeAllCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/** One broker for all tests of a class. */
final class Cluster implements BeforeAllCallback, AfterAllCallback {
  private static final Duration PATIENCE = Duration.ofSeconds(90);

  private LocalBroker broker;

  @Override
  public void beforeAll(ExtensionContext context) throws IOException {
    broker = new LocalBroker();
  }

  @Override
  public void afterAll(ExtensionContext context) throws IOException {
    broker.close();
  }

  Map<String, Object> settings(Map<String, ?> more) {
    Map<String, Object> settings = new HashMap<>(more);
    settings.put("bootstrap.servers", broker.address());
    return settings;
  }

  void create(String topic, int partitions) throws Exception {
    try (Admin admin = Admin.create(settings(Map.of()))) {
      admin.createTopics(List.of(new NewTopic(topic, partitions, (short) 1))).all().get();
    }
  }

  <K, V> Producer<K, V> producer(Serde<K> keys, Serde<V> values) {
    return new KafkaProducer<>(settings(Map.of()), keys.serializer(), values.serializer());
  }

  <K, V> Consumer<K, V> consumer(String topic, Deserializer<K> keys, Deserializer<V> values) {
    return fromStart(
        topic,
        new KafkaConsumer<>(
            settings(Map.of("isolation.level", "read_committed", "fetch.max.wait.ms", 50)),
            keys,
            values));
  }

  static <K, V> Consumer<K, V> fromStart(String topic, Consumer<K, V> consumer) {
    consumer.assign(
        consumer.partitionsFor(topic).stream()
            .map(info -> new TopicPartition(topic, info.partition()))
            .toList());
    consumer.seekToBeginning(consumer.assignment());
    return consumer;
  }

  static <K, V> List<ConsumerRecord<K, V>> take(int count, Consumer<K, V> consumer)
      throws InterruptedException {
    List<ConsumerRecord<K, V>> records = new ArrayList<>();
    await(
        count + " records",
        () -> {
          consumer.poll(Duration.ofMillis(100)).forEach(records::add);
          return records.size() >= count;
        });
    return records;
  }

  static void await(Object what, BooleanSupplier reached) throws InterruptedException {
    for (Instant end = Instant.now().plus(PATIENCE); !reached.getAsBoolean(); Thread.sleep(20)) {
      assertThat(Instant.now()).as("waiting for %s", what).isBefore(end);
    }
  }
}
