package dev.tagwire.test.prebuilt;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tagwire.internal.runtime.PrebuiltEntry;
import dev.tagwire.test.support.Checkout;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import net.bytebuddy.jar.asm.ClassReader;
import net.bytebuddy.jar.asm.ClassVisitor;
import net.bytebuddy.jar.asm.ClassWriter;
import net.bytebuddy.jar.asm.MethodVisitor;
import net.bytebuddy.jar.asm.Opcodes;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A stale codec is replaced where ByteBuddy is there, and named where it is not. */
@Tag("slow")
class StalenessTest {
  private static final String TYPES =
      """
      enum Colour { @EnumValue(0) RED, @EnumValue(1) BLUE }
      class Base { @Field(9) int version = 3; }
      sealed interface Shape {}
      @Subtype(1) record Dot() implements Shape {}
      @Subtype(2) record Box(@Field(1) int side) implements Shape {}
      sealed interface Pay {}
      record Card(@Field(7) int card) implements Pay {}
      class Cents implements Adapter<Locale, Integer> {
        public Integer toWire(Locale value) { return Integer.valueOf("5"); }
        public Locale fromWire(Integer wire) { return Locale.ROOT; }
      }
      class Inner extends Base {
        final int a, b; @Field(3) Long zero = 0L;
        @Creator Inner(@Field(1) int a, @Field(2) int b) { this.a = a; this.b = b; }
        public String toString() { return a + "," + b; }
      }
      record Root(@Field(1) Inner inner, @Field(2) Colour colour, @Field(3) Shape shape,
          @Field(tag = 4, adapter = Cents.class) Locale cents, @Field(5) String text, @OneOf Pay pay) {}
      """;
  private static final String BODY =
      "return show(new Root(new Inner(1, 2), Colour.BLUE, new Box(4), Locale.ROOT, \"\", new Card(6)));";

  @TempDir Path folder;
  private App app;

  @BeforeEach
  void prebuild() throws IOException {
    app = new App(folder.resolve("app")).compile(TYPES, BODY);
    app.generate().succeeds();
  }

  private void assertStale(App withoutCodecs, String reason) throws Exception {
    assertThat(app.run(true)).isEqualTo(withoutCodecs.run(true));
    assertThat(app.run(false)).contains("Root: ", reason, "tagwire:generate", "tagwire generate");
    app.generate().succeeds();
    assertThat(app.run(false)).isEqualTo(withoutCodecs.run(true));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "Root | @Field(5) String | @Field(6) String",
        "Base | @Field(9) | @Field(8)",
        "Colour | (1) BLUE | (2) BLUE",
        "Colour | @EnumValue(0) RED, @EnumValue(1) BLUE | @EnumValue(1) BLUE, @EnumValue(0) RED",
        "Box | @Subtype(2) | @Subtype(3)",
        "Shape | sealed interface Pay | @Subtype(5) record Star() implements Shape {} sealed interface Pay",
        "Card | @Field(7) | @Field(8)",
        "Cents | Integer | Double",
        "Inner | (@Field(1) int a, @Field(2) int b) | (@Field(2) int a, @Field(1) int b)"
      })
  void aChangeOfAnyClassThatItReachesIsNoticed(String changed, String from, String to)
      throws Exception {
    String types = TYPES.replace(from, to);
    app.compile(types, BODY);
    assertStale(
        new App(folder.resolve("plain")).compile(types, BODY), "app." + changed + " has changed");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "int digits; | @Redacted int digits;",
        "class Token {} | class Token { @Redacted int salt; }",
        "extends Token | extends Token implements Hidden"
      })
  void onlyANewSecretInAnAdaptedClassIsNoticed(String from, String to) throws Exception {
    String pin =
        """
        class Token {}
        interface Hidden { @Redacted default int key() { return 0; } }
        public class Pin extends Token { int digits; }
        """;
    App user = adapting(pin);
    user.generate().succeeds();

    user.add("app.Pin", pin.replace("int digits;", "int digits, attempts;"));
    assertThat(user.run(false)).contains("Login.pins", "4711");

    user.add("app.Pin", pin.replace(from, to));
    assertThat(user.run(true)).contains("Login.pins").doesNotContain("4711");
    assertThat(user.run(false)).contains("app.Pin has changed");
  }

  @Test
  void aSecretCountsInAnAdaptedClassWhoseOptionalLibraryIsAbsent() throws Exception {
    App user =
        adapting("class Absent {} public class Pin { @Redacted int digits; Absent helper; }");
    Files.delete(user.classes().resolve("app/Absent.class"));
    assertThat(user.run(true)).contains("Login.pins").doesNotContain("4711");
    user.generate().succeeds();
    assertThat(user.run(false)).contains("Login.pins").doesNotContain("4711");
  }

  @Test
  void anAdaptedClassThatOnlyNamesTheAnnotationIsFresh() throws Exception {
    App user = adapting("public class Pin { void apply(Redacted mark) {} }");
    user.generate().succeeds();
    assertThat(user.run(false)).contains("Login.pins", "4711");
  }

  /** The program gives the message of an error that quotes 4711, unless the field is a secret. */
  private App adapting(String pin) throws IOException {
    return new App(folder.resolve("user"))
        .add("app.Pin", pin)
        .compile(
            """
                class Strict implements Adapter<Pin, String> {
                  public String toWire(Pin pin) { throw new IllegalStateException("4711"); }
                  public Pin fromWire(String wire) { return new Pin(); }
                }
                record Login(@Field(tag = 1, adapter = Strict.class) List<Pin> pins) {}
                """,
            "try { return show(new Login(List.of(new Pin()))); } catch (EncodeException e) { return e.getMessage(); }");
  }

  @Test
  void aNewPackageAnnotationIsNoticed() throws Exception {
    String info =
        "@dev.tagwire.annotations.Message(presence = dev.tagwire.annotations.Presence.IMPLICIT) package app;";
    app.add("app.package-info", info);
    assertStale(
        new App(folder.resolve("plain")).compile(TYPES, BODY).add("app.package-info", info),
        "package-info has changed");
  }

  @Test
  void aClassOfTheSameNameInAnotherPackageIsNoticed() throws Exception {
    String root = "record Root(@Field(1) List<%s.Item> items) {}";
    String body = "return show(new Root(List.of(new %s.Item(1))));";
    App plain = new App(folder.resolve("plain"));
    for (App one : List.of(app, plain)) {
      one.add("a.Item", "public record Item(@Field(1) int n) {}")
          .add("b.Item", "public record Item(@Field(2) int n) {}");
    }
    app.compile(root.formatted("a"), body.formatted("a")).generate().succeeds();
    app.compile(root.formatted("b"), body.formatted("b"));
    assertStale(plain.compile(root.formatted("b"), body.formatted("b")), "app.Root has changed");
  }

  @Test
  void anotherJarsCodecForAnAdapterOfTheSameNameIsNoticed() throws Exception {
    App library =
        new App(folder.resolve("library"))
            .add("lib.Item", "public record Item(@Field(1) Locale locale) {}");
    String setup =
        """
        public class Setup implements Supplier<Codecs>, Adapter<Locale, %1$s> {
          public %1$s toWire(Locale value) { return %1$s.valueOf("1"); }
          public Locale fromWire(%1$s wire) { return Locale.UK; }
          public Codecs get() { return Codecs.builder().adapter(this).build(); }
        }
        """;
    library
        .add("a.Setup", setup.formatted("Long"))
        .add("b.Setup", setup.formatted("Float"))
        .generate("--codecs", "a.Setup")
        .succeeds();
    App user =
        new App(folder.resolve("user"), library.classes())
            .compile(
                "record Own(@Field(1) lib.Item item) {}",
                "return show(new a.Setup().get().codec(Own.class), new Own(new lib.Item(Locale.UK)));");
    user.generate("--classpath", library.classes(), "--codecs", "a.Setup").succeeds();
    assertThat(user.run(false, library.classes())).startsWith("0a020801 ");
    library.generate("--codecs", "b.Setup").succeeds();
    assertThat(user.run(true, library.classes())).startsWith("0a020801 ");
    assertThat(user.run(false, library.classes()))
        .contains("it uses lib.Item, and no codec was prebuilt");
  }

  @Test
  void aCodecOfAnotherVersionIsNoticed() throws Exception {
    Path entry = app.classes().resolve("app/Root$$Tagwire$Entry.class");
    ClassWriter writer = new ClassWriter(0);
    new ClassReader(Files.readAllBytes(entry))
        .accept(
            new ClassVisitor(Opcodes.ASM9, writer) {
              @Override
              public MethodVisitor visitMethod(
                  int access, String name, String type, String signature, String[] exceptions) {
                MethodVisitor method = super.visitMethod(access, name, type, signature, exceptions);
                return !name.equals("<init>")
                    ? method
                    : new MethodVisitor(Opcodes.ASM9, method) {
                      @Override
                      public void visitInsn(int opcode) {
                        super.visitInsn(
                            opcode == Opcodes.ICONST_0 + PrebuiltEntry.VERSION
                                ? Opcodes.ICONST_0
                                : opcode);
                      }
                    };
              }
            },
            0);
    Files.write(entry, writer.toByteArray());

    assertStale(
        new App(folder.resolve("plain")).compile(TYPES, BODY), "another version of Tagwire");
  }

  @Test
  void theGeneratorRefusesAnOlderCore() throws Exception {
    Path older = folder.resolve("older");
    Files.createFile(
        Files.createDirectories(older.resolve("dev/tagwire")).resolve("Serializer.class"));

    app.generate("--classpath", older).fails(1, "a different version of Tagwire from this tool");
  }

  /**
   * The jar has {@code Order(@Field(1) String id, @Field(2) List<Line> lines)} and {@code
   * Line(@Field(1) int quantity)}.
   */
  @Test
  void aJarWithTheCodecsOfTheFirstReleaseStillRuns() throws Exception {
    Path jar = Checkout.ROOT.resolve("src/test/resources/prebuilt/order-0.1.0.jar");
    App user =
        new App(folder.resolve("user"), jar)
            .compile(
                "record Own(@Field(1) old.Order order) {}",
                "return show(new Own(new old.Order(\"a\", List.of(new old.Order.Line(2)))));");
    String expected = "0a070a016112020802 Own[order=Order[id=a, lines=[Line[quantity=2]]]]";

    assertThat(user.run(true, jar)).isEqualTo(expected);
    user.generate("--classpath", jar).succeeds();
    assertThat(user.run(false, jar)).isEqualTo(expected);
  }

  @Test
  void aMissingGeneratedClassIsNoticed() throws Exception {
    Files.delete(
        app.classes()
            .resolve(
                app.generated().keySet().stream()
                    .filter(file -> file.toString().matches(".*Inner.*Codec.*"))
                    .findAny()
                    .orElseThrow()));
    assertStale(
        new App(folder.resolve("plain")).compile(TYPES, BODY), "does not match the classes");
  }

  @Test
  void aClassThatHasLostItsNestmateIsNoticed() throws Exception {
    app.compile(TYPES, BODY);
    assertStale(new App(folder.resolve("plain")).compile(TYPES, BODY), "has been compiled again");
  }

  @Test
  void aRewrittenFileChangesNothing() throws Exception {
    String before = app.run(true);
    Path root = app.classes().resolve("app/Root.class");
    ClassWriter writer = new ClassWriter(0);
    new ClassReader(Files.readAllBytes(root)).accept(writer, 0);
    assertThat(writer.toByteArray()).isNotEqualTo(Files.readAllBytes(root));
    Files.write(root, writer.toByteArray());
    assertThat(app.run(false)).isEqualTo(before);
  }
}
