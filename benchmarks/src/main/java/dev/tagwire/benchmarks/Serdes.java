package dev.tagwire.benchmarks;

import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryo.SerializerFactory.FieldSerializerFactory;
import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import com.esotericsoftware.kryo.unsafe.UnsafeInput;
import com.esotericsoftware.kryo.unsafe.UnsafeOutput;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.databind.ObjectReader;
import com.fasterxml.jackson.databind.ObjectWriter;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.module.blackbird.BlackbirdModule;
import com.google.protobuf.CodedOutputStream;
import com.google.protobuf.Message;
import com.google.protobuf.Parser;
import com.google.protobuf.util.JsonFormat;
import com.squareup.wire.ProtoAdapter;
import dev.tagwire.Codec;
import dev.tagwire.Serializer;
import dev.tagwire.benchmarks.Serde.Step;
import dev.tagwire.json.Json;
import dev.tagwire.kafka.TagwireSerde;
import dev.tagwire.testkit.ToJava;
import dev.tagwire.testkit.ToProto;
import io.protostuff.LinkedBuffer;
import io.protostuff.ProtostuffIOUtil;
import io.protostuff.Schema;
import io.protostuff.runtime.DefaultIdStrategy;
import io.protostuff.runtime.RuntimeSchema;
import java.io.IOException;
import java.lang.invoke.MethodHandles;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.Function;
import org.apache.fory.Fory;
import org.apache.fory.logging.LoggerFactory;
import org.infinispan.protostream.GeneratedSchema;
import org.infinispan.protostream.ProtobufUtil;
import org.infinispan.protostream.RandomAccessOutputStream;
import org.infinispan.protostream.SerializationContext;

/** Each contender with its fastest settings, and with the state that it lets a thread reuse. */
@SuppressWarnings("unchecked") // The classes are compiled at run time, so all are seen as Object.
final class Serdes {
  private static final int BUFFER_BYTES = 1 << 16;

  private final Classes classes;
  private final Message prototype;

  Serdes(Classes classes) {
    this.classes = classes;
    this.prototype = classes.prototype();
  }

  static Serde<?> of(Contender contender, Workload workload) {
    Serdes serdes = new Serdes(workload.classes());
    try {
      return switch (contender) {
        case TAGWIRE -> serdes.tagwire(workload.classes().record(), workload.isSorted());
        case PREBUILT -> serdes.tagwire(workload.classes().prebuiltRecord(), workload.isSorted());
        case PROTOBUF -> serdes.protobuf(workload.isSorted());
        case PROTOBUF_BUILD -> serdes.protobufWithBuild();
        case WIRE -> serdes.wire();
        case PROTOSTUFF -> serdes.protostuff();
        case PROTOSTREAM -> serdes.protoStream();
        case KRYO -> serdes.kryo(new Kryo(), new Output(BUFFER_BYTES, -1), new Input());
        case KRYO_UNSAFE -> serdes.kryoUnsafe();
        case FORY -> serdes.fory();
        case JACKSON -> serdes.jackson();
        case TAGWIRE_JSON -> serdes.tagwireJson();
        case JSON_FORMAT -> serdes.jsonFormat();
        case KOTLIN_TAGWIRE -> KotlinSerdes.ofTagwire(workload);
        case KOTLINX -> KotlinSerdes.ofKotlinx(workload);
        case KAFKA_TAGWIRE ->
            KafkaSerdes.ofTagwire(serdes.tagwire(), serdes.tagwireSerde().forValues());
        case KAFKA_SORTED -> KafkaSerdes.ofTagwire(serdes.tagwire(), serdes.tagwireSerde());
        case KAFKA_PROTOBUF ->
            KafkaSerdes.ofPeer(
                serdes.protobuf(false), serdes.prototype.getParserForType()::parseFrom);
        case KAFKA_PROTOBUF_BUILD ->
            KafkaSerdes.ofPeer(serdes.protobufWithBuild(), serdes::parseAndMap);
        case KAFKA_JACKSON -> serdes.jacksonInKafka();
      };
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(workload.name() + " lacks a class for " + contender, e);
    }
  }

  private <W> Serde<W> plain(Class<?> type, Step<Object, W> encode, Step<W, Object> decode) {
    return new Serde<>(
        message -> ToJava.copy(message, type),
        encode,
        decode,
        object -> ToProto.copy(object, prototype));
  }

  private Serde<byte[]> tagwire() {
    return tagwire(classes.record(), false);
  }

  private Serde<byte[]> tagwire(Class<?> type, boolean sorted) {
    Codec<Object> standard = Serializer.codec((Class<Object>) type);
    Codec<Object> codec = sorted ? standard.deterministic() : standard;
    return ofTagwire(type, codec::encode, codec::decode);
  }

  /** Only a codec knows how to fill an imported record. */
  private <W> Serde<W> ofTagwire(Class<?> type, Step<Object, W> encode, Step<W, Object> decode) {
    if (!classes.schema().binding().isImported()) {
      return plain(type, encode, decode);
    }
    Codec<Object> codec = Serializer.codec((Class<Object>) type);
    return new Serde<>(
        message -> codec.decode(message.toByteArray()),
        encode,
        decode,
        object -> prototype.getParserForType().parseFrom(codec.encode(object)));
  }

  private Serde<byte[]> protobuf(boolean sorted) {
    Parser<? extends Message> parser = prototype.getParserForType();
    return new Serde<>(
        Serdes::rebuilt,
        sorted
            ? object -> sortedBytes((Message) object)
            : object -> ((Message) object).toByteArray(),
        parser::parseFrom,
        object -> (Message) object);
  }

  /** A message that a program has built holds Strings, and a parsed one may hold their bytes. */
  static Message rebuilt(Message parsed) {
    Message.Builder builder =
        parsed.newBuilderForType().setUnknownFields(parsed.getUnknownFields());
    parsed
        .getAllFields()
        .forEach(
            (field, value) -> {
              if (field.isRepeated()) {
                ((List<?>) value)
                    .forEach(item -> builder.addRepeatedField(field, rebuiltValue(item)));
              } else {
                builder.setField(field, rebuiltValue(value));
              }
            });
    return builder.build();
  }

  private static Object rebuiltValue(Object value) {
    return value instanceof Message message ? rebuilt(message) : value;
  }

  private static byte[] sortedBytes(Message message) throws IOException {
    byte[] bytes = new byte[message.getSerializedSize()];
    CodedOutputStream out = CodedOutputStream.newInstance(bytes);
    out.useDeterministicSerialization();
    message.writeTo(out);
    return bytes;
  }

  private Serde<String> tagwireJson() {
    Json<Object> json = Json.of((Class<Object>) classes.record());
    return ofTagwire(classes.record(), json::encode, json::decode);
  }

  /** It prints a message that is already built. */
  private Serde<String> jsonFormat() {
    JsonFormat.Printer printer = JsonFormat.printer().omittingInsignificantWhitespace();
    JsonFormat.Parser parser = JsonFormat.parser();
    return new Serde<>(
        Serdes::rebuilt,
        object -> printer.print((Message) object),
        text -> {
          Message.Builder builder = prototype.newBuilderForType();
          parser.merge(text, builder);
          return builder.build();
        },
        object -> (Message) object);
  }

  private Serde<byte[]> protobufWithBuild() throws ReflectiveOperationException {
    Function<Object, Message> mapper = mapper();
    return plain(
        classes.record(),
        object -> mapper.apply(object).toByteArray(),
        bytes -> parseAndMap(ByteBuffer.wrap(bytes)));
  }

  private Object parseAndMap(ByteBuffer bytes) throws IOException {
    return ToJava.copy(prototype.getParserForType().parseFrom(bytes), classes.record());
  }

  private TagwireSerde<Object> tagwireSerde() {
    return new TagwireSerde<>((Class<Object>) classes.record());
  }

  Function<Object, Message> mapper() throws ReflectiveOperationException {
    Class<?> type = classes.named("Mappers$" + classes.schema().root() + "Mapper");
    return (Function<Object, Message>) type.getConstructor().newInstance();
  }

  private Serde<byte[]> wire() throws ReflectiveOperationException {
    ProtoAdapter<Object> adapter =
        (ProtoAdapter<Object>) classes.named("wire.Root").getField("ADAPTER").get(null);
    return new Serde<>(
        message -> adapter.decode(message.toByteArray()),
        adapter::encode,
        adapter::decode,
        object -> prototype.getParserForType().parseFrom(adapter.encode(object)));
  }

  /** Its own format, which needs no lengths for nested messages, is its fastest. */
  private Serde<byte[]> protostuff() {
    Schema<Object> schema =
        RuntimeSchema.getSchema((Class<Object>) classes.bean(), new DefaultIdStrategy());
    LinkedBuffer buffer = LinkedBuffer.allocate(BUFFER_BYTES);
    return plain(
        classes.bean(),
        object -> ProtostuffIOUtil.toByteArray(object, schema, buffer.clear()),
        bytes -> {
          Object object = schema.newMessage();
          ProtostuffIOUtil.mergeFrom(bytes, object, schema);
          return object;
        });
  }

  private Serde<byte[]> protoStream() throws ReflectiveOperationException {
    SerializationContext context = ProtobufUtil.newSerializationContext();
    GeneratedSchema schema =
        (GeneratedSchema) classes.named("StreamedImpl").getConstructor().newInstance();
    schema.registerSchema(context);
    schema.registerMarshallers(context);
    RandomAccessOutputStream out = RandomAccessOutputStream.withCapacity(BUFFER_BYTES);
    Class<?> type = classes.bean();
    return plain(
        type,
        object -> {
          out.reset();
          ProtobufUtil.writeTo(context, out, object);
          return out.toByteArray();
        },
        bytes -> ProtobufUtil.fromByteArray(context, bytes, type));
  }

  /** These buffers copy raw memory, so their bytes are not portable between processors. */
  private Serde<byte[]> kryoUnsafe() {
    Output output = new UnsafeOutput(BUFFER_BYTES, -1);
    Input input = new UnsafeInput();
    output.setVariableLengthEncoding(false);
    input.setVariableLengthEncoding(false);
    FieldSerializerFactory fields = new FieldSerializerFactory();
    fields.getConfig().setVariableLengthEncoding(false);
    Kryo kryo = new Kryo();
    kryo.setDefaultSerializer(fields);
    return kryo(kryo, output, input);
  }

  private Serde<byte[]> kryo(Kryo kryo, Output output, Input input) {
    kryo.setReferences(false);
    beanTypes().forEach(kryo::register);
    List.of(ArrayList.class, LinkedHashMap.class, int[].class, long[].class, double[].class)
        .forEach(kryo::register);
    Class<?> type = classes.bean();
    return plain(
        type,
        object -> {
          output.reset();
          kryo.writeObject(output, object);
          return output.toBytes();
        },
        bytes -> {
          input.setBuffer(bytes);
          return kryo.readObject(input, type);
        });
  }

  private Serde<byte[]> fory() {
    LoggerFactory.disableLogging();
    Fory fory =
        Fory.builder()
            .withXlang(false)
            .withCompatible(true)
            .withRefTracking(false)
            .withNumberCompressed(false)
            .withStringCompressed(false)
            .withAsyncCompilation(false)
            .withClassLoader(classes.loader())
            .build();
    beanTypes().forEach(fory::register);
    fory.ensureSerializersCompiled();
    return plain(classes.bean(), fory::serialize, fory::deserialize);
  }

  private List<Class<?>> beanTypes() {
    return List.of(classes.bean().getEnclosingClass().getClasses());
  }

  private Serde<byte[]> jackson() {
    JsonMapper mapper = fastMapper();
    ObjectWriter writer = mapper.writerFor(classes.bean());
    ObjectReader reader = mapper.readerFor(classes.bean());
    return plain(classes.bean(), writer::writeValueAsBytes, reader::readValue);
  }

  private Serde<byte[]> jacksonInKafka() {
    ObjectReader reader = fastMapper().readerFor(classes.bean());
    return KafkaSerdes.ofPeer(
        jackson(),
        data ->
            reader.readValue(data.array(), data.arrayOffset() + data.position(), data.remaining()));
  }

  private static JsonMapper fastMapper() {
    return JsonMapper.builder()
        .addModule(new BlackbirdModule(MethodHandles::lookup))
        .enable(StreamReadFeature.USE_FAST_DOUBLE_PARSER)
        .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
        .defaultPropertyInclusion(JsonInclude.Value.ALL_NON_NULL)
        .build();
  }
}
