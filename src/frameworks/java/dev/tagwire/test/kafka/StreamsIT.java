package dev.tagwire.test.kafka;

import static dev.tagwire.test.kafka.Cluster.await;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tagwire.annotations.Field;
import dev.tagwire.kafka.TagwireSerde;
import dev.tagwire.test.Tally;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.CloseOptions;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.kstream.Consumed;
import org.apache.kafka.streams.kstream.Grouped;
import org.apache.kafka.streams.kstream.Materialized;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

/** A job on two instances, whose keys hold maps. Only sorted keys meet in one store. */
class StreamsIT {
  @RegisterExtension static final Cluster CLUSTER = new Cluster();

  private static final int PARTITIONS = 4;
  private static final Serde<Tally> BASKETS = new TagwireSerde<>(Tally.class);
  private static final Serde<Sale> SALES = new TagwireSerde<>(Sale.class).forValues();
  private static final Serde<Total> TOTALS = new TagwireSerde<>(Total.class);

  record Sale(@Field(1) Tally basket, @Field(2) BigDecimal price) {}

  record Total(@Field(1) int sales, @Field(2) BigDecimal sum) {
    static final Total NONE = new Total(0, BigDecimal.ZERO);

    Total plus(Sale sale) {
      return new Total(sales + 1, sum.add(sale.price()));
    }
  }

  private final Random random = new Random(1);
  private final Map<Tally, Total> expected = new HashMap<>();
  private final Map<Tally, Total> published = new HashMap<>();

  @TempDir Path folder;

  private KafkaStreams start(String name, AtomicInteger added) {
    StreamsBuilder job = new StreamsBuilder();
    job.stream("sales", Consumed.with(Serdes.Integer(), SALES))
        .groupBy((till, sale) -> sale.basket(), Grouped.with(BASKETS, SALES))
        .aggregate(
            () -> Total.NONE,
            (basket, sale, total) -> {
              added.incrementAndGet();
              return total.plus(sale);
            },
            Materialized.with(BASKETS, TOTALS))
        .toStream()
        .to("totals");
    Map<String, Object> settings =
        CLUSTER.settings(
            Map.of(
                "application.id",
                "totals",
                "state.dir",
                folder.resolve(name).toString(),
                "processing.guarantee",
                "exactly_once_v2",
                "consumer.heartbeat.interval.ms",
                200));
    KafkaStreams streams = new KafkaStreams(job.build(), new StreamsConfig(settings));
    streams.start();
    return streams;
  }

  private void sell(int count) throws Exception {
    try (Producer<Integer, Sale> producer = CLUSTER.producer(Serdes.Integer(), SALES)) {
      for (int i = 0; i < count; i++) {
        String letters =
            random
                .ints('a', 'h')
                .distinct()
                .limit(3)
                .mapToObj(Character::toString)
                .collect(Collectors.joining());
        Sale sale = new Sale(Tally.of(letters), BigDecimal.valueOf(random.nextInt(10_000), 2));
        expected.put(sale.basket(), expected.getOrDefault(sale.basket(), Total.NONE).plus(sale));
        var unused = producer.send(new ProducerRecord<>("sales", i, sale));
      }
    }
  }

  private void awaitTotals(Consumer<Tally, Total> totals) throws InterruptedException {
    await(
        expected,
        () -> {
          totals
              .poll(Duration.ofMillis(100))
              .forEach(record -> published.put(record.key(), record.value()));
          return published.equals(expected);
        });
  }

  private static boolean holdsAStore(KafkaStreams instance) {
    return instance.state() == KafkaStreams.State.RUNNING
        && instance.metadataForLocalThreads().stream()
            .flatMap(thread -> thread.activeTasks().stream())
            .anyMatch(task -> task.taskId().subtopology() == 1);
  }

  @Test
  void theTotalsAreRightAfterOneOfTwoInstancesStops() throws Exception {
    CLUSTER.create("sales", PARTITIONS);
    CLUSTER.create("totals", PARTITIONS);
    AtomicInteger byFirst = new AtomicInteger();
    AtomicInteger bySecond = new AtomicInteger();
    try (KafkaStreams first = start("first", byFirst);
        KafkaStreams second = start("second", bySecond);
        Consumer<Tally, Total> totals =
            CLUSTER.consumer("totals", BASKETS.deserializer(), TOTALS.deserializer())) {
      await("both to hold a store", () -> holdsAStore(first) && holdsAStore(second));
      sell(1000);
      awaitTotals(totals);
      assertThat(List.of(byFirst.get(), bySecond.get())).allMatch(added -> added > 0);

      // It stops with work under way, and the other one restores its stores from the changelog.
      sell(1000);
      first.close(
          CloseOptions.groupMembershipOperation(CloseOptions.GroupMembershipOperation.LEAVE_GROUP));
      sell(1000);
      awaitTotals(totals);

      assertThat(published.values().stream().mapToInt(Total::sales).sum()).isEqualTo(3000);
    }
  }
}
