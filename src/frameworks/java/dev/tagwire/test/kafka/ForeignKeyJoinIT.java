package dev.tagwire.test.kafka;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tagwire.Codecs;
import dev.tagwire.UnknownFields;
import dev.tagwire.annotations.Field;
import dev.tagwire.kafka.TagwireSerde;
import dev.tagwire.test.Note;
import dev.tagwire.test.peer.Peer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.TestInputTopic;
import org.apache.kafka.streams.TopologyTestDriver;
import org.apache.kafka.streams.kstream.Consumed;
import org.apache.kafka.streams.kstream.Materialized;
import org.apache.kafka.streams.kstream.Produced;
import org.apache.kafka.streams.kstream.TableJoined;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Kafka Streams' own join, with serdes of each origin, and with and without a name. */
class ForeignKeyJoinIT {
  private static final Serde<String> TEXT = Serdes.String();
  private static final Note EMPTY = new Note("", 0);
  private static final Serde<Note> NOTES = new TagwireSerde<>(Note.class);

  record Balance(@Field(1) long cents, UnknownFields unknown) {
    Balance(long cents) {
      this(cents, UnknownFields.EMPTY);
    }
  }

  record Order(@Field(1) Set<String> labels, @Field(2) Collection<String> others) {
    Order {
      labels = Set.copyOf(labels);
    }
  }

  @TempDir Path folder;

  /** Null makes Kafka Streams use the serde from its properties. */
  private static <T> Serde<T> serde(String origin, Class<T> type) {
    return switch (origin) {
      case "code" -> new TagwireSerde<>(type);
      case "values" -> new TagwireSerde<>(type).forValues();
      case "strict" ->
          new TagwireSerde<>(Codecs.builder().rejectUnknownFields(true).build().codec(type));
      case "framed" -> new TagwireSerde<>(type).withConfluentFraming(1);
      default -> null;
    };
  }

  private TopologyTestDriver start(StreamsBuilder job, Class<?> defaultType) {
    Properties settings = new Properties();
    settings.put("state.dir", folder.toString());
    settings.put("statestore.cache.max.bytes", 0);
    settings.put(
        "dsl.store.suppliers.class",
        "org.apache.kafka.streams.state.BuiltInDslStoreSuppliers$InMemoryDslStoreSuppliers");
    settings.put("default.value.serde", TagwireSerde.class);
    settings.put("tagwire.value.type", defaultType);
    return new TopologyTestDriver(job.build(), settings);
  }

  /** The left key is an empty message too, and passes through the same internal topic. */
  private static StreamsBuilder balancesJob(Serde<Balance> balances, String name) {
    StreamsBuilder job = new StreamsBuilder();
    job.table("orders", Consumed.with(NOTES, TEXT))
        .join(
            job.table("balances", Consumed.with(TEXT, balances)),
            (String account) -> account,
            (account, balance) -> balance.cents() + " " + balance.unknown().isEmpty(),
            TableJoined.as(name))
        .toStream()
        .to("joined", Produced.with(NOTES, TEXT));
    return job;
  }

  @ParameterizedTest
  @CsvSource({
    "code,",
    "code,named",
    "values,",
    "strict,",
    "framed,",
    "properties,",
    "properties,named"
  })
  void anEmptyRightValueIsJoinedAndATombstoneDeletes(String origin, String name) {
    Serde<Balance> input = serde(origin.replace("properties", "code"), Balance.class);
    try (TopologyTestDriver driver =
        start(balancesJob(serde(origin, Balance.class), name), Balance.class)) {
      TestInputTopic<String, Balance> balances =
          driver.createInputTopic("balances", TEXT.serializer(), input.serializer());
      balances.pipeInput("account", new Balance(5));
      driver
          .createInputTopic("orders", NOTES.serializer(), TEXT.serializer())
          .pipeInput(EMPTY, "account");
      balances.pipeInput("account", new Balance(0));
      balances.pipeInput("account", (Balance) null);

      assertThat(
              driver
                  .createOutputTopic("joined", NOTES.deserializer(), TEXT.deserializer())
                  .readValuesToList())
          .containsExactly("5 true", "0 true", null);
    }
  }

  @Test
  void keysKeepTheirBytesAndProtobufJavaReadsTheValue() throws Exception {
    Serde<Balance> balances = serde("code", Balance.class);
    try (TopologyTestDriver driver = start(balancesJob(balances, "named"), Balance.class)) {
      driver
          .createInputTopic("balances", TEXT.serializer(), balances.serializer())
          .pipeInput("account", new Balance(0));
      driver
          .createInputTopic("orders", NOTES.serializer(), TEXT.serializer())
          .pipeInput(EMPTY, "account");
      String topic =
          driver.producedTopicNames().stream()
              .filter(name -> name.endsWith("-subscription-response-topic"))
              .findAny()
              .orElseThrow();
      Serde<byte[]> raw = Serdes.ByteArray();
      var sent =
          driver.createOutputTopic(topic, raw.deserializer(), raw.deserializer()).readKeyValue();

      assertThat(sent.key).isEmpty();
      // The join puts a version byte and a hash of 16 bytes before the value.
      byte[] value = Arrays.copyOfRange(sent.value, 17, sent.value.length);
      assertThat(value).isNotEmpty();
      assertThat(Peer.Note.parseFrom(value).getAllFields()).isEmpty();
      assertThat(balances.serializer().serialize(topic, new Balance(0)))
          .as("a user's own topic may have such a name")
          .isEmpty();
    }
  }

  @ParameterizedTest
  @CsvSource({"code,", "values,", "values,named", "properties,", "properties,named"})
  void everyLeftValueWithASetIsJoined(String origin, String name) {
    Random random = new Random(1);
    StreamsBuilder job = new StreamsBuilder();
    job.stream("orders", Consumed.with(TEXT, TEXT))
        .mapValues(
            text -> {
              List<String> labels = List.of(text.split(",", -1));
              return new Order(Set.copyOf(labels), new HashSet<>(labels));
            })
        .toTable(Materialized.with(TEXT, serde(origin, Order.class)))
        .join(
            job.table("accounts", Consumed.with(TEXT, TEXT)),
            (Order order) -> "account",
            (order, account) -> account,
            TableJoined.as(name))
        .toStream()
        .to("joined", Produced.with(TEXT, TEXT));
    try (TopologyTestDriver driver = start(job, Order.class)) {
      driver
          .createInputTopic("accounts", TEXT.serializer(), TEXT.serializer())
          .pipeInput("account", "open");
      TestInputTopic<String, String> orders =
          driver.createInputTopic("orders", TEXT.serializer(), TEXT.serializer());
      List<String> keys = new ArrayList<>();
      for (int i = 0; i < 100; i++) {
        keys.add("order " + i);
        orders.pipeInput(
            keys.get(i),
            random.ints(12).mapToObj(Integer::toString).collect(Collectors.joining(",")));
      }

      Map<String, String> joined =
          driver
              .createOutputTopic("joined", TEXT.deserializer(), TEXT.deserializer())
              .readKeyValuesToMap();
      assertThat(joined).containsOnlyKeys(keys);
    }
  }
}
