package dev.tagwire.test.text;

import static dev.tagwire.test.support.Bytes.varint;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tagwire.annotations.Field;
import dev.tagwire.schema.Difference;
import dev.tagwire.schema.MessageType;
import dev.tagwire.schema.Schema;
import dev.tagwire.schema.TextFormat;
import dev.tagwire.schema.wellknown.Any;
import dev.tagwire.test.schema.Dynamics;
import dev.tagwire.test.support.AllTypes;
import dev.tagwire.test.support.RandomMessages;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

class DifferenceTest {
  private static Order order(String text) {
    return TextFormat.parse(text, Order.class);
  }

  @Test
  void itListsEachPathWithBothValues() {
    Order first =
        order(
            "order_id: 1 lines { sku: 'a' } lines { sku: 'é' } due_dates { key: 'x' value: '2024-01-01' } state: OPEN rate: nan extra { [t/p.Order.Line] { count: 1 } }");
    Order second =
        order(
            "lines { sku: 'b' } due_dates { key: 'y' value: '2024-01-01' } rate: nan extra { [t/p.Order.Line] { count: 2 } }");
    assertThat(Difference.between(first, second))
        .map(Difference::toString)
        .containsExactly(
            "order_id: 1 -> 0",
            "lines[0].sku: \"a\" -> \"b\"",
            "lines[1]: { sku: \"é\" } -> (absent)",
            "due_dates[\"x\"]: \"2024-01-01\" -> (absent)",
            "due_dates[\"y\"]: (absent) -> \"2024-01-01\"",
            "extra.[p.Order.Line].count: 1 -> 2",
            "state: OPEN -> (absent)");
    assertThat(Difference.between(first, first)).isEmpty();
  }

  @Test
  void itFindsADifferenceJustWhereThePeerDoes() {
    RandomMessages random = new RandomMessages(Long.getLong("tagwire.seed", 1));
    for (String name : AllTypes.messageNames()) {
      MessageType type = Dynamics.SCHEMA.message("all." + name).orElseThrow();
      for (int i = 0; i < 20; i++) {
        var one = random.next(AllTypes.TWINS.prototype(name));
        var other = i % 2 == 0 ? one : random.next(one);
        assertThat(
                Difference.between(type.decode(one.toByteArray()), type.decode(other.toByteArray()))
                    .isEmpty())
            .isEqualTo(one.equals(other));
      }
    }
  }

  @Test
  void itLooksIntoAnAnyOfARegisteredType() {
    assertThat(
            Difference.between(
                Any.pack(order("order_id: 1")), Any.pack(order("")), Schema.of(Order.class)))
        .map(Difference::toString)
        .containsExactly("[p.Order].order_id: 1 -> 0");
  }

  @Test
  void equalSetsDoNotDiffer() {
    record Tags(@Field(1) Set<String> tags) {}
    assertThat(
            Difference.between(
                new Tags(new LinkedHashSet<>(List.of("a", "b"))),
                new Tags(new LinkedHashSet<>(List.of("b", "a")))))
        .isEmpty();
  }

  @Test
  void unknownFieldsCountAndTypesMustAgree() {
    MessageType node = Dynamics.SCHEMA.message("all.Node").orElseThrow();
    assertThat(Difference.between(node.decode(varint(9, 1)), node.empty()))
        .map(Difference::toString)
        .containsExactly("(unknown fields): { 9: 1 } -> (absent)");
    assertThatThrownBy(() -> Difference.between(order(""), Any.pack(1)))
        .isInstanceOf(IllegalArgumentException.class);
  }

  record Keyed(@Field(1) Map<String, List<Integer>> byKey) {}

  @Test
  void aLongKeyIsRepeatedOnlyUntilThePathsAreHuge() {
    String key = "k".repeat(100_000);
    List<Difference> found =
        Difference.between(
            new Keyed(Map.of(key, Collections.nCopies(100_000, 1))),
            new Keyed(Map.of(key, List.of())));

    assertThat(found.size()).isEqualTo(100_000);
    assertThat(found.get(1).path()).isEqualTo("by_key[\"" + key + "\"].values[1]");
    assertThat(found.get(99_999).path()).matches("by_key\\[\"k+\\.\\.\\.k+\"].values\\[99999]");
    assertThat(found.stream().mapToLong(one -> one.path().length()).sum()).isLessThan(30_000_000);
  }
}
