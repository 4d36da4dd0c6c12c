package dev.tagwire.benchmarks;

import com.google.protobuf.Message;
import dev.tagwire.Codec;
import dev.tagwire.Serializer;
import dev.tagwire.benchmarks.Serde.Step;
import dev.tagwire.benchmarks.kotlin.Maps;
import dev.tagwire.benchmarks.kotlin.Numbers;
import dev.tagwire.benchmarks.kotlin.Order;
import dev.tagwire.benchmarks.kotlin.Scalars;
import dev.tagwire.benchmarks.kotlin.Tree;
import java.util.Map;
import java.util.Objects;
import kotlinx.serialization.KSerializer;
import kotlinx.serialization.SerializersKt;
import kotlinx.serialization.protobuf.ProtoBuf;

/** Tagwire and kotlinx.serialization on the same Kotlin classes. */
final class KotlinSerdes {
  private static final Map<String, Class<?>> CLASSES =
      Map.of(
          "scalars",
          Scalars.class,
          "order",
          Order.class,
          "numbers",
          Numbers.class,
          "tree",
          Tree.class,
          "maps",
          Maps.class);

  private KotlinSerdes() {}

  static boolean hasClassFor(Workload workload) {
    return CLASSES.containsKey(workload.name());
  }

  static Serde<byte[]> ofTagwire(Workload workload) {
    Codec<Object> codec = Serializer.codec(classOf(workload));
    return of(workload, codec::encode, codec::decode);
  }

  /** The serializer is the one that the compiler's plugin has generated, and is looked up once. */
  static Serde<byte[]> ofKotlinx(Workload workload) {
    KSerializer<Object> serializer = SerializersKt.serializer(classOf(workload));
    return of(
        workload,
        object -> ProtoBuf.Default.encodeToByteArray(serializer, object),
        bytes -> ProtoBuf.Default.decodeFromByteArray(serializer, bytes));
  }

  @SuppressWarnings("unchecked") // The harness sees every message as an Object.
  private static Class<Object> classOf(Workload workload) {
    return (Class<Object>) Objects.requireNonNull(CLASSES.get(workload.name()));
  }

  private static Serde<byte[]> of(
      Workload workload, Step<Object, byte[]> encode, Step<byte[], Object> decode) {
    Message prototype = workload.classes().prototype();
    return new Serde<>(
        message -> decode.apply(message.toByteArray()),
        encode,
        decode,
        object -> prototype.getParserForType().parseFrom(encode.apply(object)));
  }
}
