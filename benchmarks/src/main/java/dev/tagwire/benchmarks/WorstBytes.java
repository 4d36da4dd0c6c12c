package dev.tagwire.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.protobuf.ByteString;
import com.google.protobuf.UnknownFieldSet;
import dev.tagwire.benchmarks.WorstCases.Shape;
import dev.tagwire.benchmarks.WorstTypes.Keyed;
import dev.tagwire.benchmarks.WorstTypes.Node;
import dev.tagwire.benchmarks.WorstTypes.Values;
import dev.tagwire.schema.MessageType;
import dev.tagwire.schema.Schema;
import java.io.ByteArrayOutputStream;
import java.time.Period;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;

/** The worst Protobuf bytes that we know. */
final class WorstBytes {
  private static final int DEEPEST = 99;

  private WorstBytes() {}

  static void addTo(Map<String, Shape> shapes) {
    add(shapes, "equal hash codes", Keyed.class, size -> fill(size, i -> field(1, point(i))));
    add(
        shapes,
        "many colliding sets",
        Keyed.class,
        size -> fill(size, i -> field(2, points(0, 2000))));
    add(
        shapes,
        "colliding sets of sets",
        Keyed.class,
        size -> fill(size, i -> field(3, points(0, 100), points(100 + i, 1))));
    add(
        shapes,
        "long colliding keys",
        Keyed.class,
        size ->
            fill(
                size,
                i ->
                    field(4, field(1, new byte[200]), number(1, i), number(1, 500_000 - 31L * i))));
    add(
        shapes,
        "sorted decimals",
        Keyed.class,
        size -> fill(size, i -> text(5, i == 0 ? "1." + "0".repeat(9990) + "1" : "2")));
    add(
        shapes,
        "a Hashtable",
        Keyed.class,
        size -> fill(size, i -> field(6, number(1, (long) i << 32 | i))));
    add(shapes, "a copy-on-write set", Keyed.class, size -> fill(size, i -> number(7, i)));
    add(
        shapes,
        "colliding periods",
        Keyed.class,
        size -> fill(size, i -> text(8, Period.of(-256 * i, i, 0).toString())));
    add(shapes, "empty wide objects", Values.class, size -> fill(size, i -> field(1)));
    add(shapes, "one-byte numbers", Values.class, size -> field(2, new byte[size]));
    add(
        shapes,
        "long decimals",
        Values.class,
        size -> fill(size, i -> text(4, "7".repeat(10_000))));
    add(shapes, "empty messages", Node.class, size -> fill(size, i -> field(1)));
    add(
        shapes,
        "merged messages",
        Node.class,
        size -> fill(size, i -> field(2, field(2), number(9, 1))));
    add(
        shapes,
        "deep messages",
        Node.class,
        size -> nest(DEEPEST, fill(size, i -> field(1)), inner -> field(2, inner)));
    add(
        shapes,
        "deep groups",
        Node.class,
        size ->
            nest(
                DEEPEST,
                fill(size, i -> number(9, 1)),
                inner -> join(new byte[] {0x1b}, inner, new byte[] {0x1c})));
    add(
        shapes,
        "deep Any",
        Node.class,
        size ->
            nest(
                DEEPEST / 2,
                fill(size, i -> field(1)),
                inner -> field(4, field(2, inner), text(1, "x/worst.Node"))));
    shapes.put(
        "a long key",
        (size, folder) -> {
          byte[] key = text(1, "k".repeat(size / 2));
          return new WorstCalls(folder)
              .ofDifference(
                  Schema.of(Keyed.class).message(Keyed.class).orElseThrow(),
                  field(9, key, field(2, field(1, new byte[size / 2]))),
                  field(9, key, field(2)))
              .calls;
        });
  }

  private static void add(
      Map<String, Shape> shapes, String name, Class<?> type, IntFunction<byte[]> input) {
    shapes.put(
        name,
        (size, folder) -> {
          byte[] bytes = input.apply(size);
          Schema schema = Schema.of(type);
          MessageType dynamic = schema.message(type).orElseThrow();
          return new WorstCalls(folder)
              .ofClass(type, bytes)
              .ofDynamic(schema, dynamic, bytes)
              .calls;
        });
  }

  /** All these points have one hash code, which a record computes as {@code 31 * x + y}. */
  private static byte[] point(int index) {
    return join(number(1, index), number(2, 31L * (200_000 - index)));
  }

  private static byte[] points(int first, int count) {
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    for (int i = first; i < first + count; i++) {
      all.writeBytes(field(1, point(i)));
    }
    return all.toByteArray();
  }

  static byte[] fill(int size, IntFunction<byte[]> part) {
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    for (int i = 0; all.size() < size; i++) {
      all.writeBytes(part.apply(i));
    }
    return all.toByteArray();
  }

  private static byte[] nest(int levels, byte[] innermost, UnaryOperator<byte[]> wrap) {
    return levels == 0 ? innermost : wrap.apply(nest(levels - 1, innermost, wrap));
  }

  static byte[] field(int tag, byte[]... content) {
    return encode(
        tag,
        UnknownFieldSet.Field.newBuilder().addLengthDelimited(ByteString.copyFrom(join(content))));
  }

  private static byte[] text(int tag, String text) {
    return field(tag, text.getBytes(UTF_8));
  }

  static byte[] number(int tag, long value) {
    return encode(tag, UnknownFieldSet.Field.newBuilder().addVarint(value));
  }

  private static byte[] encode(int tag, UnknownFieldSet.Field.Builder value) {
    return UnknownFieldSet.newBuilder().addField(tag, value.build()).build().toByteArray();
  }

  private static byte[] join(byte[]... parts) {
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    for (byte[] part : parts) {
      all.writeBytes(part);
    }
    return all.toByteArray();
  }
}
