package dev.tagwire.test.cli;

import static dev.tagwire.test.support.Bytes.hex;
import static dev.tagwire.test.support.Bytes.repeat;
import static dev.tagwire.test.support.Bytes.varint;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.DescriptorProtos.FileDescriptorSet;
import dev.tagwire.cli.Main;
import dev.tagwire.test.support.Checkout;
import dev.tagwire.test.support.Cli;
import dev.tagwire.testkit.Javac;
import dev.tagwire.testkit.Jvm;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CommandsTest {
  private static final String SOURCE =
      """
      package app;
      import dev.tagwire.*;
      import dev.tagwire.annotations.*;
      import java.io.File;
      record Order(@Field(1) Line line, @Field(2) lib.Money total) {
        record Line(@Field(1) String sku) {}
      }
      record Job(@Field(1) File file) {}
      class Setup implements java.util.function.Supplier<Codecs>, Adapter<File, String> {
        public Codecs get() { return Codecs.builder().adapter(this).build(); }
        public String toWire(File file) { return file.getPath(); }
        public File fromWire(String path) { return new File(path); }
      }
      """;

  @TempDir static Path project;
  private static Path classes;
  @TempDir Path folder;

  @BeforeAll
  static void compile() throws IOException {
    String money =
        "package lib; public record Money(@dev.tagwire.annotations.Field(1) long cents) {}";
    classes = Javac.compile(project, Map.of("app.Order", SOURCE, "lib.Money", money));
  }

  private Path proto(String path, String body) throws IOException {
    Path file = folder.resolve(path);
    Files.createDirectories(file.getParent());
    return Files.writeString(file, "syntax = 'proto3';\n" + body);
  }

  @Test
  void aServiceIsImportedAndExportedWithoutGrpc() throws IOException {
    Path original =
        proto(
            "desk.proto",
            "package desk; message Note {} service Desk { rpc Echo(Note) returns (Note); }");
    Path java = folder.resolve("java");
    Cli.run("import", "--schema", original, "--out", java).succeeds();
    Path compiled =
        Javac.compile(
            folder,
            Map.of(
                "desk.Desk",
                Files.readString(java.resolve("desk/Desk.java")),
                "desk.DeskProto",
                Files.readString(java.resolve("desk/DeskProto.java")),
                "desk.Note",
                Files.readString(java.resolve("desk/Note.java"))));

    Cli.run("export", "--classpath", compiled, "--out", folder.resolve("out"), "desk.Desk")
        .succeeds();

    assertThat(folder.resolve("out/desk.proto"))
        .content()
        .contains("rpc Echo(Note) returns (Note);");
    assertThat(Cli.run("check", "--json", original, folder.resolve("out")).succeeds().out())
        .isEmpty();
  }

  @Test
  void anExportChecksAndImportsInEachOfItsForms() throws IOException {
    Path out = folder.resolve("proto");
    Path set = folder.resolve("new/set.binpb");
    Cli.run("export", "--classpath", classes, "--out", out, "--descriptor-set", set, "app.Order")
        .succeeds();
    assertThat(FileDescriptorSet.parseFrom(Files.readAllBytes(set)).getFileCount()).isEqualTo(2);
    assertThat(Cli.run("check", "--json", set, out).succeeds().out()).isEmpty();
    assertThat(Cli.run("check", "--json", out.resolve("app/app.proto"), set).succeeds().out())
        .isEmpty();
    assertThat(Cli.run("check", "-I", out, set, out.resolve("app/app.proto")).succeeds().out())
        .isEmpty();

    byte[] piped =
        Cli.piping(
                "\uFEFFapp.Order\r\napp.Order.Line\r\n".getBytes(UTF_8),
                "export",
                "--classpath",
                classes,
                "--descriptor-set",
                "-",
                "-")
            .succeeds()
            .bytes();
    assertThat(FileDescriptorSet.parseFrom(piped).getFileList())
        .isEqualTo(FileDescriptorSet.parseFrom(Files.readAllBytes(set)).getFileList());
    Cli.piping(piped, "import", "--schema", "-", "--out", folder.resolve("java")).succeeds();
    assertThat(folder.resolve("java/app/Order.java"))
        .content()
        .contains("import lib.Money;", "public record Order(");
  }

  @Test
  void aJarThatCannotBeUsedIsNamed() throws IOException {
    Path jar = folder.resolve("a.jar");
    Path out = folder.resolve("java");
    Files.writeString(jar, "<html>Not found</html>");
    Cli.run("import", "--schema", jar, "--out", out).fails(1, "a.jar: it is not an intact jar");
    for (Map.Entry<String, String> entry :
        Map.of(
                "../up.proto",
                "not a relative path",
                "A.class",
                "it has no .proto file",
                "x/bad.proto",
                "x/bad.proto:1:1")
            .entrySet()) {
      try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(jar))) {
        zip.putNextEntry(new ZipEntry(entry.getKey()));
        zip.write('?');
      }
      Cli.run("import", "--schema", jar, "--out", out).fails(1, entry.getValue());
    }
    assertThat(out).doesNotExist();
  }

  @Test
  void aSingleFileKeepsThePathThatItsImportersUse() throws IOException {
    byte[] text = "syntax = \"proto3\";\npackage acme.type;\nmessage Money {}\n".getBytes(UTF_8);
    Path file = Files.createDirectories(folder.resolve("tree/acme/type")).resolve("money.proto");
    Path jar = folder.resolve("tree.jar");
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(jar))) {
      zip.putNextEntry(new ZipEntry("acme/type/money.proto"));
      zip.write(text);
    }

    Cli.run("import", "--schema", Files.write(file, text), "--out", folder.resolve("a")).succeeds();
    Cli.run("import", "--schema", "acme/type/money.proto", "-I", jar, "--out", folder.resolve("b"))
        .succeeds();

    for (String out : List.of("a", "b")) {
      assertThat(folder.resolve(out + "/acme/type/MoneyProto.java"))
          .content()
          .contains("\"acme/type/money.proto\"");
    }
  }

  @Test
  void exportSeesAdaptersThroughASupplier() {
    Cli.run("export", "--classpath", classes, "--out", folder, "app.Job")
        .fails(1, "Job.file", "adapter");
    assertThat(folder).isEmptyDirectory();
    Cli.run("export", "--classpath", classes, "--codecs", "app.Setup", "--out", folder, "app.Job")
        .succeeds();
    assertThat(folder.resolve("app/app.proto")).content().contains("string file = 1;");
    Cli.run("export", "--classpath", classes, "--codecs", "app.Job", "--out", folder, "app.Job")
        .fails(2, "Supplier<Codecs>");
  }

  @Test
  void exportNamesAClassThatIsMissing() throws IOException {
    Cli.run("export", "--classpath", classes, "--out", folder, "Order")
        .fails(2, "Order: no such class");
    Files.copy(
        classes.resolve("app/Order.class"),
        Files.createDirectory(folder.resolve("app")).resolve("Order.class"));
    assertThat(Cli.run("export", "--classpath", folder, "--out", folder, "app.Order").err())
        .hasLineCount(1)
        .contains("add that class to the class path");
  }

  @Test
  void aFailureReplacesNoFile() throws IOException {
    Path kept = proto("app/app.proto", "// before");
    Files.writeString(folder.resolve("lib"), "in the way");
    Cli.run("export", "--classpath", classes, "--out", folder, "app.Order").fails(2, "lib");
    assertThat(kept).content().contains("before");
    assertThat(kept.getParent().toFile().list()).containsExactly("app.proto");
  }

  @ParameterizedTest
  @CsvSource({
    "'oneof o { int32 a = 1; }', 0, 0, [warning]",
    "'int32 b = 1;', 0, 1, [breaks JSON only]",
    "'sint32 a = 1;', 1, 1, [breaks old readers and new readers]"
  })
  void checkFailsOnTheWireAndOnJsonOnlyIfAsked(String body, int plain, int json, String line)
      throws IOException {
    Path older = proto("old/m.proto", "message M { int32 a = 1; }");
    Path newer = proto("new/m.proto", "message M {" + body + "}");
    Cli run = Cli.run("check", older, newer);
    assertThat(run.out()).startsWith("M.").contains(line).hasLineCount(1);
    assertThat(run.exitCode()).isEqualTo(plain);
    assertThat(Cli.piping(Files.readAllBytes(newer), "check", "--json", older, "-").exitCode())
        .isEqualTo(json);
    assertThat(
            Cli.run("check", "-I", older.getParent(), "-I", newer.getParent(), older, newer).out())
        .isEqualTo(run.out());
  }

  @Test
  void eachVersionUsesItsOwnImports() throws IOException {
    String order = "import 'shop/money.proto'; message Order { Money total = 1; }";
    Path older = proto("old/shop/order.proto", order);
    Path newer = proto("new/shop/order.proto", order);
    proto("old/shop/money.proto", "message Money { int32 cents = 1; }");
    proto("new/shop/money.proto", "message Money { sint32 cents = 1; }");
    for (String include : List.of("old", "new")) {
      assertThat(Cli.run("check", "-I", folder.resolve(include), older, newer).out())
          .contains("int32 to sint32");
    }
  }

  @Test
  void exportMentionsWhatItReplacesOrLeavesBehind() throws IOException {
    proto("app/app.proto", "");
    proto("stale.proto", "");
    assertThat(
            Cli.run("export", "--classpath", classes, "--out", folder, "app.Order")
                .succeeds()
                .err())
        .contains("replaced 1", "stale.proto is not from this export");
  }

  @Test
  void aBadSchemaGetsOneLine() throws IOException {
    Path good = proto("good.proto", "message M {}");
    Cli.run("check", good, proto("bad.proto", "message M { Nothing a = 1; }"))
        .fails(1, "bad.proto:2:13", "Nothing");
    Cli.run("check", good, proto("lonely.proto", "import 'far/away.proto';"))
        .fails(1, "far/away.proto", "-I");
    Cli.run("check", good, Files.writeString(folder.resolve("wide.proto"), "message M {}", UTF_16))
        .fails(1, "UTF-16");
    Cli.run("check", proto("bare.proto", "// nothing"), good).fails(1, "declares nothing");
    Cli.run("check", good, proto("mac.proto", "message M {} // a\rmessage N {}"))
        .fails(1, "CR alone");
    Cli.piping(new byte[0], "check", good, "-").fails(1, "standard input: it is empty");
    Cli.piping(hex("0a05 01"), "check", good, "-").fails(1, "not a descriptor set");
    Cli.piping(varint(1, 150), "check", good, "-").fails(1, "do not describe any file");
    Cli.run("check", good, Files.createDirectory(folder.resolve("empty")))
        .fails(1, "no .proto file");
    Cli.run("check", "--protoc", folder.resolve("none"), good, good).fails(2, "cannot be run");
  }

  @ParameterizedTest
  @CsvSource({
    "'', name a command",
    "inspct x, see tagwire --help",
    "inspect, FILE",
    "inspect --hex --base64 x, cannot be used together",
    "inspect no-such-file, no such file",
    "inspect ., it is a folder",
    "export --classpath . X, no output is specified",
    "import --out x, --schema",
    "check - -, only one schema",
    "check --jsno a b, see tagwire check --help"
  })
  void aWrongCallExitsWithTwo(String call, String part) {
    assertThat(
            Cli.run((Object[]) (call.isEmpty() ? new String[0] : call.split(" ", -1)))
                .fails(2, part)
                .out())
        .isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"inspect", "decode", "encode", "diff", "export", "import", "check"})
  void theHelpHasAnExampleAndTheManualHasEveryOption(String command) throws IOException {
    String help = Cli.run(command, "--help").succeeds().out();
    assertThat(help).containsPattern("Examples?:\\n  tagwire " + command);
    assertThat(Files.readString(Checkout.ROOT.resolve("docs/cli.md")))
        .contains(
            Pattern.compile("--\\w[\\w-]+")
                .matcher(help)
                .results()
                .map(option -> option.group())
                .toList());
  }

  private static ProcessBuilder fork(Object... arguments) {
    String[] words = Stream.of(arguments).map(Object::toString).toArray(String[]::new);
    return new ProcessBuilder(
        Jvm.command(
            Jvm.arguments(List.of("-Xmx64m", "-XX:TieredStopAtLevel=1"), Main.class, words)));
  }

  private static String errorsOf(Process process, int exitCode) throws Exception {
    String errors = new String(process.getErrorStream().readAllBytes(), UTF_8);
    assertThat(process.waitFor()).as(errors).isEqualTo(exitCode);
    return errors.replaceAll("(?m)^.*Picked up .*\\R", "");
  }

  @Test
  void aClosedPipeEndsItQuietly() throws Exception {
    Path file = Files.write(folder.resolve("long.pb"), repeat(200_000, varint(1, 1)));
    Process process = fork("inspect", file).start();
    process.getInputStream().readNBytes(10);
    process.getInputStream().close();
    assertThat(errorsOf(process, 0)).isEmpty();
  }

  @Test
  void anotherFailedWriteIsAnError() {
    OutputStream full =
        new OutputStream() {
          @Override
          public void write(int b) throws IOException {
            throw new IOException("No space left on device");
          }
        };
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    assertThat(
            Main.run(
                new ByteArrayInputStream(varint(1, 1)),
                full,
                new java.io.PrintStream(err, true, UTF_8),
                "inspect",
                "-"))
        .isEqualTo(1);
    assertThat(err.toString(UTF_8)).contains("No space left");
  }

  @Test
  @DisabledOnOs(value = OS.WINDOWS, disabledReason = "the compilers here are shell scripts")
  void protocComesFromTheOptionOrThePathOrTheJar() throws Exception {
    Path schema = proto("m.proto", "message M {}");
    Path bin = Files.createDirectory(folder.resolve("bin"));
    ProcessBuilder check = fork("check", schema, schema);
    check.environment().put("PATH", bin.toString());
    assertThat(errorsOf(check.start(), 0)).contains("changes that break the binary format: 0");

    Path script =
        Files.writeString(
            bin.resolve("protoc"), "#!/bin/sh\necho libprotoc 30.0 refuses; exit 1\n");
    assertThat(script.toFile().setExecutable(true)).isTrue();
    assertThat(errorsOf(check.start(), 1)).contains("30.0 refuses");
    Cli.run("check", "--protoc", script, schema, schema).fails(1, "30.0 refuses");

    // One that is too old for editions gives way.
    Files.writeString(script, "#!/bin/sh\necho libprotoc 3.21.12; exit 1\n");
    assertThat(errorsOf(check.start(), 0)).contains("changes that break the binary format: 0");
  }
}
