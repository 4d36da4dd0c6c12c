package dev.tagwire.test.mapping;

import static dev.tagwire.test.support.Bytes.join;
import static dev.tagwire.test.support.Bytes.nested;
import static dev.tagwire.test.support.Bytes.peer;
import static dev.tagwire.test.support.Bytes.string;
import static dev.tagwire.test.support.Bytes.varint;
import static dev.tagwire.test.support.Check.codecOf;
import static dev.tagwire.test.support.Check.read;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.Message;
import dev.tagwire.Codec;
import dev.tagwire.Codecs;
import dev.tagwire.TypeRef;
import dev.tagwire.annotations.EnumValue;
import dev.tagwire.annotations.Field;
import dev.tagwire.annotations.ProtoType;
import dev.tagwire.test.support.AllTypes;
import dev.tagwire.test.support.Deep;
import dev.tagwire.test.support.RandomMessages;
import dev.tagwire.test.support.Twins;
import dev.tagwire.testkit.ToJava;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

class DeterministicTest {
  private static final Codecs SORTED = Codecs.builder().deterministic(true).build();

  record Point(@Field(1) int x) {}

  record Sets(
      @Field(1) Set<Integer> signed,
      @Field(tag = 2, type = ProtoType.UINT32) Set<Integer> unsigned,
      @Field(tag = 3, type = ProtoType.SINT64, packed = false) Collection<Long> zigzag,
      @Field(4) Set<Point> points,
      @Field(5) List<Integer> list) {}

  record Texts(@Field(1) Set<String> texts) {}

  @SafeVarargs
  @SuppressWarnings("varargs") // The array is only read.
  private static <T> Set<T> ordered(T... items) {
    return new LinkedHashSet<>(List.of(items));
  }

  @Test
  void anyCodecHasADeterministicTwinWithItsLimits() {
    Codec<Texts> plain = Codecs.builder().maxMessageBytes(6).build().codec(Texts.class);
    Texts texts = new Texts(ordered("b", "a"));

    assertThat(plain.encode(texts)).isEqualTo(join(string(1, "b"), string(1, "a")));
    assertThat(plain.deterministic().encode(texts)).isEqualTo(join(string(1, "a"), string(1, "b")));
    assertThat(plain.deterministic().maxMessageBytes()).isEqualTo(6);
    assertThat(plain.deterministic().deterministic()).isSameAs(plain.deterministic());
  }

  @Test
  void setsAreSortedByTheirProtobufValueAndListsAreNot() {
    Sets shuffled =
        new Sets(
            ordered(300, -1, 2),
            ordered(-1, 300, 2),
            ordered(1L, -2L, 0L),
            ordered(new Point(2), new Point(1)),
            List.of(2, 1));
    Sets sorted =
        new Sets(
            ordered(-1, 2, 300),
            ordered(2, 300, -1),
            ordered(-2L, 0L, 1L),
            ordered(new Point(1), new Point(2)),
            List.of(2, 1));
    assertThat(Deep.of(read(Sets.class, SORTED.codec(Sets.class).encode(shuffled))))
        .isEqualTo(Deep.of(sorted));
  }

  @Test
  void stringsAreSortedByTheirUtf8Bytes() {
    assertThat(SORTED.codec(Texts.class).encode(new Texts(ordered("😀", "\uffff", "b", "ab", ""))))
        .isEqualTo(
            join(
                string(1, ""),
                string(1, "ab"),
                string(1, "b"),
                string(1, "\uffff"),
                string(1, "😀")));
  }

  @Test
  void stringsThatStartAlikeAreSortedByTheirEnds() {
    List<String> sorted =
        List.of("a", "a\0", "abcdefgh", "abcdefgh\0", "abcdefgha", "abcdefghé", "é");
    List<String> shuffled = new ArrayList<>(sorted);
    Collections.reverse(shuffled);
    assertThat(SORTED.codec(Texts.class).encode(new Texts(new LinkedHashSet<>(shuffled))))
        .isEqualTo(join(sorted.stream().map(text -> string(1, text)).toArray(byte[][]::new)));
  }

  @Test
  void mapsAreSortedAsThePeerSortsSignedKeys() {
    RandomMessages messages = new RandomMessages(1);
    Class<?> type = AllTypes.TWINS.type(Twins.RECORDS, "Values");
    for (int i = 0; i < 100; i++) {
      Message message = messages.next(AllTypes.TWINS.prototype("Values"));
      // Its messages hold maps with string keys, which the peer sorts by their UTF-16 units.
      Message flat =
          message.toBuilder()
              .clearField(message.getDescriptorForType().findFieldByName("f18"))
              .build();
      byte[] expected =
          peer(
              out -> {
                out.useDeterministicSerialization();
                flat.writeTo(out);
              });
      assertThat(codecOf(SORTED, type).encode(ToJava.copy(flat, type))).isEqualTo(expected);
    }
  }

  enum Named {
    @EnumValue(value = 2, name = "first")
    A,
    @EnumValue(1)
    B
  }

  record Maps(
      @Field(1) Map<String, Integer> byText,
      @Field(2) Map<Named, Integer> byEnum,
      @Field(tag = 3, keyType = ProtoType.STRING) Map<Named, Integer> byName,
      @Field(4) Map<Point, Integer> byMessage) {}

  private static <K> Map<K, Integer> keys(K first, K second) {
    Map<K, Integer> map = new LinkedHashMap<>();
    map.put(first, 0);
    map.put(second, 0);
    return map;
  }

  private static byte[] entries(int tag, byte[] firstKey, byte[] secondKey) {
    return join(nested(tag, firstKey, varint(2, 0)), nested(tag, secondKey, varint(2, 0)));
  }

  @Test
  void otherKeysAreSortedByTheirBytes() {
    Maps maps =
        new Maps(
            keys("😀", "\uffff"),
            keys(Named.A, Named.B),
            keys(Named.A, Named.B),
            keys(new Point(2), new Point(1)));
    assertThat(SORTED.codec(Maps.class).encode(maps))
        .isEqualTo(
            join(
                entries(1, string(1, "\uffff"), string(1, "😀")),
                entries(2, varint(1, 1), varint(1, 2)),
                entries(3, string(1, "B"), string(1, "first")),
                entries(4, nested(1, varint(1, 1)), nested(1, varint(1, 2)))));
  }

  @Test
  void aMapLargerThanAnyBufferIsSorted() {
    Map<Integer, byte[]> map = new LinkedHashMap<>();
    List<byte[]> entries = new ArrayList<>();
    for (int key = 0; key < 500; key++) {
      map.put(499 - key, new byte[(499 - key) * 20]);
      entries.add(nested(1, varint(1, key), nested(2, new byte[key * 20])));
    }
    assertThat(SORTED.codec(new TypeRef<Map<Integer, byte[]>>() {}).encode(map))
        .isEqualTo(join(entries.toArray(byte[][]::new)));
  }
}
