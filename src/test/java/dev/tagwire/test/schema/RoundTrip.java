package dev.tagwire.test.schema;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.DescriptorProtos.FileDescriptorProto;
import com.google.protobuf.DescriptorProtos.FileDescriptorSet;
import dev.tagwire.schema.Schema;
import dev.tagwire.test.support.BuildTools;
import dev.tagwire.test.support.Checkout;
import dev.tagwire.test.support.Cli;
import dev.tagwire.test.support.PeerSchema;
import dev.tagwire.testkit.Javac;
import dev.tagwire.testkit.Protoc;
import java.io.File;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Imports a tree with the command line, compiles the sources and exports them again.
 *
 * @param exported the descriptor set that the export wrote
 * @param texts the {@code .proto} files that it wrote
 */
record RoundTrip(Path folder, Path classes, FileDescriptorSet exported, Map<String, String> texts) {
  static RoundTrip of(Path folder, Object... importArguments) throws IOException {
    Path java = folder.resolve("java");
    Cli.run(Stream.concat(Stream.of("import", "--out", java), Stream.of(importArguments)).toArray())
        .succeeds();
    Map<String, String> sources = new TreeMap<>();
    filesIn(java, ".java")
        .forEach(
            (path, text) -> sources.put(path.replaceFirst(".java$", "").replace('/', '.'), text));
    String libraries =
        Checkout.libraryPath(Checkout.locationOf(Schema.class), BuildTools.file("grpc-stub.jar"));
    Path classes =
        Javac.compile(folder, sources, "-cp", libraries, "-Xlint:all,-path,-classfile", "-Werror");
    return export(folder, classes, String.join(" ", sources.keySet()));
  }

  /** Exports other classes of the same import, into a folder of their own. */
  RoundTrip export(String classNames) throws IOException {
    return export(Files.createTempDirectory(folder, "again"), classes, classNames);
  }

  private static RoundTrip export(Path folder, Path classes, String classNames) throws IOException {
    Path protos = folder.resolve("exported");
    String classPath = classes + File.pathSeparator + BuildTools.file("grpc-stub.jar");
    byte[] set =
        Cli.run(
                "export",
                "--classpath",
                classPath,
                "--out",
                protos,
                "--descriptor-set",
                "-",
                classNames)
            .succeeds()
            .bytes();
    return new RoundTrip(
        folder, classes, FileDescriptorSet.parseFrom(set), filesIn(protos, ".proto"));
  }

  private static Map<String, String> filesIn(Path root, String suffix) throws IOException {
    Map<String, String> texts = new TreeMap<>();
    try (Stream<Path> files = Files.walk(root)) {
      for (Path file : files.filter(one -> one.toString().endsWith(suffix)).toList()) {
        texts.put(
            root.relativize(file).toString().replace(File.separatorChar, '/'),
            Files.readString(file));
      }
    }
    return texts;
  }

  static Map<String, String> protosIn(Path jar) throws IOException {
    try (FileSystem zip = FileSystems.newFileSystem(jar)) {
      return filesIn(zip.getPath("/"), ".proto");
    }
  }

  /**
   * Shows that exactly the original files came back. What {@code protoc} makes of them must equal
   * both the exported descriptors and what it makes of the exported text.
   */
  void givesBack(Map<String, String> originals, Map<String, String> others) throws IOException {
    assertThat(texts.keySet()).containsExactlyInAnyOrderElementsOf(originals.keySet());
    Map<String, String> expected = compile("original", originals, others);
    Map<String, String> recompiled = compile("recompiled", texts, others);
    Map<String, String> ours = byPath(exported);
    for (String path : originals.keySet()) {
      assertSame("the descriptor of " + path, ours.get(path), expected.get(path));
      assertSame("the text of " + path, recompiled.get(path), expected.get(path));
    }
    assertThat(new PeerSchema(exported).messages()).isNotEmpty();
  }

  private Map<String, String> compile(
      String name, Map<String, String> protos, Map<String, String> others) throws IOException {
    Map<String, String> all = new TreeMap<>(others);
    all.putAll(protos);
    return byPath(Protoc.compile(folder.resolve(name), all));
  }

  private static Map<String, String> byPath(FileDescriptorSet set) {
    return set.getFileList().stream()
        .collect(Collectors.toMap(FileDescriptorProto::getName, Object::toString));
  }

  /**
   * It shows only the place of the first difference, because a descriptor has thousands of lines.
   */
  private static void assertSame(String what, String actual, String expected) {
    int at = Arrays.mismatch(actual.toCharArray(), expected.toCharArray());
    UnaryOperator<String> around =
        text -> text.substring(Math.max(0, at - 200), Math.min(text.length(), at + 200));
    assertThat(around.apply(actual)).as(what).isEqualTo(around.apply(expected));
  }
}
