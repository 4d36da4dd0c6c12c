package dev.tagwire.test.prebuilt;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonFactory;
import dev.tagwire.json.Json;
import dev.tagwire.log.RecordLog;
import dev.tagwire.schema.Schema;
import dev.tagwire.test.support.Checkout;
import dev.tagwire.test.support.Cli;
import dev.tagwire.test.support.Fork;
import dev.tagwire.testkit.Jvm;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.io.ByteOrderMark;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class GenerateTest {
  private static final String RICH =
      """
      enum Size { @EnumValue(value = 0, fallback = true) OTHER, @EnumValue(value = 1, aliases = "S") SMALL }
      sealed interface Shape {}
      @Subtype(1) record Box(@Field(1) int side) implements Shape {}
      @Subtype(fallback = true) record Odd(UnknownFields unknown) implements Shape {}
      record Ping() {}
      record Page<T>(@Field(1) List<T> items) {}
      record Even(@Field(1) Uneven next) {}
      record Uneven(@Field(1) Even next, @Field(2) Page<Even> page) {}
      record Kept(@Field(tag = 1, defaultValue = "7") int number, @Field(tag = 2, defaultValue = "x") String text,
          @Field(3) Map<Integer, Size> map, @Field(4) OpenEnum<Size> size, UnknownFields unknown) {}
      class Secret {
        @Field(1) private int number;
        private Secret() {}
        static Secret of(int number) { Secret secret = new Secret(); secret.number = number; return secret; }
        public String toString() { return "secret " + number; }
      }
      class Made {
        @Field(1) private final int number;
        private Made(int number) { this.number = number; }
        @Creator private static Made make(@Field(1) int number) { return new Made(number); }
        static Made one() { return make(1); }
        public String toString() { return "made " + number; }
      }
      record Doubling(@Field(1) int number) { public int number() { return 2 * number; } }
      @Message(messageSet = true) record Bag(@Field(100) Page<String> item, UnknownFields unknown) {}
      """;
  private static final String RICH_BODY =
      """
      return String.join("\\n", show(new Box(1)), show(new Ping()), show(Size.SMALL), show(Secret.of(3)), show(Made.one()),
          show(Serializer.codec(Shape.class), Serializer.decode(new byte[] {18, 0}, Shape.class)), show(new Doubling(2)),
          show(new Even(new Uneven(new Even(null), new Page<>(List.of(new Even(null)))))),
          show(Serializer.decode(new byte[] {13, 1, 2, 3, 4, 32, 9, 26, 4, 8, 1, 16, 5}, Kept.class)),
          show(new Bag(new Page<>(List.of("a")), UnknownFields.EMPTY)),
          show(Serializer.codec(new TypeRef<Map<String, Page<Ping>>>() {}), Map.of("a", new Page<>(List.of(new Ping())))));
      """;
  private static final String CONFIGURED =
      """
      class Money { int cents = 5; public String toString() { return cents + " cents"; } }
      record Scaled(int by) implements Adapter<Money, Integer> {
        public Integer toWire(Money money) { return money.cents * by; }
        public Money fromWire(Integer wire) { return new Money(); }
      }
      class Setup implements Supplier<Codecs> {
        static final Scaled ONCE = new Scaled(1);
        static Codecs.Builder with(Scaled adapter) { return Codecs.builder().adapter(adapter).deterministic(true); }
        public Codecs get() { return with(ONCE).build(); }
      }
      record Bill(@Field(1) Money money, @Field(2) Set<Integer> numbers) {
        static Bill of() { return new Bill(new Money(), new LinkedHashSet<>(List.of(2, 1))); }
      }
      """;

  @TempDir Path folder;

  @Test
  void prebuiltCodecsDoWhatThoseOfRunTimeDo() throws Exception {
    App app = new App(folder).compile(RICH, RICH_BODY);
    String expected = app.run(true);
    assertThat(expected).hasLineCount(11);
    assertThat(app.run(false)).contains("Box: no codec was prebuilt", "tagwire generate");
    app.generate().succeeds();
    assertThat(app.run(false)).isEqualTo(expected);
  }

  @Test
  void theSameSourcesGiveTheSameClassesInAnotherJvm() throws Exception {
    App first = new App(folder.resolve("a")).compile(RICH + CONFIGURED, RICH_BODY);
    App second = new App(folder.resolve("b")).compile(RICH + CONFIGURED, RICH_BODY);
    first.generate("--codecs", "app.Setup").succeeds();
    assertThat(
            Jvm.run(
                    Jvm.arguments(
                        List.of(),
                        dev.tagwire.cli.Main.class,
                        "generate",
                        "--codecs",
                        "app.Setup",
                        second.classes().toString()))
                .exitCode())
        .isZero();
    assertThat(second.generated()).isNotEmpty().isEqualTo(first.generated());
    assertThat(second.classes().resolve("app/Kept.class"))
        .hasSameBinaryContentAs(first.classes().resolve("app/Kept.class"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "Setup.with(Setup.ONCE).maxDepth(9) | 080512020102",
        "Setup.with(new Scaled(2)) | 080a12020102",
        "Setup.with(Setup.ONCE).deterministic(false) | no codec was prebuilt",
        "Setup.with(Setup.ONCE).rejectUnknownFields(true) | no codec was prebuilt",
        "Setup.with(Setup.ONCE).maxNumberChars(9) | no codec was prebuilt"
      })
  void aCodecServesOnlyItsConfiguration(String builder, String outcome) throws Exception {
    App app =
        new App(folder)
            .compile(
                CONFIGURED,
                "return show(new Setup().get().codec(Bill.class), Bill.of()).substring(0, 0) + show("
                    + builder
                    + ".build().codec(Bill.class), Bill.of());");
    String expected = app.run(true);
    app.generate("--codecs", "app.Setup").succeeds();
    assertThat(app.run(true)).isEqualTo(expected);
    assertThat(app.run(false)).contains(outcome);
  }

  @Test
  void allMistakesAreListedAndNothingIsWritten() throws Exception {
    App app =
        new App(folder)
            .compile(
                CONFIGURED
                    + """
        record Twice(@Field(1) int a, @Field(1) int b) {}
        record Generic<T>(@Field(2) T a, @Field(2) int b, @Field(3) Thread c) {}
        enum Alike { @EnumValue(1) A, @EnumValue(1) B }
        record Plain(int notOurs) {}
        """,
                "return null;");
    Cli run = app.generate();
    assertThat(run.exitCode()).isEqualTo(1);
    assertThat(run.err())
        .hasLineCount(5)
        .contains("Generic<T>.c: ")
        .contains("Bill.money: ", "Twice: tag 1", "Generic<T>: tag 2", "Alike: ");
    assertThat(app.generated()).isEmpty();
    app.generate(
            "--codecs",
            "app.Setup",
            "--exclude",
            "Twice",
            "--exclude",
            "*.Generic",
            "--exclude",
            "app.Al*")
        .succeeds();
    app.generate("--codecs", "app.Money").fails(2, "does not supply a Codecs");
    Cli.run("generate", folder.resolve("none")).fails(2, "no such folder");
    assertThat(Cli.run("generate", app.classes().resolve("app")).err())
        .contains("pass the root folder");
  }

  @Test
  void aSecondRunChangesNothingAndAnEmptyOneUndoesAll() throws Exception {
    App app =
        new App(folder)
            .compile(
                "record A(@Field(1) int a) {}",
                "return show(new A(1)) + A.class.getNestMembers().length;");
    Path file = app.classes().resolve("app/A.class");
    app.generate().succeeds();
    byte[] once = Files.readAllBytes(file);
    app.generate().succeeds();
    assertThat(file).hasBinaryContent(once);
    assertThat(app.run(false)).isEqualTo("0801 A[a=1]2");
    app.generate("--exclude", "*").succeeds();
    assertThat(app.generated()).isEmpty();
    assertThat(app.run(true)).isEqualTo("0801 A[a=1]1");
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aClassOfAnotherJarUsesThatJarsCodecOrElseACopy(boolean prebuilt) throws Exception {
    String fields =
        IntStream.rangeClosed(1, 30)
            .mapToObj(i -> "@Field(%d) private int f%d = %d;".formatted(i, i, i))
            .collect(Collectors.joining());
    App library =
        new App(folder.resolve("library"))
            .add(
                "lib.Wide",
                "public class Wide { "
                    + fields
                    + " public String toString() { return \"\" + f1 + f30; } }");
    if (prebuilt) {
      library.generate().succeeds();
    }
    App app =
        new App(folder.resolve("app"), library.classes())
            .compile(
                "record Own(@Field(1) lib.Wide wide) {}", "return show(new Own(new lib.Wide()));");
    String expected = app.run(true, library.classes());
    app.generate("--classpath", library.classes()).succeeds();
    assertThat(app.generated().keySet())
        .filteredOn(file -> file.toString().contains("$Codec"))
        .hasSize(prebuilt ? 1 : 2);
    assertThat(app.run(false, library.classes())).endsWith("Own[wide=130]").isEqualTo(expected);
  }

  @Test
  void theFirstConfigurationIsNotKeptAlive() throws Exception {
    App app =
        new App(folder)
            .compile(
                "record A(@Field(1) int a) {} record Unused() implements Adapter<Thread, String> { public String toWire(Thread t) { return null; } public Thread fromWire(String s) { return null; } } class Setup implements Supplier<Codecs> { public Codecs get() { return Codecs.builder().adapter(new Unused()).build(); } }",
                """
        Unused adapter = new Unused();
        java.lang.ref.WeakReference<Object> weak = new java.lang.ref.WeakReference<>(adapter);
        Codecs.builder().adapter(adapter).build().codec(A.class);
        adapter = null;
        for (int i = 0; i < 5 && weak.get() != null; i++) { System.gc(); }
        return "" + weak.get();
        """);
    app.generate("--codecs", "app.Setup").succeeds();
    assertThat(app.run(false)).isEqualTo("null");
  }

  @Test
  void aRecordWithoutTagsMayNeedALibraryThatIsNotThere() throws Exception {
    App app =
        new App(folder)
            .compile(
                """
                class Gone {}
                class Outer extends Gone { record Inner() {} }
                record Holder(Gone gone) {}
                record Generic(java.util.List<Gone> gone) {}
                record Note(@Field(1) int id) {}
                """,
                "return show(new Note(1));");
    Files.delete(app.classes().resolve("app/Gone.class"));

    app.generate().succeeds();

    assertThat(app.run(false)).isEqualTo("0801 Note[id=1]");
  }

  @Test
  void whatAServiceCarriesIsPrebuilt() throws Exception {
    App app =
        new App(folder)
            .compile(
                """
                record Note(@Field(1) int id) {}
                interface Store<T> { java.util.List<T> all(String key); }
                @RpcService interface Desk extends Store<Note> {
                  java.util.concurrent.CompletableFuture<java.time.Instant> when(long id);
                  void ping();
                }
                """,
                "return dev.tagwire.schema.Schema.of(Desk.class).services().get(0).methods().toString();");
    app.generate().succeeds();

    assertThat(app.run(false, Checkout.locationOf(Schema.class))).isEqualTo("[All, Ping, When]");
  }

  @Test
  void threadsThatRaceAllGetWorkingCodecs() throws Exception {
    App app =
        new App(folder)
            .compile(
                RICH,
                """
        return java.util.stream.IntStream.range(0, 8).mapToObj(i -> java.util.concurrent.CompletableFuture.supplyAsync(() -> {
          Codecs codecs = Codecs.builder().build();
          codecs.codec(i % 2 == 0 ? (Class<?>) Even.class : Uneven.class);
          return show(codecs.codec(Even.class), new Even(new Uneven(new Even(null), null))).substring(0, 8);
        }, work -> new Thread(work).start())).toList().stream().map(result -> result.join()).distinct().toList().toString();
        """);
    app.generate().succeeds();
    for (int i = 0; i < 10; i++) {
      assertThat(app.run(false)).isEqualTo("[0a020a00]");
    }
  }

  @Test
  void aModuleNeedsNoOpensAndLoadsNothingOfByteBuddy() throws Exception {
    App app = new App(folder).compile(RICH, RICH_BODY);
    String expected = app.run(true);
    app.add("module-info", "module app { requires dev.tagwire; }").generate().succeeds();
    Path loaded = folder.resolve("loaded.txt");
    assertThat(
            Fork.run(
                List.of(
                    "-Xlog:class+load:file=\"" + loaded + "\"",
                    "-p",
                    Checkout.libraryPath(app.classes()),
                    "-m",
                    "app/app.Main")))
        .isEqualTo(expected);
    assertThat(Files.readString(loaded))
        .contains("app.Box$$Tagwire")
        .doesNotContain("net.bytebuddy");
  }

  @Test
  void schemasTextAndLogsWorkWithoutByteBuddy() throws Exception {
    App app =
        new App(folder)
            .compile(
                "record Note(@Field(1) String text, @Field(2) java.time.Instant time) {}",
                """
        Note note = new Note("a", java.time.Instant.EPOCH);
        java.nio.file.Path file = java.nio.file.Path.of("%s");
        try (var log = dev.tagwire.log.RecordLog.append(file, Note.class); var reader = dev.tagwire.log.RecordLog.read(file)) {
          log.append(dev.tagwire.schema.TextFormat.parse(dev.tagwire.schema.TextFormat.print(note), Note.class));
          log.flush();
          return dev.tagwire.json.Json.print(reader.iterator().next());
        } catch (java.io.IOException e) { throw new RuntimeException(e); }
        """
                    .formatted(folder.resolve("log").toString().replace('\\', '/')));
    app.generate().succeeds();
    Path[] more =
        Stream.of(Schema.class, ByteOrderMark.class, Json.class, JsonFactory.class, RecordLog.class)
            .map(Checkout::locationOf)
            .toArray(Path[]::new);
    assertThat(app.run(false, more))
        .isEqualTo("{\"text\":\"a\",\"time\":\"1970-01-01T00:00:00Z\"}");
  }
}
