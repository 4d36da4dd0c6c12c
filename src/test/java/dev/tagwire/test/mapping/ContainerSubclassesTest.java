package dev.tagwire.test.mapping;

import static dev.tagwire.test.support.Bytes.join;
import static dev.tagwire.test.support.Bytes.nested;
import static dev.tagwire.test.support.Bytes.string;
import static dev.tagwire.test.support.Bytes.varint;
import static dev.tagwire.test.support.Check.bothWays;
import static dev.tagwire.test.support.Check.copy;
import static dev.tagwire.test.support.Check.decodeError;
import static dev.tagwire.test.support.Check.encodeError;
import static dev.tagwire.test.support.Check.read;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tagwire.Serializer;
import dev.tagwire.annotations.Field;
import dev.tagwire.annotations.OneOf;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.concurrent.ArrayBlockingQueue;
import org.junit.jupiter.api.Test;

/** Classes that are themselves a collection or a map. The matrix has plain ones in every place. */
@SuppressWarnings("serial") // Java's own serialization is not used.
class ContainerSubclassesTest {
  static class Hits extends ArrayList<String> {
    @Field(1)
    int total;
  }

  static class Index extends HashMap<String, String> {
    @Field(1)
    int total;
  }

  static class Backed extends AbstractList<String> {
    final List<String> store = new ArrayList<>();

    @Field(1)
    int total;

    @Override
    public String get(int index) {
      return store.get(index);
    }

    @Override
    public int size() {
      return store.size();
    }
  }

  sealed interface Result {}

  static final class Found extends ArrayList<String> implements Result {
    @Field(1)
    int total;
  }

  record Search(@OneOf Result result) {}

  @Test
  void aMessageWithElementsThatNoTagHoldsIsRefused() {
    Hits hits = new Hits();
    hits.add("tea");
    Index index = new Index();
    index.put("tea", "green");
    Backed backed = new Backed();
    backed.store.add("tea");
    Found found = new Found();
    found.add("tea");
    for (Object message : List.of(hits, index, backed, new Search(found))) {
      encodeError(message).hasMessageContaining("its elements would be lost");
    }
  }

  @Test
  void suchAMessageStillReadsAndIsWrittenWhileItIsEmpty() {
    Hits hits = read(Hits.class, varint(1, 3));
    assertThat(hits.total).isEqualTo(3);
    assertThat(Serializer.encode(hits)).isEqualTo(varint(1, 3));
  }

  static class Names extends AbstractList<String> {
    @Field(1)
    List<String> names;

    @Override
    public String get(int index) {
      return names.get(index);
    }

    @Override
    public int size() {
      return names.size();
    }
  }

  @Test
  void aMessageThatPresentsItsTaggedFieldAsAListLosesNothing() {
    Names names = read(Names.class, string(1, "tea"));
    assertThat(copy(names)).containsExactly("tea");
  }

  static class Labels extends LinkedHashMap<String, String> {
    Labels() {
      super(Map.of("stage", "test"));
    }
  }

  @Test
  void whatTheConstructorPutsInDoesNotComeBack() {
    Labels labels = new Labels();
    labels.clear();
    labels.put("a", "b");
    bothWays(labels, nested(1, string(1, "a"), string(2, "b")));
    assertThat(copy(labels)).isExactlyInstanceOf(Labels.class).containsOnlyKeys("a");
  }

  static class Tree extends LinkedHashMap<String, Tree> {}

  @Test
  void aSubclassMayHoldItself() {
    Tree tree = new Tree();
    tree.put("a", new Tree());
    bothWays(tree, nested(1, string(1, "a"), nested(2)));
  }

  static class Tags extends LinkedHashSet<String> {}

  @Test
  void aSubclassOfASetIsSortedByADeterministicCodec() {
    Tags tags = read(Tags.class, string(1, "b"), string(1, "a"));
    assertThat(Serializer.codec(Tags.class).deterministic().encode(tags))
        .isEqualTo(join(string(1, "a"), string(1, "b")));
  }

  static class Words extends TreeSet<String> {
    Words() {
      super(String.CASE_INSENSITIVE_ORDER);
    }

    Words(Comparator<String> order) {
      super(order);
    }
  }

  @Test
  void aComparatorIsCarriedOnlyWhereTheConstructorRestoresIt() {
    assertThat(copy(read(Words.class, string(1, "B"), string(1, "a")))).containsExactly("a", "B");
    encodeError(new Words(Comparator.reverseOrder())).hasMessageContaining("its own comparator");
  }

  static class Slot extends ArrayBlockingQueue<String> {
    Slot() {
      super(1);
    }
  }

  @Test
  void elementsThatTheSubclassRefusesAreAnError() {
    decodeError(Slot.class, string(1, "a"), string(1, "b"))
        .hasMessageContaining("filling the Slot threw");
  }

  static class TwoLists extends AbstractList<String> {
    final List<String> items = new ArrayList<>(List.of("lost"));

    @Field(1)
    List<String> tags = new ArrayList<>();

    @Override
    public String get(int index) {
      return items.get(index);
    }

    @Override
    public int size() {
      return items.size();
    }
  }

  @Test
  void anUnrelatedTaggedListDoesNotExcuseTheElements() {
    encodeError(new TwoLists()).hasMessageContaining("its elements would be lost");
  }

  static class Marks extends ArrayList<String> {}

  static class OwnedTags extends Marks {
    @Field(1)
    String owner = "lost";
  }

  record Tagged(@Field(1) Marks tags) {}

  @Test
  void aFurtherSubclassIsNotSlicedToTheDeclaredOne() {
    encodeError(new Tagged(new OwnedTags()))
        .hasMessageStartingWith("Tagged.tags:")
        .hasMessageContaining("OwnedTags");
  }
}
