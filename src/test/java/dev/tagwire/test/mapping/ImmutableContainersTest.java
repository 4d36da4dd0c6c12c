package dev.tagwire.test.mapping;

import static dev.tagwire.test.support.Bytes.hex;
import static dev.tagwire.test.support.Bytes.join;
import static dev.tagwire.test.support.Bytes.nested;
import static dev.tagwire.test.support.Bytes.peer;
import static dev.tagwire.test.support.Bytes.string;
import static dev.tagwire.test.support.Bytes.varint;
import static dev.tagwire.test.support.Check.decodeError;
import static dev.tagwire.test.support.Check.definitionError;
import static dev.tagwire.test.support.Check.encodeError;
import static dev.tagwire.test.support.Check.read;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tagwire.Serializer;
import dev.tagwire.Unmodifiable;
import dev.tagwire.annotations.Field;
import dev.tagwire.annotations.Message;
import dev.tagwire.annotations.ProtoType;
import dev.tagwire.schema.Schema;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;

class ImmutableContainersTest {
  @Message(immutable = true)
  record Numbers(
      @Field(1) List<Integer> ints,
      @Field(tag = 2, type = ProtoType.SINT64, packed = false) List<Long> longs,
      @Field(3) List<Float> floats,
      @Field(4) List<Double> doubles,
      @Field(5) List<Boolean> flags) {}

  record Plain(@Field(1) List<List<String>> rows) {}

  @Message(immutable = true)
  record Kinds(
      @Field(1) List<List<String>> rows,
      @Field(2) Collection<String> collection,
      @Field(3) Set<String> set,
      @Field(4) NavigableSet<String> sortedSet,
      @Field(5) Map<String, List<Integer>> map,
      @Field(6) SortedMap<String, String> sortedMap,
      @Field(7) Optional<List<String>> optional,
      @Field(8) Plain plain) {}

  private static final byte[] NUMBERS =
      join(
          nested(1, hex("01 ac02 ffffffffffffffffff01")),
          peer(out -> out.writeSInt64(2, -5)),
          peer(out -> out.writeSInt64(2, 1L << 40)),
          nested(3, peer(out -> out.writeFloatNoTag(1.5f))),
          nested(4, peer(out -> out.writeDoubleNoTag(-0.0))),
          nested(5, hex("01 00")));

  private static final byte[] KINDS =
      join(
          nested(1, string(1, "a")),
          string(2, "b"),
          string(3, "c"),
          string(4, "d"),
          nested(5, string(1, "e"), nested(2, nested(1, hex("07")))),
          nested(6, string(1, "f"), string(2, "g")),
          nested(7, string(1, "h")),
          nested(8, nested(1, string(1, "i"))));

  @Test
  void numbersHaveThePeersBytesFromAnyListAndEqualAnyList() {
    Numbers built =
        new Numbers(
            Arrays.asList(1, 300, -1),
            List.of(-5L, 1L << 40),
            List.of(1.5f),
            List.of(-0.0),
            List.of(true, false));
    Numbers decoded = read(Numbers.class, NUMBERS);
    assertThat(decoded).isEqualTo(built).hasSameHashCodeAs(built);
    assertThat(Serializer.encode(built)).isEqualTo(NUMBERS);
    assertThat(Serializer.encode(decoded)).isEqualTo(NUMBERS);
    assertThat(decoded.ints()).isUnmodifiable();
    assertThat(decoded.flags()).isUnmodifiable();
  }

  @Test
  void runsAndSingleElementsAreJoined() {
    byte[] mixed =
        join(
            varint(1, 1),
            varint(5, 1),
            nested(1, hex("0203")),
            nested(5, new byte[9]),
            varint(1, 4));
    assertThat(read(Numbers.class, mixed).ints()).containsExactly(1, 2, 3, 4);
    assertThat(read(Numbers.class, mixed).flags()).hasSize(10).startsWith(true, false);
  }

  @Test
  void errorsNameTheElement() {
    encodeError(new Numbers(Arrays.asList(1, null), null, null, null, null))
        .hasMessageStartingWith("Numbers.ints[1]: the element is null");
    decodeError(Numbers.class, nested(1, hex("01 80"))).hasMessageStartingWith("Numbers.ints:");
  }

  @Test
  void everyContainerIsUnmodifiableAtEveryLevelButThoseOfAnotherClass() {
    Kinds kinds = read(Kinds.class, KINDS);
    assertThat(kinds)
        .hasToString(
            "Kinds[rows=[[a]], collection=[b], set=[c], sortedSet=[d], map={e=[7]}, sortedMap={f=g}, optional=Optional[[h]], plain=Plain[rows=[[i]]]]");
    assertThat(Serializer.encode(kinds)).isEqualTo(KINDS);
    for (Collection<?> collection :
        List.of(
            kinds.rows(),
            kinds.rows().get(0),
            kinds.collection(),
            kinds.set(),
            kinds.sortedSet(),
            kinds.map().get("e"),
            kinds.map().keySet(),
            kinds.map().values(),
            kinds.optional().orElseThrow())) {
      assertThatThrownBy(collection::clear).isInstanceOf(UnsupportedOperationException.class);
    }
    assertThat(kinds.map()).isUnmodifiable();
    assertThat(kinds.sortedMap()).isUnmodifiable();
    assertThatThrownBy(() -> kinds.map().entrySet().iterator().next().setValue(List.of()))
        .isInstanceOf(UnsupportedOperationException.class);
    assertThat(kinds.plain().rows().get(0)).isInstanceOf(ArrayList.class);
  }

  @Test
  void anAbsentContainerIsOneSharedEmptyOne() {
    Kinds first = read(Kinds.class);
    Kinds second = read(Kinds.class);
    assertThat(first)
        .isEqualTo(
            new Kinds(
                List.of(),
                List.of(),
                Set.of(),
                new TreeSet<>(),
                Map.of(),
                new TreeMap<>(),
                Optional.empty(),
                null));
    assertThat(first.rows()).isSameAs(second.rows()).isUnmodifiable();
    assertThat(first.set()).isSameAs(second.set()).isUnmodifiable();
    assertThat(first.map()).isSameAs(second.map()).isUnmodifiable();
    assertThat(read(Numbers.class).ints()).isSameAs(read(Numbers.class).ints()).isEmpty();
  }

  @Test
  void aSchemaHasOneWrapperForBothKindsOfList() {
    assertThat(String.join("", Schema.of(Kinds.class).toProtoFiles().values()))
        .containsOnlyOnce("message ListOfString ");
  }

  @Message(immutable = true)
  record Concrete(@Field(1) ArrayList<String> names, @Field(2) Tags tags) {}

  @SuppressWarnings("serial") // It is never serialized.
  static class Tags extends ArrayList<String> {}

  @Test
  void aClassThatCannotBeUnmodifiableIsRefused() {
    definitionError(Concrete.class)
        .hasMessageContainingAll("Concrete.names", "Concrete.tags", "declare it as a List");
  }

  @Test
  void aDefensiveCopyCopiesOnlyWhatCouldChange() {
    Kinds kinds = read(Kinds.class, KINDS);
    assertThat(Unmodifiable.list(kinds.rows())).isSameAs(kinds.rows());
    assertThat(Unmodifiable.map(kinds.map())).isSameAs(kinds.map());

    List<Number> numbers = new ArrayList<>(List.of(1, 2));
    Map<String, Integer> map = new HashMap<>(Map.of("a", 1));
    List<Number> listCopy = Unmodifiable.list(numbers);
    Map<String, Integer> mapCopy = Unmodifiable.map(map);
    numbers.add(3L);
    map.clear();
    assertThat(listCopy).containsExactly(1, 2).isUnmodifiable();
    assertThat(mapCopy).isEqualTo(Map.of("a", 1)).isUnmodifiable();
    assertThat(Unmodifiable.list(numbers)).containsExactly(1, 2, 3L);
    assertThat(Unmodifiable.list(null)).isEmpty();
  }

  @Test
  void theyAreSerializableAsTheMutableOnesAre() throws Exception {
    Kinds kinds = read(Kinds.class, KINDS);
    List<Object> containers = List.of(kinds.rows(), kinds.set(), kinds.map(), kinds.sortedMap());
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(containers);
    }
    assertThat(new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject())
        .isEqualTo(containers);
  }
}
