package dev.tagwire.test.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tagwire.DecodeException;
import dev.tagwire.OpenEnum;
import dev.tagwire.Serializer;
import dev.tagwire.annotations.EnumValue;
import dev.tagwire.annotations.Field;
import dev.tagwire.annotations.OneOf;
import dev.tagwire.annotations.Presence;
import dev.tagwire.annotations.ProtoName;
import dev.tagwire.annotations.ProtoType;
import dev.tagwire.json.Json;
import dev.tagwire.schema.Schema;
import dev.tagwire.schema.wellknown.Any;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** A newer writer has the constant GOLD, and its JSON must read as its bytes do. */
class IgnoredConstantsTest {
  enum Tier {
    @EnumValue(0)
    FREE,
    @EnumValue(1)
    PAID,
    @EnumValue(2)
    GOLD
  }

  enum OldTier {
    @EnumValue(0)
    FREE,
    @EnumValue(1)
    PAID
  }

  enum OldWithoutZero {
    @EnumValue(1)
    PAID
  }

  enum NewWithoutZero {
    @EnumValue(1)
    PAID,
    @EnumValue(2)
    GOLD
  }

  enum OldWithFallback {
    @EnumValue(0)
    FREE,
    @EnumValue(1)
    PAID,
    @EnumValue(value = 9, fallback = true)
    OTHER
  }

  record Box<T>(@Field(1) T content) {}

  record Shapes<T>(
      @Field(1) Map<T, Integer> byKey,
      @Field(2) Map<T, T> byBoth,
      @Field(3) Map<Double, T> byReal,
      @Field(4) Map<String, T> byString,
      @Field(5) List<Map<T, String>> maps,
      @Field(6) Map<T, List<T>> lists,
      @Field(7) Map<T, Box<T>> boxes,
      @Field(8) Optional<Map<T, Integer>> optional,
      @Field(9) Set<T> set,
      @Field(10) T single,
      @Field(tag = 11, keyType = ProtoType.STRING) Map<T, Integer> byName,
      @Field(tag = 12, type = ProtoType.STRING) Map<Double, T> names) {}

  record New(@Field(1) Shapes<Tier> shapes) {}

  record Old(@Field(1) Shapes<OldTier> shapes) {}

  private static <K, V> Map<K, V> inOrder(K firstKey, V first, K secondKey, V second) {
    Map<K, V> map = new LinkedHashMap<>();
    map.put(firstKey, first);
    map.put(secondKey, second);
    return map;
  }

  private static <T> T readAsTheBytesDo(Object sent, Class<T> type) {
    T read = Json.of(type).ignoreUnknownNames().decode(Json.print(sent));
    assertThat(read).isEqualTo(Serializer.decode(Serializer.encode(sent), type));
    return read;
  }

  @Test
  void itIsDroppedFromEveryContainer() {
    Map<Tier, Integer> prices = inOrder(Tier.FREE, 1, Tier.GOLD, 99);
    New sent =
        new New(
            new Shapes<>(
                prices,
                inOrder(Tier.PAID, Tier.GOLD, Tier.FREE, Tier.PAID),
                inOrder(1.5, Tier.GOLD, 2.5, Tier.FREE),
                inOrder("a", Tier.GOLD, "b", Tier.FREE),
                List.of(inOrder(Tier.FREE, "real", Tier.GOLD, "new")),
                inOrder(Tier.FREE, List.of(Tier.GOLD, Tier.PAID), Tier.GOLD, List.of(Tier.FREE)),
                inOrder(Tier.FREE, new Box<>(Tier.GOLD), Tier.GOLD, new Box<>(Tier.PAID)),
                Optional.of(prices),
                Set.of(Tier.GOLD, Tier.PAID),
                Tier.GOLD,
                prices,
                inOrder(1.5, Tier.GOLD, 2.5, Tier.PAID)));
    Shapes<OldTier> read = readAsTheBytesDo(sent, Old.class).shapes();
    assertThat(read.byKey()).isEqualTo(Map.of(OldTier.FREE, 1));
    assertThat(read.boxes()).isEqualTo(Map.of(OldTier.FREE, new Box<OldTier>(null)));
    assertThatThrownBy(() -> Json.parse(Json.print(sent), Old.class))
        .isInstanceOf(DecodeException.class)
        .hasMessageContaining("by_key[1].key", "no constant 'GOLD'");
  }

  @Test
  void anEnumWithoutZeroLosesOnlyItsEntry() {
    record Sent(@Field(1) Map<String, NewWithoutZero> map) {}
    record Read(@Field(1) Map<String, OldWithoutZero> map) {}
    Sent sent = new Sent(inOrder("a", NewWithoutZero.GOLD, "b", NewWithoutZero.PAID));
    assertThat(readAsTheBytesDo(sent, Read.class).map()).containsOnlyKeys("b");
  }

  @Test
  void aFallbackTakesIt() {
    record Sent(@Field(1) Tier one, @Field(2) List<Tier> list, @Field(3) Map<Tier, Integer> map) {}
    record Read(
        @Field(tag = 1, presence = Presence.IMPLICIT) OldWithFallback one,
        @Field(2) List<OldWithFallback> list,
        @Field(3) Map<OldWithFallback, Integer> map) {}
    Sent sent = new Sent(Tier.GOLD, List.of(Tier.GOLD), inOrder(Tier.FREE, 1, Tier.GOLD, 99));
    assertThat(readAsTheBytesDo(sent, Read.class).one()).isEqualTo(OldWithFallback.OTHER);
  }

  sealed interface Choice {}

  record Chosen(@Field(1) OldTier tier) implements Choice {}

  @ProtoName("p.Prices")
  record Prices(
      @OneOf Choice choice,
      @Field(2) Map<OldTier, Integer> closed,
      @Field(3) Map<OpenEnum<OldTier>, Integer> open) {}

  @Test
  void numbersOpenEnumsAndTheContentOfAnAnyLoseTheirEntriesToo() {
    String fields =
        """
        "tier": "GOLD",
        "closed": [{"key": "FREE", "value": 1}, {"value": 99, "key": %s}],
        "open": [{"key": "FREE", "value": 1}, {"key": "GOLD", "value": 99}]}
        """;
    Prices expected =
        new Prices(null, Map.of(OldTier.FREE, 1), Map.of(OpenEnum.of(OldTier.FREE), 1));
    assertThat(Json.of(Prices.class).ignoreUnknownNames().decode("{" + fields.formatted("2")))
        .isEqualTo(expected);
    Any any =
        Json.of(Any.class)
            .ignoreUnknownNames()
            .withAnyTypes(Schema.of(Prices.class))
            .decode("{\"@type\": \"x/p.Prices\"," + fields.formatted("\"GOLD\""));
    assertThat(any.unpack(Prices.class)).contains(expected);
  }
}
