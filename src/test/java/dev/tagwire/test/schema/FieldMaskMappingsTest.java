package dev.tagwire.test.schema;

import static dev.tagwire.test.support.Bytes.hex;
import static dev.tagwire.test.support.Bytes.join;
import static dev.tagwire.test.support.Bytes.nested;
import static dev.tagwire.test.support.Bytes.string;
import static dev.tagwire.test.support.Bytes.varint;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tagwire.Codec;
import dev.tagwire.DecodeException;
import dev.tagwire.Lazy;
import dev.tagwire.Serializer;
import dev.tagwire.UnknownFields;
import dev.tagwire.annotations.EnumValue;
import dev.tagwire.annotations.Field;
import dev.tagwire.annotations.Presence;
import dev.tagwire.annotations.Subtype;
import dev.tagwire.json.Json;
import dev.tagwire.schema.TextFormat;
import dev.tagwire.schema.wellknown.FieldMask;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Field masks on what Java classes have beyond Protobuf's own messages. */
class FieldMaskMappingsTest {
  sealed interface Shape {
    @Subtype(1)
    record Circle(@Field(1) int radius, @Field(2) String label) implements Shape {}

    @Subtype(2)
    record Square(@Field(1) int side) implements Shape {}

    @Subtype(fallback = true)
    record Other(UnknownFields unknown) implements Shape {}
  }

  enum Color {
    @EnumValue(0)
    RED,
    @EnumValue(1)
    BLUE
  }

  record Key(@Field(tag = 1, presence = Presence.REQUIRED) String id, @Field(2) int rank) {}

  record Picture(
      @Field(1) Shape main,
      @Field(2) List<Shape> shapes,
      @Field(3) Color color,
      @Field(4) List<Color> palette,
      @Field(5) Set<Key> keys,
      @Field(tag = 6, defaultValue = "3") int layers,
      @Field(7) Key key,
      @Field(8) Lazy<Key> later,
      @Field(9) Set<Integer> marks,
      @Field(10) Map<String, Key> byName,
      UnknownFields unknown) {}

  private static final Codec<Picture> PICTURES = Serializer.codec(Picture.class);
  private static final Shape CIRCLE = new Shape.Circle(1, "c");
  private static final Shape SQUARE = new Shape.Square(2);

  private static Picture picture(String text) {
    return TextFormat.parse(text, Picture.class);
  }

  /** Pictures that differ in subtypes and constants, of which the class lacks some. */
  private static List<Picture> samples() {
    return Stream.of(
            new byte[0],
            nested(1, nested(1, varint(1, 5))),
            nested(1, nested(2)),
            nested(1, nested(9, varint(1, 1))),
            nested(1, nested(9, varint(1, 2))),
            varint(3, 0),
            varint(3, 5),
            varint(3, 6),
            nested(4, hex("0105")),
            nested(4, hex("00")),
            varint(6, 0),
            nested(2, nested(9)),
            nested(8, string(1, "a")))
        .map(PICTURES::decode)
        .toList();
  }

  @Test
  void theMaskBetweenAnyTwoTurnsOneIntoTheOther() {
    for (Picture first : samples()) {
      for (Picture second : samples()) {
        FieldMask mask = FieldMask.between(first, second);
        assertThat(mask.paths().isEmpty()).isEqualTo(first.equals(second));
        assertThat(mask.update(first, second)).as("%s", mask.paths()).isEqualTo(second);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "main",
        "main.circle",
        "main.circle.radius",
        "main.square.side",
        "shapes.*.circle.label",
        "color",
        "palette",
        "later.rank"
      })
  void aDecoderAgreesWithSelectOnMergedMessages(String path) {
    FieldMask mask = FieldMask.of(path);
    Function<byte[], Picture> decoder = mask.decoder(PICTURES);
    for (Picture first : samples()) {
      for (Picture second : samples()) {
        byte[] both = join(PICTURES.encode(first), PICTURES.encode(second));
        assertThat(decoder.apply(both)).as(hex(both)).isEqualTo(mask.select(PICTURES.decode(both)));
      }
    }
  }

  @Test
  void anObjectOfAFamilyKeepsItsClass() {
    FieldMask radius = FieldMask.of("circle.radius");

    assertThat(List.of(radius.select(CIRCLE), radius.select(SQUARE)))
        .containsExactly(new Shape.Circle(1, null), new Shape.Square(0));
    assertThat(radius.update(SQUARE, CIRCLE)).isEqualTo(new Shape.Circle(1, null));
    assertThat(FieldMask.between(CIRCLE, SQUARE).update(CIRCLE, SQUARE)).isEqualTo(SQUARE);
    assertThat(FieldMask.of().update(CIRCLE, new Shape.Circle(7, null)))
        .isEqualTo(new Shape.Circle(7, "c"));
    assertThatThrownBy(() -> FieldMask.of("circle").update(CIRCLE, SQUARE))
        .hasMessageContaining("clears the subtype");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      main.circle        | main { circle { radius: 1 } } | ""                           | ""
      main.circle.radius | ""                            | main { square { side: 1 } }  | ""
      key.rank           | ""                            | key { id: 'a' rank: 2 }      | key { id: 'a' rank: 2 }
      key.rank           | key { id: 'b' }               | key { id: 'a' rank: 2 }      | key { id: 'b' rank: 2 }
      key.*              | key { id: 'b' rank: 1 }       | key { id: 'a' }              | key { id: 'a' }
      later.rank         | later { id: 'b' }             | later { id: 'a' rank: 2 }    | later { id: 'b' rank: 2 }
      layers             | layers: 9                     | layers: 0                    | layers: 0
      by_name.*.rank     | by_name { key: 'k' value { id: 'b' } } | by_name { key: 'k' value { id: 'a' rank: 2 } } | by_name { key: 'k' value { id: 'b' rank: 2 } }
      """)
  void anUpdateGivesAValidObject(String path, String base, String changes, String expected) {
    assertThat(FieldMask.of(path).update(picture(base), picture(changes)))
        .isEqualTo(picture(expected));
  }

  @Test
  void anEmptyMaskLeavesAFieldAloneThatOnlyHasItsDefault() {
    assertThat(FieldMask.of().update(picture("layers: 9"), picture("color: BLUE")))
        .isEqualTo(picture("layers: 9 color: BLUE"));
    assertThat(FieldMask.of().update(picture("layers: 9"), picture("layers: 0")).layers()).isZero();
  }

  @Test
  void aSetHasNoOrder() {
    Picture first = picture("keys { id: 'a' } keys { id: 'b' } marks: [1, 300]");
    Picture second = picture("keys { id: 'b' } keys { id: 'a' } marks: [300, 1]");

    assertThat(FieldMask.between(first, second).paths()).isEmpty();
    assertThatThrownBy(() -> FieldMask.of("keys.*.rank").update(first, second))
        .hasMessageContaining("no order");
  }

  @Test
  void anUnreadLazyPassesThroughUnchanged() {
    byte[] later = nested(8, varint(15, 1), hex("ff"));

    assertThat(
            PICTURES.encode(
                FieldMask.of("layers").update(PICTURES.decode(later), picture("layers: 4"))))
        .isEqualTo(join(varint(6, 4), later));
  }

  record Palette(@Field(1) Map<Color, Key> byColor, @Field(2) Map<String, String> labels) {}

  @Test
  void aMapThatTheSchemaHasAsAListKeepsItsKeys() {
    Palette base = new Palette(Map.of(Color.BLUE, new Key("a", 1)), Map.of("k", "v"));
    Palette changes = new Palette(Map.of(Color.BLUE, new Key("b", 2)), Map.of());
    FieldMask rank = FieldMask.of("by_color.*.rank");

    assertThat(rank.update(base, changes).byColor()).isEqualTo(Map.of(Color.BLUE, new Key("a", 2)));
    assertThat(
            FieldMask.of("by_color.*.id")
                .decoder(Serializer.codec(Palette.class))
                .apply(Serializer.encode(base)))
        .isEqualTo(new Palette(Map.of(Color.BLUE, new Key("a", 0)), Map.of()));
    assertThatThrownBy(() -> FieldMask.of("by_color.BLUE").select(base))
        .hasMessageContaining("by_color.*.NAME");
  }

  @Test
  void aKeyThatJsonHasRespelledIsRefused() {
    FieldMask mask = Json.parse("\"labels.costCenter\"", FieldMask.class);
    Palette base = new Palette(Map.of(), Map.of("costCenter", "a", "cost_center", "b"));

    assertThatThrownBy(() -> mask.update(base, new Palette(Map.of(), Map.of("costCenter", "c"))))
        .hasMessageContaining("name the whole map");
    assertThat(mask.update(base, new Palette(Map.of(), Map.of("cost_center", "c"))).labels())
        .isEqualTo(Map.of("costCenter", "a", "cost_center", "c"));
  }

  sealed interface Term {
    @Subtype(1)
    record Negated(@Field(tag = 1, presence = Presence.REQUIRED) Term of) implements Term {}

    @Subtype(2)
    record Named(@Field(tag = 1, presence = Presence.REQUIRED) Key key) implements Term {}
  }

  record Rule(
      @Field(1) String name,
      @Field(tag = 2, presence = Presence.REQUIRED) Term term,
      @Field(tag = 3, presence = Presence.REQUIRED) Instant since) {}

  record Book(@Field(1) Rule rule) {}

  private static Book book(int rank) {
    return new Book(
        new Rule(
            "r", new Term.Negated(new Term.Named(new Key("a", rank))), Instant.ofEpochSecond(9)));
  }

  @Test
  void aRequiredMessageThatIsNotNamedKeepsOnlyItsRequiredFields() {
    FieldMask name = FieldMask.of("rule.name");

    assertThat(
            List.of(
                name.select(book(7)),
                name.update(new Book(null), book(7)),
                name.decoder(Serializer.codec(Book.class)).apply(Serializer.encode(book(7)))))
        .containsOnly(book(0));
  }

  record Tree(@Field(1) Map<String, Tree> children, @Field(2) int size, @Field(3) int rank) {}

  @Test
  void aWildcardAndSingleKeysAddUpToALimit() {
    Tree tree =
        new Tree(Map.of("a", new Tree(Map.of(), 1, 2), "b", new Tree(Map.of(), 3, 4)), 5, 6);
    FieldMask huge =
        new FieldMask(
            IntStream.range(0, 1000)
                .boxed()
                .flatMap(i -> Stream.of("children." + i + ".size", "children.*.children." + i))
                .toList());

    assertThat(FieldMask.of("children.*.size", "children.b.rank").select(tree).children())
        .isEqualTo(Map.of("a", new Tree(Map.of(), 1, 0), "b", new Tree(Map.of(), 3, 4)));
    assertThatThrownBy(() -> huge.select(tree)).hasMessageContaining("limit of 100000");
  }

  @Test
  void aDecoderReportsABadLazyAsBadInput() {
    assertThatThrownBy(
            () -> FieldMask.of("later.rank").decoder(PICTURES).apply(nested(8, hex("ff"))))
        .isInstanceOf(DecodeException.class)
        .hasMessageStartingWith("Picture.later");
  }

  @Test
  void theUsualMistakesAreNamed() {
    assertThatThrownBy(() -> FieldMask.of("color,layers").select(picture("")))
        .hasMessageContaining("a string of its own");
    assertThatThrownBy(() -> FieldMask.of("main.kind").select(picture("")))
        .hasMessageContaining("name its cases: circle, square");
    assertThatThrownBy(() -> FieldMask.of("color").update(picture(""), null))
        .hasMessageContaining("the changes are null");
  }
}
