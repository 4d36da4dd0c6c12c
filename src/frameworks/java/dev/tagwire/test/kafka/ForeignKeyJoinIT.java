package dev.tagwire.test.kafka;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tagwire.annotations.Field;
import dev.tagwire.kafka.TagwireSerde;
import java.nio.file.Path;
import java.util.Properties;
import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.TestInputTopic;
import org.apache.kafka.streams.TopologyTestDriver;
import org.apache.kafka.streams.kstream.Consumed;
import org.apache.kafka.streams.kstream.Produced;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Holds the manual's warning: this join takes zero bytes for a tombstone, and a box avoids that.
 */
class ForeignKeyJoinIT {
  record Bare(@Field(1) long cents) {}

  record Boxed(@Field(1) Long cents) {}

  private static <T> String joinedWith(T before, T after, Class<T> type, Path folder) {
    Serde<String> text = Serdes.String();
    Serde<T> balances = new TagwireSerde<>(type);
    StreamsBuilder job = new StreamsBuilder();
    job.table("orders", Consumed.with(text, text))
        .join(
            job.table("balances", Consumed.with(text, balances)),
            (String account) -> account,
            (account, balance) -> balance.toString())
        .toStream()
        .to("joined", Produced.with(text, text));
    Properties settings = new Properties();
    settings.put("state.dir", folder.toString());
    try (TopologyTestDriver driver = new TopologyTestDriver(job.build(), settings)) {
      TestInputTopic<String, T> updates =
          driver.createInputTopic("balances", text.serializer(), balances.serializer());
      updates.pipeInput("account", before);
      driver
          .createInputTopic("orders", text.serializer(), text.serializer())
          .pipeInput("order", "account");
      updates.pipeInput("account", after);
      return driver
          .createOutputTopic("joined", text.deserializer(), text.deserializer())
          .readKeyValuesToMap()
          .getOrDefault("order", "nothing was joined");
    }
  }

  @Test
  void onlyAValueWithBytesSurvivesIt(@TempDir Path folder) {
    assertThat(joinedWith(new Bare(5), new Bare(0), Bare.class, folder.resolve("bare"))).isNull();
    assertThat(joinedWith(new Boxed(5L), new Boxed(0L), Boxed.class, folder.resolve("boxed")))
        .isEqualTo("Boxed[cents=0]");
  }
}
