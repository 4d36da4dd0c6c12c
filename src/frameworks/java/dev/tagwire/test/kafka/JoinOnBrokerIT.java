package dev.tagwire.test.kafka;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tagwire.annotations.Field;
import dev.tagwire.kafka.TagwireSerde;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.kstream.Consumed;
import org.apache.kafka.streams.kstream.Produced;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

/** A foreign-key join on a broker, where the internal topics have their real names. */
class JoinOnBrokerIT {
  @RegisterExtension static final Cluster CLUSTER = new Cluster();

  private static final int ORDERS = 200;
  private static final Serde<String> TEXT = Serdes.String();
  private static final Serde<Balance> BALANCES = new TagwireSerde<>(Balance.class);

  record Balance(@Field(1) long cents) {}

  record Order(@Field(1) Set<Integer> labels) {
    Order {
      labels = Set.copyOf(labels);
    }
  }

  private static KafkaStreams join(Path folder) {
    StreamsBuilder job = new StreamsBuilder();
    job.<String, Order>table("orders")
        .join(
            job.table("balances", Consumed.with(TEXT, BALANCES)),
            (Order order) -> "account",
            (order, balance) -> balance)
        .toStream()
        .to("joined", Produced.with(TEXT, BALANCES));
    Map<String, Object> settings =
        CLUSTER.settings(
            Map.of(
                "application.id",
                "join",
                "state.dir",
                folder.toString(),
                "statestore.cache.max.bytes",
                0,
                "default.key.serde",
                Serdes.StringSerde.class,
                "default.value.serde",
                TagwireSerde.class,
                "tagwire.value.type",
                Order.class));
    return new KafkaStreams(job.build(), new StreamsConfig(settings));
  }

  @Test
  void everyOrderWithASetMeetsAnEmptyBalance(@TempDir Path folder) throws Exception {
    for (String topic : List.of("orders", "balances", "joined")) {
      CLUSTER.create(topic, 1);
    }
    Random random = new Random(1);
    try (Producer<String, Balance> balances = CLUSTER.producer(TEXT, BALANCES);
        Producer<String, Order> orders =
            CLUSTER.producer(TEXT, new TagwireSerde<>(Order.class).forValues())) {
      balances.send(new ProducerRecord<>("balances", "account", new Balance(0))).get();
      for (int i = 0; i < ORDERS; i++) {
        Order order = new Order(new HashSet<>(random.ints(12).boxed().toList()));
        var unused = orders.send(new ProducerRecord<>("orders", "order " + i, order));
      }
    }

    try (KafkaStreams streams = join(folder);
        Consumer<String, Balance> joined =
            CLUSTER.consumer("joined", TEXT.deserializer(), BALANCES.deserializer())) {
      streams.start();
      List<ConsumerRecord<String, Balance>> rows = Cluster.take(ORDERS, joined);

      assertThat(rows).extracting(ConsumerRecord::key).hasSize(ORDERS).doesNotHaveDuplicates();
      assertThat(rows).extracting(ConsumerRecord::value).containsOnly(new Balance(0));
    }
  }
}
