package dev.tagwire.test.kafka;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tagwire.kafka.TagwireDeserializer;
import dev.tagwire.kafka.TagwireSerializer;
import dev.tagwire.test.Note;
import java.util.Map;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.kafka.core.DefaultKafkaProducerFactory;
import org.springframework.kafka.core.KafkaTemplate;
import org.springframework.kafka.listener.DeadLetterPublishingRecoverer;
import org.springframework.kafka.support.serializer.ErrorHandlingDeserializer;

class DeadLettersIT {
  @RegisterExtension static final Cluster CLUSTER = new Cluster();

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aBadRecordReachesItsTopicUnchanged(boolean isTyped) throws Exception {
    String topic = "notes-" + isTyped;
    CLUSTER.create(topic, 1);
    CLUSTER.create(topic + "-dlt", 1);
    try (Producer<String, byte[]> producer =
        CLUSTER.producer(Serdes.String(), Serdes.ByteArray())) {
      producer.send(new ProducerRecord<>(topic, Note.damaged())).get();
    }
    Map<String, Object> settings =
        CLUSTER.settings(
            Map.of(
                "key.serializer",
                StringSerializer.class,
                "value.serializer",
                TagwireSerializer.class));
    if (isTyped) {
      settings.putAll(
          Map.of("tagwire.value.type", Note.class, "tagwire.value.confluent.schema.id", 7));
    }
    DefaultKafkaProducerFactory<String, Object> producers =
        new DefaultKafkaProducerFactory<>(settings);

    try (Consumer<String, Note> notes =
            CLUSTER.consumer(
                topic,
                new StringDeserializer(),
                new ErrorHandlingDeserializer<>(new TagwireDeserializer<>(Note.class)));
        Consumer<String, byte[]> dead =
            CLUSTER.consumer(
                topic + "-dlt", new StringDeserializer(), new ByteArrayDeserializer())) {
      new DeadLetterPublishingRecoverer(new KafkaTemplate<>(producers))
          .accept(Cluster.take(1, notes).get(0), notes, new IllegalStateException("unreadable"));

      assertThat(Cluster.take(1, dead).get(0).value()).isEqualTo(Note.damaged());
    } finally {
      producers.destroy();
    }
  }
}
