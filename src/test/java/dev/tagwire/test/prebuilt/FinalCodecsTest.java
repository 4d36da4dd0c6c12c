package dev.tagwire.test.prebuilt;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tagwire.test.support.Bytes;
import dev.tagwire.test.support.Checkout;
import dev.tagwire.test.support.Fork;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("slow")
class FinalCodecsTest {
  private static final String TYPES =
      "record Note(@Field(1) int id, @Field(2) Tag tag) {} record Tag(@Field(1) String name) {}";
  private static final String BODY = "return show(new Note(1, new Tag(\"a\")));";
  private static final String SHOWN = "080112030a0161 Note[id=1, tag=Tag[name=a]]";

  @TempDir Path folder;

  private static Map<Path, String> contents(Path root) throws IOException {
    Map<Path, String> found = new TreeMap<>();
    try (Stream<Path> files = Files.walk(root)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        found.put(root.relativize(file), Bytes.hex(Files.readAllBytes(file)));
      }
    }
    return found;
  }

  private static String withoutByteBuddy(Path... more) {
    return Stream.concat(Checkout.library().subList(0, 2).stream(), Stream.of(more))
        .map(Path::toString)
        .collect(Collectors.joining(File.pathSeparator));
  }

  @Test
  void theInputStaysAsItIsAndTheOutputHasAllOfIt() throws Exception {
    App app = new App(folder).compile(TYPES, BODY);
    Files.writeString(app.classes().resolve("app/notes.txt"), "kept");
    Map<Path, String> before = contents(app.classes());
    Path out = folder.resolve("new/out");

    app.generate("--final", "--out", out).succeeds();

    assertThat(contents(app.classes())).isEqualTo(before);
    assertThat(contents(out)).containsKeys(before.keySet().toArray(Path[]::new));
    assertThat(Fork.run(List.of("-cp", withoutByteBuddy(out), "app.Main"))).isEqualTo(SHOWN);
  }

  @Test
  void aModuleRunsWithoutByteBuddyAndLoadsOnlyTheLowestPackages() throws Exception {
    Relay relay = Relay.compile(folder);
    relay.app().add("module-info", "module app { requires dev.tagwire; }");
    Path loaded = folder.resolve("loaded.txt");

    String printed =
        Fork.run(
            List.of(
                "-Xlog:class+load:file=\"" + loaded + "\"",
                "-p",
                withoutByteBuddy(relay.withFinalCodecs()),
                "-m",
                "app/app.Main",
                relay.message()));

    assertThat(printed).isEqualTo(relay.message());
    assertThat(Files.readString(loaded))
        .contains("app.Root$$Tagwire$Codec")
        .doesNotContain("ClassFiles", "Freshness")
        .doesNotContainPattern("dev\\.tagwire\\.internal\\.(?!wire|values|runtime)")
        .doesNotContainPattern("\\] app\\.\\S+/0x");
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aModuleWithoutCodecsFindsByteBuddyOnEitherPath(boolean onModulePath) throws Exception {
    App app =
        new App(folder)
            .compile(TYPES, BODY)
            .add("module-info", "module app { requires dev.tagwire; opens app to dev.tagwire; }");
    List<String> paths =
        onModulePath
            ? List.of("-p", Checkout.libraryPath(app.classes()))
            : List.of(
                "-p", withoutByteBuddy(app.classes()), "-cp", Checkout.library().get(2).toString());

    assertThat(Fork.run(Stream.concat(paths.stream(), Stream.of("-m", "app/app.Main")).toList()))
        .isEqualTo(SHOWN);
  }

  @Test
  void aLaterRunRemovesWhatItWroteAndNothingElse() throws Exception {
    App app =
        new App(folder.resolve("app"))
            .compile(TYPES, BODY)
            .add("gone.Old", "record Old(@Field(1) int id) {}");
    App neighbour =
        new App(folder.resolve("neighbour")).add("other.Kept", "record Kept(@Field(1) int id) {}");
    Path out = folder.resolve("out");
    Path fresh = folder.resolve("fresh");
    app.generate("--final", "--out", out).succeeds();
    for (Path each : List.of(out, fresh)) {
      neighbour.generate("--final", "--out", each).succeeds();
      Files.writeString(each.resolve("mine.txt"), "mine");
    }
    Files.delete(app.classes().resolve("gone/Old.class"));

    app.generate("--final", "--out", out).succeeds();

    app.generate("--final", "--out", fresh).succeeds();
    assertThat(contents(out))
        .isEqualTo(contents(fresh))
        .containsKeys(Path.of("other/Kept.class"), Path.of("mine.txt"));
    assertThat(out.resolve("gone")).doesNotExist();
  }

  @Test
  void severalFoldersBecomeOneAndEarlierCodecsAreLeftOut() throws Exception {
    App model = new App(folder.resolve("model")).add("app.Note", TYPES);
    model.generate().succeeds();
    App main = new App(folder.resolve("main"), model.classes()).compile("", BODY);
    Path out = folder.resolve("out");

    main.generate(model.classes(), "--final", "--out", out).succeeds();

    assertThat(Fork.run(List.of("-cp", withoutByteBuddy(out), "app.Main"))).isEqualTo(SHOWN);
    assertThat(contents(out).keySet()).noneMatch(file -> file.toString().contains("Checks"));
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aClassOfAnotherJarNeverBringsBackTheChecks(boolean itsCodecsAreFinal) throws Exception {
    App library =
        new App(folder.resolve("library"))
            .add("lib.Tag", "public record Tag(@Field(1) String name) {}");
    Path jar = folder.resolve("lib");
    (itsCodecsAreFinal ? library.generate("--out", jar, "--final") : library.generate("--out", jar))
        .succeeds();
    App app =
        new App(folder.resolve("app"), jar)
            .compile(
                "record Note(@Field(1) int id, @Field(2) lib.Tag tag) {}",
                BODY.replace("Tag", "lib.Tag"));
    Path out = folder.resolve("out");
    Path loaded = folder.resolve("loaded.txt");
    app.generate("--final", "--out", out, "--classpath", jar).succeeds();

    assertThat(
            Fork.run(
                List.of(
                    "-Xlog:class+load:file=\"" + loaded + "\"",
                    "-cp",
                    withoutByteBuddy(out, jar),
                    "app.Main")))
        .isEqualTo(SHOWN);
    assertThat(Files.readString(loaded)).doesNotContain("Freshness");
    assertThat(Files.readString(loaded).contains("lib.Tag$$Tagwire$Codec"))
        .isEqualTo(itsCodecsAreFinal);
    // The other jar may later come without its codecs.
    assertThat(Fork.run(List.of("-cp", Checkout.libraryPath(out, library.classes()), "app.Main")))
        .isEqualTo(SHOWN);
  }

  @Test
  void aCallThatWouldChangeTheInputIsRefused() throws Exception {
    App app = new App(folder).compile(TYPES, BODY);

    app.generate("--final").fails(2, "name one with --out");
    app.generate(folder).fails(2, "name it with --out");
    for (Path out : List.of(app.classes(), app.classes().resolve("sub"), folder)) {
      app.generate("--final", "--out", out).fails(2, "choose a separate output folder");
    }
    assertThat(app.generated()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "@EnumValue(2) SELL, @EnumValue(0) NONE, @EnumValue(1) BUY | Trade[side=BUY, day=NEW]",
        "@EnumValue(0) NONE, @EnumValue(1) BUY, @EnumValue(3) SWAP | lib.Side has the new constant SWAP"
      })
  void anotherJarsEnumIsNeverMisread(String constants, String outcome) throws Exception {
    App library =
        new App(folder.resolve("library"))
            .add(
                "lib.Side",
                "public enum Side { @EnumValue(0) NONE, @EnumValue(1) BUY, @EnumValue(2) SELL }")
            .add("lib.Day", "public enum Day { OLD }");
    App app =
        new App(folder.resolve("app"), library.classes())
            .compile(
                "record Trade(@Field(1) lib.Side side, @Field(tag = 2, type = ProtoType.STRING) lib.Day day) {} record Book(@Field(1) Trade trade) {}",
                "return \"\" + Serializer.decode(new byte[] {10, 7, 8, 1, 18, 3, 'N', 'E', 'W'}, Book.class);");
    App built = new App(folder.resolve("built"));
    app.generate("--final", "--out", built.classes(), "--classpath", library.classes()).succeeds();

    library
        .add("lib.Side", "public enum Side { " + constants + " }")
        .add("lib.Day", "public enum Day { NEW, OLD }");

    assertThat(built.run(false, library.classes())).contains(outcome);
  }
}
