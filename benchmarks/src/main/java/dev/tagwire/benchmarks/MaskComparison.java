package dev.tagwire.benchmarks;

import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.Message;
import dev.tagwire.Codec;
import dev.tagwire.Serializer;
import dev.tagwire.schema.MessageField;
import dev.tagwire.schema.MessageType;
import dev.tagwire.schema.Schema;
import dev.tagwire.schema.wellknown.FieldMask;
import java.io.IOException;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Compares a mask's decoder with decoding everything, on the real files. The mask has one path: the
 * root's largest field, and if that holds messages, the first field that is set in them.
 */
final class MaskComparison {
  private static final int BYTES_IN_A_PASS = 8 << 20;

  /** Takes each result, so that the JIT must produce it. */
  static @Nullable Object sink;

  private MaskComparison() {}

  @SuppressWarnings("unchecked") // The classes are compiled at run time, so all are seen as Object.
  static Table measure() throws IOException {
    Table table =
        new Table(
            "A mask's decoder beside decoding all",
            List.of("workload", "path", "bytes kept, %", "times as fast"));
    for (String name : Workload.names()) {
      Workload workload = Workload.named(name);
      if (workload.real()) {
        Codec<Object> codec = Serializer.codec((Class<Object>) workload.classes().record());
        List<byte[]> messages = workload.messages();
        String path =
            pathOf(Schema.of(codec).message(codec).orElseThrow(), workload.parsed().get(0));
        Function<byte[], Object> masked = FieldMask.of(path).decoder(codec);
        int bytes = messages.stream().mapToInt(message -> message.length).sum();
        Turns turns = new Turns();
        turns.add("masked", () -> time(messages, masked, 1 + BYTES_IN_A_PASS / bytes));
        turns.add("all", () -> time(messages, codec::decode, 1 + BYTES_IN_A_PASS / bytes));
        turns.run();
        double kept = messages.stream().map(masked).mapToInt(codec::sizeOf).sum();
        table.add(
            List.of(name, path, Table.whole(100 * kept / bytes), turns.lead("masked", "all")));
      }
    }
    return table;
  }

  private static String pathOf(MessageType type, Message sample) {
    FieldDescriptor largest =
        Collections.max(
            sample.getAllFields().keySet(),
            Comparator.comparingInt(
                field ->
                    sample
                        .newBuilderForType()
                        .setField(field, sample.getField(field))
                        .buildPartial()
                        .getSerializedSize()));
    MessageField outer = type.field(largest.getNumber()).orElseThrow();
    Object value =
        largest.isRepeated() ? sample.getRepeatedField(largest, 0) : sample.getField(largest);
    if (largest.isMapField() || !(value instanceof Message inner)) {
      return outer.name();
    }
    int first = inner.getAllFields().keySet().iterator().next().getNumber();
    return outer.name()
        + (largest.isRepeated() ? ".*." : ".")
        + outer.messageType().orElseThrow().field(first).orElseThrow().name();
  }

  private static long time(List<byte[]> messages, Function<byte[], Object> decoder, int passes) {
    long start = System.nanoTime();
    for (int pass = 0; pass < passes; pass++) {
      messages.forEach(message -> sink = decoder.apply(message));
    }
    return System.nanoTime() - start;
  }
}
