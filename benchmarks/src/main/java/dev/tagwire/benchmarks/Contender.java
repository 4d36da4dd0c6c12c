package dev.tagwire.benchmarks;

/** The serializers in the comparison. {@link Serdes} sets each one up. */
public enum Contender {
  TAGWIRE("Tagwire"),
  PROTOBUF("protobuf-java"),
  PROTOBUF_BUILD("protobuf-java, with build"),
  WIRE("Wire"),
  PROTOSTUFF("protostuff"),
  PROTOSTREAM("ProtoStream"),
  KRYO("Kryo"),
  KRYO_UNSAFE("Kryo, Unsafe"),
  FORY("Fory, uncompressed"),
  JACKSON("Jackson JSON"),
  PREBUILT("Tagwire, prebuilt"),
  TAGWIRE_JSON("Tagwire Json"),
  JSON_FORMAT("JsonFormat"),
  KOTLIN_TAGWIRE("Tagwire"),
  KOTLINX("kotlinx.serialization"),
  KAFKA_TAGWIRE("Tagwire, for values"),
  KAFKA_SORTED("Tagwire, sorted"),
  KAFKA_PROTOBUF("protobuf-java"),
  KAFKA_PROTOBUF_BUILD("with build"),
  KAFKA_JACKSON("Jackson JSON");

  final String label;

  Contender(String label) {
    this.label = label;
  }

  boolean runs(Workload workload) {
    if (isKotlin()) {
      return KotlinSerdes.hasClassFor(workload);
    }
    return workload.hasAllPeers()
        || this == TAGWIRE
        || this == PREBUILT
        || this == PROTOBUF
        || (isProtoJson() && !workload.isSorted());
  }

  /** These two have a comparison of their own. */
  boolean isProtoJson() {
    return this == TAGWIRE_JSON || this == JSON_FORMAT;
  }

  /** So have these, on Kotlin classes. */
  boolean isKotlin() {
    return this == KOTLIN_TAGWIRE || this == KOTLINX;
  }

  /** So have these, as Kafka's serializers and deserializers. */
  boolean isKafka() {
    return name().startsWith("KAFKA_");
  }

  /** Building a message first, or sorting it, changes nothing about decoding. */
  boolean decodes() {
    return this != PROTOBUF_BUILD && this != KAFKA_PROTOBUF_BUILD && this != KAFKA_SORTED;
  }
}
