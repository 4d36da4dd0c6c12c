package dev.tagwire.test.safety;

import static dev.tagwire.test.support.Bytes.join;
import static dev.tagwire.test.support.Bytes.nested;
import static dev.tagwire.test.support.Bytes.repeat;
import static dev.tagwire.test.support.Bytes.string;
import static dev.tagwire.test.support.Bytes.varint;
import static dev.tagwire.test.support.Check.decodeError;
import static dev.tagwire.test.support.Check.read;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.tagwire.Codec;
import dev.tagwire.Codecs;
import dev.tagwire.Serializer;
import dev.tagwire.annotations.Adapter;
import dev.tagwire.annotations.Field;
import dev.tagwire.annotations.Message;
import dev.tagwire.annotations.ProtoType;
import java.io.ByteArrayOutputStream;
import java.math.BigDecimal;
import java.time.Period;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.Hashtable;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.SortedSet;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentMap;
import java.util.concurrent.CopyOnWriteArraySet;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Inputs that are cheap to send and costly to decode. The timeout only ends a hang. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
@SuppressWarnings({"JdkObsolete", "NonApiType"}) // Users declare such fields.
class CostLimitsTest {
  /** A low limit keeps the tests quick. */
  private static final Codecs STRICT = Codecs.builder().maxKeyComparisons(500_000).build();

  record Point(@Field(1) int x, @Field(2) int y) {}

  record Points(@Field(1) Set<Point> all) {}

  @Message(immutable = true)
  record Frozen(@Field(1) Set<Point> all, @Field(2) Map<Point, Integer> map) {}

  @SuppressWarnings("serial")
  static class PointSet extends HashSet<Point> {}

  @SuppressWarnings("serial")
  static class Table extends Hashtable<Long, Integer> {}

  record Keyed(
      @Field(1) Set<Point> set,
      @Field(2) Map<Point, Integer> map,
      @Field(3) ConcurrentMap<Point, Integer> concurrent,
      @Field(4) Set<List<Integer>> lists,
      @Field(5) Set<Period> periods,
      @Field(6) Hashtable<Long, Integer> table,
      @Field(7) WeakHashMap<Long, Integer> weak,
      @Field(8) CopyOnWriteArraySet<Integer> copied,
      @Field(9) SortedSet<BigDecimal> sorted,
      @Field(10) PriorityQueue<BigDecimal> queue,
      @Field(11) PointSet subclass,
      @Field(12) Table tableSubclass,
      @Field(13) List<Points> many,
      @Field(14) Frozen frozen) {}

  /** A record computes its hash code as {@code 31 * x + y}, so all of these collide. */
  private static byte[] point(int index) {
    return join(varint(1, index), varint(2, 31L * (100_000 - index)));
  }

  /** A {@code Long} computes its hash code from its two halves, so all of these collide. */
  private static byte[] longKey(int index) {
    return varint(1, (long) index << 32 | index);
  }

  private static String decimal(int index) {
    return index == 0 ? "1." + "0".repeat(9990) + "1" : "2";
  }

  private static byte[] times(int count, IntFunction<byte[]> part) {
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    for (int i = 0; i < count; i++) {
      all.writeBytes(part.apply(i));
    }
    return all.toByteArray();
  }

  private static Arguments attack(String path, IntFunction<byte[]> part) {
    return arguments(path, part);
  }

  static Stream<Arguments> attacks() {
    return Stream.of(
        attack("set", i -> nested(1, point(i))),
        attack("map", i -> nested(2, nested(1, point(i)))),
        attack("concurrent", i -> nested(3, nested(1, point(i)))),
        attack("lists", i -> nested(4, varint(1, i), varint(1, -31L * i))),
        attack("periods", i -> string(5, Period.of(-256 * i, i, 0).toString())),
        attack("table", i -> nested(6, longKey(i))),
        attack("weak", i -> nested(7, longKey(i))),
        attack("copied", i -> varint(8, i)),
        attack("sorted", i -> string(9, decimal(i))),
        attack("queue", i -> string(10, i % 2000 == 0 ? decimal(0) : "2")),
        attack("subclass", i -> nested(11, point(i))),
        attack("tableSubclass", i -> nested(12, longKey(i))),
        attack("frozen.all", i -> nested(14, nested(1, point(i)))),
        attack("frozen.map", i -> nested(14, nested(2, nested(1, point(i))))));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("attacks")
  void keysThatAreSlowToAddAreRefusedWithTheSetting(String path, IntFunction<byte[]> part) {
    decodeError(STRICT.codec(Keyed.class), times(30_000, part))
        .hasMessageContainingAll("Keyed." + path + ":", "maxKeyComparisons(...)");
  }

  @Test
  void theDefaultRefusesAMegabyteOfCollisions() {
    decodeError(Points.class, times(100_000, i -> nested(1, point(i))))
        .hasMessageContaining("limit of 50000000 comparisons");
  }

  @Test
  void theLimitIsForOneWholeCall() {
    Codec<Keyed> codec = STRICT.codec(Keyed.class);
    byte[] oneSet = nested(13, times(200, i -> nested(1, point(i))));

    decodeError(codec, repeat(500, oneSet)).hasMessageContaining("maxKeyComparisons");
    for (int i = 0; i < 500; i++) {
      assertThat(codec.decode(oneSet).many().get(0).all()).hasSize(200);
    }
  }

  record Box(Points points) {}

  static final class BoxAsBytes implements Adapter<Box, byte[]> {
    @Override
    public byte[] toWire(Box box) {
      return STRICT.codec(Points.class).encode(box.points());
    }

    @Override
    public Box fromWire(byte[] bytes) {
      return new Box(STRICT.codec(Points.class).decode(bytes));
    }
  }

  record Boxes(@Field(tag = 1, adapter = BoxAsBytes.class) List<Box> all) {}

  @Test
  void theCallsOfAnAdapterShareTheLimit() {
    byte[] oneBox = nested(1, times(200, i -> nested(1, point(i))));

    assertThat(STRICT.codec(Boxes.class).decode(oneBox).all()).hasSize(1);
    decodeError(STRICT.codec(Boxes.class), repeat(500, oneBox))
        .hasStackTraceContaining("maxKeyComparisons");
  }

  @Test
  void theSettingRaisesTheLimit() {
    byte[] bytes = times(5000, i -> nested(1, point(i)));
    Codecs patient = Codecs.builder().maxKeyComparisons(Long.MAX_VALUE).build();

    decodeError(STRICT.codec(Points.class), bytes);
    assertThat(patient.codec(Points.class).decode(bytes).all()).hasSize(5000);
  }

  @Test
  void aMillionPointsOfAGridDecode() {
    List<byte[]> xs = Stream.iterate(0, x -> x + 1).limit(1000).map(x -> varint(1, x)).toList();
    List<byte[]> ys = Stream.iterate(0, y -> y + 1).limit(1000).map(y -> varint(2, y)).toList();
    ByteArrayOutputStream grid = new ByteArrayOutputStream();
    for (byte[] x : xs) {
      for (byte[] y : ys) {
        grid.writeBytes(new byte[] {0x0a, (byte) (x.length + y.length)});
        grid.writeBytes(x);
        grid.writeBytes(y);
      }
    }
    assertThat(read(Points.class, grid.toByteArray()).all().size()).isEqualTo(1_000_000);
  }

  record Entity(@Field(1) long id, @Field(2) String text, @Field(3) Set<Point> children) {
    @Override
    public boolean equals(Object other) {
      return other instanceof Entity that && id == that.id;
    }

    @Override
    public int hashCode() {
      return 31;
    }
  }

  record Entities(@Field(1) Set<Entity> all) {}

  @Test
  void thousandsOfLargeEntitiesWithOneHashCodeDecode() {
    byte[] rest = join(string(2, "x".repeat(200)), times(10, i -> nested(3, varint(1, i))));
    byte[] bytes = times(3000, id -> nested(1, varint(1, id), rest));

    assertThat(read(Entities.class, bytes).all().size()).isEqualTo(3000);
  }

  record Wide(
      @Field(1) Set<String> a,
      @Field(2) Set<String> b,
      @Field(3) Set<String> c,
      @Field(4) Set<String> d,
      @Field(5) Set<String> e,
      @Field(6) Set<String> f,
      @Field(7) Set<String> g,
      @Field(8) Set<String> h) {}

  record Wides(@Field(1) List<Wide> all) {}

  @Test
  void emptyMessagesOfALargeClassHaveALimit() {
    byte[] bytes = repeat(10_000, nested(1));
    Codec<Wides> tight = Codecs.builder().maxExpansion(5).build().codec(Wides.class);

    decodeError(tight, bytes).hasMessageContainingAll("Wides.all[", "5 times", "maxExpansion(...)");
    assertThat(tight.decode(repeat(8000, nested(1))).all()).hasSize(8000);
    assertThat(tight.decode(repeat(10_000, nested(1, string(1, "x".repeat(200))))).all())
        .hasSize(10_000);
    assertThat(Serializer.decode(bytes, Wides.class).all()).hasSize(10_000);
  }

  record ByScript(
      @Field(tag = 1, keyType = ProtoType.STRING) EnumMap<Character.UnicodeScript, String> names) {}

  record ByScripts(@Field(1) List<ByScript> all) {}

  @Test
  void anEmptyMapOfALargeEnumCountsAsLarge() {
    decodeError(
            Codecs.builder().maxExpansion(5).build().codec(ByScripts.class),
            repeat(10_000, nested(1)))
        .hasMessageContaining("maxExpansion");
  }
}
