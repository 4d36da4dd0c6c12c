package dev.tagwire.test.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tagwire.test.support.Cli;
import dev.tagwire.testkit.Javac;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** An export removes what it wrote before for the same classes, and nothing else. */
class ExportAgainTest {
  private static Path before;

  /** Here, an order no longer reaches the package lib, and the class old.Note is gone. */
  private static Path after;

  @TempDir Path out;

  @BeforeAll
  static void compile(@TempDir Path project) throws IOException {
    Map<String, String> sources = new HashMap<>();
    add(sources, "lib.Money", "(@Field(1) long cents, @Field(2) java.time.Instant at) {}");
    add(sources, "lib.Units", "() { public record Gram() {} public record Metre() {} }");
    add(sources, "lib.Strict", "(@Field(tag = 1, defaultValue = \"7\") Integer count) {}");
    add(sources, "app.Job", "(@Field(1) int id) {}");
    add(sources, "bill.Bill", "(@Field(1) lib.Units.Metre length) {}");
    add(sources, "tax.Tax", "(@Field(1) lib.Strict rate) {}");
    add(sources, "app.Order", "(@Field(3) int id) {}");
    after = Javac.compile(project.resolve("after"), sources);
    add(sources, "app.Order", "(@Field(1) lib.Money total, @Field(2) lib.Units.Gram weight) {}");
    add(sources, "old.Note", "(@Field(1) String text) {}");
    add(sources, "app.Draft", "(@Field(1) old.Note note) {}");
    before = Javac.compile(project.resolve("before"), sources);
  }

  private static void add(Map<String, String> sources, String name, String rest) {
    String[] parts = name.split("\\.", -1);
    sources.put(
        name,
        "package %s; import dev.tagwire.annotations.*; public record %s%s"
            .formatted(parts[0], parts[1], rest));
  }

  private Cli export(Path classes, String... roots) {
    return Cli.run(
        Stream.concat(Stream.of("export", "--classpath", classes, "--out", out), Stream.of(roots))
            .toArray());
  }

  /** The folder must declare just what one export of all the classes declares. */
  private void assertFolderDescribes(Path classes, String... roots) {
    byte[] set =
        Cli.run(
                Stream.concat(
                        Stream.of("export", "--classpath", classes, "--descriptor-set", "-"),
                        Stream.of(roots))
                    .toArray())
            .succeeds()
            .bytes();
    assertThat(Cli.piping(set, "check", "--json", "-", out).succeeds().out()).isEmpty();
    assertThat(Cli.piping(set, "check", "--json", out, "-").succeeds().out()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"\n", "\r\n"})
  void aStaleFileGoesWhateverItsLineEnds(String end) throws IOException {
    export(before, "app.Order", "app.Job").succeeds();
    try (Stream<Path> files = Files.walk(out)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        Files.writeString(file, Files.readString(file).replace("\n", end));
      }
    }
    assertThat(export(after, "app.Job", "app.Order").succeeds().err())
        .contains("removed " + out.resolve("lib/lib.proto"));
    assertThat(out.resolve("lib/lib.proto")).doesNotExist();
    assertThat(out.resolve("app").toFile().list()).containsExactly("app.proto");
  }

  @Test
  void aRootThatWasDeletedOrRenamedTakesItsFilesAlong() {
    export(before, "app.Job", "old.Note").succeeds();
    export(after, "app.Job").succeeds();
    assertThat(out.resolve("old/old.proto")).doesNotExist();

    export(before, "app.Job", "app.Draft").succeeds();
    export(after, "app.Job", "app.Order").succeeds();
    assertFolderDescribes(after, "app.Job", "app.Order");
  }

  @Test
  void theFilesOfOtherRootsAndOfPeopleStay() throws IOException {
    export(before, "old.Note").succeeds();
    export(before, "app.Order").succeeds();
    Path lib = out.resolve("lib/lib.proto");
    Path copy = Files.copy(lib, out.resolve("lib/copy.proto"));
    Files.writeString(lib, Files.readString(lib) + "// mine\n");

    assertThat(export(after, "app.Order").succeeds().err())
        .contains(lib + " is no longer exported, but it was edited");
    assertThat(lib).content().endsWith("// mine\n");
    assertThat(copy).exists();
    assertThat(out.resolve("old/old.proto")).exists();
  }

  @Test
  void rootsThatReachOnePackageShareItsFile() {
    export(before, "app.Order").succeeds();
    export(before, "bill.Bill").succeeds();
    export(before, "app.Job").succeeds();
    assertFolderDescribes(before, "app.Order", "bill.Bill", "app.Job");

    export(after, "app.Order").succeeds();
    assertFolderDescribes(after, "app.Order", "bill.Bill", "app.Job");
    assertThat(out.resolve("lib/lib.proto")).content().doesNotContain("Money", "Gram", "import");
  }

  @Test
  void aSharedFileThatWouldNeedTwoSyntaxesIsRefused() {
    export(before, "app.Order").succeeds();
    export(before, "tax.Tax").fails(1, "lib.proto", "export all of them together");
    assertThat(out.resolve("tax")).doesNotExist();
    assertThat(out.resolve("lib/lib.proto")).content().contains("Money");
    export(before, "app.Order", "tax.Tax").succeeds();
  }

  @Test
  void textThatAnExportDidNotLeaveThereIsKeptBesideItsReplacement() throws IOException {
    Path file = Files.createDirectory(out.resolve("app")).resolve("app.proto");
    Files.writeString(file, "// first");
    assertThat(export(before, "app.Job").succeeds().err()).contains("saved as " + file + ".orig");
    Files.writeString(file, "// second");
    export(before, "app.Job").succeeds();
    assertThat(file).content().contains("message Job");
    assertThat(out.resolve("app/app.proto.orig")).hasContent("// first");
    assertThat(out.resolve("app/app.proto.orig2")).hasContent("// second");
  }

  @Test
  void aFileWithoutARecordIsTakenOverIfItIsTheSame() throws IOException {
    export(before, "app.Order").succeeds();
    Files.delete(out.resolve(".tagwire-export"));
    export(before, "app.Order").succeeds();
    export(after, "app.Order").succeeds();
    assertThat(out.resolve("lib")).isEmptyDirectory();
  }

  @Test
  void theRecordCannotLeadOutOfTheFolder(@TempDir Path outside) throws IOException {
    export(before, "app.Order").succeeds();
    Path moved = Files.move(out.resolve("lib/lib.proto"), outside.resolve("lib.proto"));
    Path record = out.resolve(".tagwire-export");
    Files.writeString(
        record,
        Files.readString(record).replace("lib/lib.proto", out.relativize(moved).toString()));
    export(after, "app.Order").succeeds();
    assertThat(moved).exists();
  }
}
