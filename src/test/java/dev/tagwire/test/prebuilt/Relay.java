package dev.tagwire.test.prebuilt;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tagwire.test.support.Checkout;
import dev.tagwire.test.support.Fork;
import java.nio.file.Path;
import java.util.List;

/**
 * A program that decodes a message and encodes it again. It reads hardly a field and names no class
 * but the outermost, so a shrinker sees no reason to keep any of the rest.
 */
record Relay(App app, String message) {
  private static final String TYPES =
      """
    enum Size { @EnumValue(value = 0, fallback = true) OTHER, @EnumValue(value = 1, aliases = "S") SMALL }
    enum Day { MONDAY, FRIDAY }
    enum Mood { CALM, CROSS }
    sealed interface Shape {}
    @Subtype(1) record Box(@Field(1) int side) implements Shape {}
    @Subtype(2) record Dot() implements Shape {}
    sealed interface Pay {}
    record Card(@Field(30) String number) implements Pay {}
    record Cash(@Field(31) long cents) implements Pay {}
    record Ping() {}
    record Page<T>(@Field(1) List<T> items) {}
    class Base { @Field(9) private int version; void version(int next) { version = next; } }
    class Secret extends Base {
      @Field(1) private int number;
      @Field(2) private Secret next;
      private UnknownFields unknown;
      private Secret() {}
      static Secret of(int number, Secret next) { Secret secret = new Secret(); secret.number = number; secret.next = next; secret.version(4); return secret; }
    }
    class Made {
      @Field(1) private final int number;
      private Made(int number) { this.number = number; }
      @Creator private static Made make(@Field(1) int number) { return new Made(number); }
      static Made one() { return make(1); }
    }
    class Named {
      @Field(1) private final String first;
      @Field(2) private final String last;
      Named(String last, String first) { this.first = first; this.last = last; }
    }
    class Passed { final int number; UnknownFields unknown; Passed(@Field(1) int number) { this.number = number; } }
      class Slot<T> { @Field(1) T content; }
      class PingSlot extends Slot<Ping> {}
      class NamedSlot extends PingSlot { @Field(2) String name; }
      class Bean { private int hidden; @Field(1) int getShown() { return hidden; } void setShown(int shown) { hidden = shown; } }
      interface Spot { @Field(1) int x(); static Maker builder() { return new Maker(); } }
      class Maker { int x; Maker x(int next) { x = next; return this; } Spot build() { return new Spot() { public int x() { return x; } }; } }
      class Labels extends LinkedHashMap<String, String> {}
    class Notes extends ArrayList<String> {}
    class Money { int cents; }
    class Cents implements Adapter<Money, Integer> {
      private Cents() {}
      public Integer toWire(Money money) { return money.cents; }
      public Money fromWire(Integer wire) { Money money = new Money(); money.cents = wire; return money; }
    }
    record Root(@Field(1) String text, @Field(2) Size size, @Field(3) OpenEnum<Size> open, @Field(tag = 4, type = ProtoType.STRING) Day day,
        @Field(5) List<Shape> shapes, @Field(6) List<Ping> pings, @Field(7) Page<Made> page, @Field(8) Secret secret, @Field(9) Named named,
        @Field(10) Labels labels, @Field(tag = 11, adapter = Cents.class) List<Money> money, @Field(12) java.time.Instant time,
        @Field(13) UUID id, @Field(14) long[] longs, @Field(15) Map<String, List<Double>> series, @Field(16) EnumSet<Size> sizes,
        @Field(tag = 17, type = ProtoType.STRING) List<Mood> moods, @Field(18) OptionalInt count, @Field(19) List<Notes> notes,
        @Field(20) List<plain.Blank> blanks, @Field(21) List<Passed> passed, @Field(22) NamedSlot slot,
          @Field(23) List<Bean> beans, @Field(24) List<Spot> spots, @Field(25) Map<String, Object> json,
          @Field(26) Lazy<Page<Ping>> later, @Redacted @Field(27) Ping hidden,
          @OneOf Optional<Pay> pay, UnknownFields unknown) {}
    public class Main implements UnaryOperator<String> {
      public static void main(String[] args) { System.out.println(new Main().apply(args[0])); }
      public String apply(String message) {
        Codec<List<Root>> codec = Serializer.codec(new TypeRef<List<Root>>() {});
        Root root = codec.decode(Base64.getDecoder().decode(message)).get(0);
        root.later().get();
          %s
        return Base64.getEncoder().encodeToString(codec.encode(List.of(Serializer.decode(Serializer.encode(root), Root.class))));
      }
    }
    """;
  private static final String SAMPLE =
      """
    class Sample {
      public static void main(String[] args) {
        Labels labels = new Labels(); labels.put("k", "v");
        Notes notes = new Notes(); notes.add("n");
        Money money = new Money(); money.cents = 250;
        UnknownFields unknown = Serializer.decode(new byte[] {(byte) 0xf8, 7, 1}, Root.class).unknown();
        Passed passed = new Passed(1); passed.unknown = unknown;
          NamedSlot slot = new NamedSlot(); slot.content = new Ping();
          Bean bean = new Bean(); bean.setShown(8);
          Root root = new Root("h\\u00e9llo", Size.SMALL, OpenEnum.of(Size.class, 7), Day.FRIDAY, List.of(new Box(3), new Dot()), List.of(new Ping()),
            new Page<>(List.of(Made.one())), Secret.of(5, Secret.of(6, null)), new Named("b", "a"), labels, List.of(money), java.time.Instant.ofEpochSecond(9, 8),
            new UUID(1, 2), new long[] {1, -1, 1L << 40}, Map.of("s", List.of(0.5)), EnumSet.of(Size.SMALL), List.of(Mood.CROSS), OptionalInt.of(3),
            List.of(notes), List.of(new plain.Blank("")), List.of(passed), slot, List.of(bean), List.of(Spot.builder().x(2).build()),
              Map.of("j", Arrays.asList(null, true)), Lazy.of(new Page<>(List.of(new Ping()))), new Ping(), Optional.of(new Cash(12)), unknown);
        System.out.println(Base64.getEncoder().encodeToString(Serializer.codec(new TypeRef<List<Root>>() {}).encode(List.of(root))));
      }
    }
    """;

  /** Compiles the program, and has another one write a message with a value in every field. */
  static Relay compile(Path folder) throws Exception {
    return compile(folder, "");
  }

  /** The program also runs the statements {@code more} on its variable {@code root}. */
  static Relay compile(Path folder, String more) throws Exception {
    App app =
        new App(folder.resolve("relay"))
            .add(
                "plain.package-info",
                "@dev.tagwire.annotations.Message(presence = dev.tagwire.annotations.Presence.IMPLICIT) package plain;")
            .add("plain.Blank", "public record Blank(@Field(1) String text) {}")
            .add("app.Main", TYPES.formatted(more));
    App sample = new App(folder.resolve("sample"), app.classes()).add("app.Sample", SAMPLE);
    return new Relay(
        app,
        Fork.run(
            List.of("-cp", Checkout.libraryPath(app.classes(), sample.classes()), "app.Sample")));
  }

  /** Returns a new folder that has the classes with final codecs. */
  Path withFinalCodecs() {
    Path out = app.folder().resolve("final");
    app.generate("--final", "--out", out).succeeds();
    return out;
  }

  void assertPassesOn(String classPath) throws Exception {
    assertThat(Fork.run(List.of("-cp", classPath, "app.Main", message))).isEqualTo(message);
  }
}
