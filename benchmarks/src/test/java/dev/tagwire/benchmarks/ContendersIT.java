package dev.tagwire.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.DiscardUnknownFieldsParser;
import com.google.protobuf.Message;
import java.io.IOException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ContendersIT {
  @ParameterizedTest
  @MethodSource("dev.tagwire.benchmarks.Workload#names")
  void eachContenderGivesBackWhatWentIn(String name) throws IOException {
    Workload workload = Workload.named(name);
    assertThat(workload.messages()).isNotEmpty();
    for (Contender contender : Contender.values()) {
      // Prebuilding compiles the classes again, so one workload stands for all.
      if (contender.runs(workload) && (contender != Contender.PREBUILT || name.equals("order"))) {
        Serde<?> serde = Serdes.of(contender, workload);
        for (Message message : workload.parsed()) {
          Message back = roundTrip(serde, message);
          Message expected = contender.isProtoJson() ? withoutUnknownFields(message) : message;
          assertThat(back).as(contender.label).isEqualTo(expected);
        }
      }
    }
  }

  /** ProtoJSON has no form for unknown fields, such as the custom options in a descriptor. */
  private static Message withoutUnknownFields(Message message) throws IOException {
    return DiscardUnknownFieldsParser.wrap(message.getParserForType())
        .parseFrom(message.toByteString());
  }

  private static <W> Message roundTrip(Serde<W> serde, Message message) throws IOException {
    W encoded = serde.encode().apply(serde.fromMessage().apply(message));
    return serde.toMessage().apply(serde.decode().apply(encoded));
  }
}
