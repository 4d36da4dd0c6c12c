package dev.tagwire.benchmarks;

import com.google.protobuf.CodedOutputStream;
import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.Message;
import dev.tagwire.Codec;
import dev.tagwire.Codecs;
import dev.tagwire.Lazy;
import dev.tagwire.Serializer;
import dev.tagwire.annotations.Field;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.core.ResolvableType;

/**
 * Compares a router that decodes an envelope, counts a hop in its header and encodes it again. The
 * body has 100 KB of a workload's messages, and is a {@link Lazy} in Tagwire.
 */
final class RouterComparison {
  private static final int BODY_BYTES = 100_000;
  private static final int ROUTES_IN_A_PASS = 300;

  /**
   * protobuf-java also gets a schema that hides the body's type, which is how its users avoid
   * parsing it.
   */
  private static final String ENVELOPES =
      """
      message Header { string to = 1; int32 hops = 2; }
      message Batch { repeated Root items = 1; }
      message Envelope { Header header = 1; Batch body = 2 [lazy = true]; }
      message Opaque { Header header = 1; bytes body = 2; }
      """;

  record Header(@Field(1) String to, @Field(2) int hops) {}

  record Batch<T>(@Field(1) List<T> items) {}

  record Envelope<T>(@Field(1) Header header, @Field(2) Lazy<Batch<T>> body) {}

  private interface Router {
    byte[] route(byte[] envelope) throws IOException;
  }

  /** Takes each result, so that the JIT must produce it. */
  static byte @Nullable [] sink;

  private RouterComparison() {}

  static Table measure() throws IOException {
    Table table =
        new Table(
            "A router with a Lazy body beside protobuf-java",
            List.of(
                "body",
                "Tagwire, µs",
                "protobuf-java, µs",
                "times as fast",
                "against a bytes field"));
    for (String name : List.of("order", "scalars", "numbers", "tree", "maps", "text")) {
      Workload workload = Workload.named(name);
      WorkloadSchema own = workload.classes().schema();
      String proto = own.proto().replace("package " + name + ";", "package routed;") + ENVELOPES;
      Classes typed =
          Classes.compiled(new WorkloadSchema("routed", proto, "Envelope", own.binding(), false));
      Classes opaque =
          new Classes(
              new WorkloadSchema("routed", proto, "Opaque", own.binding(), false), typed.loader());
      Map<String, Router> routers =
          Map.of(
              "Tagwire",
              tagwire(workload.classes().record()),
              "typed",
              protobuf(typed.prototype()),
              "opaque",
              protobuf(opaque.prototype()));
      byte[] input = envelope(workload.messages(), 1);
      Turns turns = new Turns();
      for (Map.Entry<String, Router> router : routers.entrySet()) {
        if (!Arrays.equals(router.getValue().route(input), envelope(workload.messages(), 2))) {
          throw new IllegalStateException(router.getKey() + " has changed the body of " + name);
        }
        turns.add(router.getKey(), () -> time(router.getValue(), input));
      }
      turns.run();
      table.add(
          List.of(
              name,
              Table.whole(turns.nanos("Tagwire") / ROUTES_IN_A_PASS / 1000),
              Table.whole(turns.nanos("typed") / ROUTES_IN_A_PASS / 1000),
              turns.lead("Tagwire", "typed"),
              turns.lead("Tagwire", "opaque")));
    }
    return table;
  }

  private static byte[] envelope(List<byte[]> messages, int hops) throws IOException {
    ByteArrayOutputStream body = new ByteArrayOutputStream();
    for (int i = 0; body.size() < BODY_BYTES; i++) {
      body.writeBytes(field(1, messages.get(i % messages.size())));
    }
    ByteArrayOutputStream envelope = new ByteArrayOutputStream();
    envelope.writeBytes(field(1, Serializer.encode(new Header("billing", hops))));
    envelope.writeBytes(field(2, body.toByteArray()));
    return envelope.toByteArray();
  }

  private static byte[] field(int tag, byte[] content) throws IOException {
    byte[] field = new byte[CodedOutputStream.computeByteArraySize(tag, content)];
    CodedOutputStream.newInstance(field).writeByteArray(tag, content);
    return field;
  }

  @SuppressWarnings("unchecked") // The router never looks at the body's class.
  private static Router tagwire(Class<?> item) {
    Codec<Envelope<Object>> codec =
        (Codec<Envelope<Object>>)
            Codecs.standard()
                .codec(ResolvableType.forClassWithGenerics(Envelope.class, item).getType());
    return bytes -> {
      Envelope<Object> in = codec.decode(bytes);
      return codec.encode(
          new Envelope<>(new Header(in.header().to(), in.header().hops() + 1), in.body()));
    };
  }

  private static Router protobuf(Message prototype) {
    FieldDescriptor headerField = prototype.getDescriptorForType().findFieldByName("header");
    FieldDescriptor hops = headerField.getMessageType().findFieldByName("hops");
    return bytes -> {
      Message in = prototype.getParserForType().parseFrom(bytes);
      Message header = (Message) in.getField(headerField);
      Message counted =
          header.toBuilder().setField(hops, (Integer) header.getField(hops) + 1).build();
      return in.toBuilder().setField(headerField, counted).build().toByteArray();
    };
  }

  private static long time(Router router, byte[] input) throws IOException {
    long start = System.nanoTime();
    for (int i = 0; i < ROUTES_IN_A_PASS; i++) {
      sink = router.route(input);
    }
    return System.nanoTime() - start;
  }
}
