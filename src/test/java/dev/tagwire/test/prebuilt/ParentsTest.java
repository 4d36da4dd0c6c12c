package dev.tagwire.test.prebuilt;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * {@code @Parent} and {@code @AfterDecode}, each with codecs of run time and with prebuilt ones.
 */
class ParentsTest {
  private static final String TYPES =
      """
    class Log { static final List<String> LINES = new ArrayList<>(); }
    class Audited { @AfterDecode private void first() { Log.LINES.add("audited"); } }
    class Order extends Audited {
      @Field(1) int id;
      @Field(2) List<Box> boxes = new ArrayList<>();
      @Field(3) Set<Item> loose = new HashSet<>();
      @AfterDecode void done() { Log.LINES.add("order " + id); }
    }
    class Box {
      @Field(1) int id;
      @Field(2) Map<String, List<Item>> items = new HashMap<>();
      @Field(3) Box inner;
      @Parent Box outer;
      @AfterDecode void done() { Log.LINES.add("box " + id + " in " + (outer == null ? null : outer.id)); }
    }
    class Item {
      @Field(1) int id;
      @Parent private Order order;
      @Parent Box box;
      @AfterDecode void done() { Log.LINES.add("item " + id + " of " + (order == null ? null : order.id) + " in " + (box == null ? null : box.id)); }
      public int hashCode() { return id + (order == null ? 0 : 1000 * order.id); }
      public boolean equals(Object other) { return other instanceof Item item && id == item.id && order == item.order; }
    }
    record Checked(@Field(1) int size) { @AfterDecode void check() { if (size > 9) throw new IllegalStateException("too large"); } }
    record Crate(@Field(1) List<Checked> contents) {}
    """;
  private static final String BODY =
      """
    Item packed = new Item(); packed.id = 1;
    Item loose = new Item(); loose.id = 2;
    Box inner = new Box(); inner.id = 3; inner.items.put("a", List.of(packed));
    Box outer = new Box(); outer.id = 4; outer.inner = inner;
    Order order = new Order(); order.id = 5; order.boxes.add(outer); order.loose.add(loose);
    Serializer.decode(Serializer.encode(packed), Item.class);
    Order copy = Serializer.decode(Serializer.encode(order), Order.class);
    Log.LINES.add("found " + copy.loose.contains(copy.loose.iterator().next()));
    try {
      Serializer.decode(Serializer.encode(new Crate(List.of(new Checked(10)))), Crate.class);
    } catch (DecodeException e) { Log.LINES.add(e.problem().path() + ": " + e.problem().description()); }
    return String.join("\\n", Log.LINES);
    """;

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void eachObjectGetsItsNearestParentsBeforeItsMethodRuns(boolean prebuilt, @TempDir Path folder)
      throws Exception {
    App app = new App(folder).compile(TYPES, BODY);
    if (prebuilt) {
      app.generate().succeeds();
    }

    assertThat(app.run(!prebuilt).lines())
        .containsExactly(
            "item 1 of null in null",
            "item 1 of 5 in 3",
            "box 3 in 4",
            "box 4 in null",
            "item 2 of 5 in null",
            "audited",
            "order 5",
            "found true",
            "Crate.contents[0]: the @AfterDecode method check threw java.lang.IllegalStateException: too large");
  }

  @Test
  void aParentIsFoundAcrossJars(@TempDir Path folder) throws Exception {
    App library =
        new App(folder.resolve("library"))
            .add(
                "lib.Part", "public class Part { @Field(1) int id; @Parent public Object whole; }");
    library.generate().succeeds();
    App app =
        new App(folder.resolve("app"), library.classes())
            .compile(
                "record Whole(@Field(1) lib.Part part) {}",
                "Whole whole = Serializer.decode(new byte[] {10, 0}, Whole.class); return \"\" + (whole.part().whole == whole);");
    app.generate("--classpath", library.classes()).succeeds();

    assertThat(app.run(false, library.classes())).isEqualTo("true");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "@Field(1) Set<Key> keys; Set<Key> all() { return keys; }",
        "@Field(1) Keys keys; Set<Key> all() { return keys; }",
        "Set<Key> keys; @Field(1) Set<Key> all() { return Collections.unmodifiableSet(keys); } void all(Set<Key> given) { keys = given; }",
        "Set<Key> keys; @Field(1) Set<Key> all() { return keys; } void all(Set<Key> given) { keys = new HashSet<>(given); }"
      })
  void keysThatAreEqualUntilTheyAreCompleteAllArrive(String members, @TempDir Path folder)
      throws Exception {
    App app =
        new App(folder)
            .compile(
                """
    class Keys extends HashSet<Key> {}
    class Key {
      @Field(1) int raw;
      @Parent Ring ring;
      int cooked;
      @AfterDecode void cook() { cooked = raw; }
      public int hashCode() { return cooked; }
      public boolean equals(Object other) { return other instanceof Key key && cooked == key.cooked; }
    }
    class Ring { %s }
    """
                    .formatted(members),
                """
    Set<Key> all = Serializer.decode(new byte[] {10, 2, 8, 1, 10, 2, 8, 2}, Ring.class).all();
    return all.size() + " " + all.containsAll(new ArrayList<>(all));
    """);

    assertThat(app.run(true)).isEqualTo("2 true");
  }
}
