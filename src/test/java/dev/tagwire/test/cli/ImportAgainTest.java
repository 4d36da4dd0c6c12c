package dev.tagwire.test.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.DescriptorProtos.FileDescriptorSet;
import dev.tagwire.test.support.Cli;
import dev.tagwire.testkit.Protoc;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** An import replaces only what it wrote and nobody has changed. */
class ImportAgainTest {
  private static FileDescriptorSet first;
  private static FileDescriptorSet second;

  @TempDir Path out;
  private Path order;
  private Path line;

  @BeforeAll
  static void compile(@TempDir Path folder) throws IOException {
    String proto = "syntax = 'proto3'; package p; message Line { %s } message Order { %1$s }";
    first = Protoc.compile(folder, Map.of("p.proto", proto.formatted("")));
    second = Protoc.compile(folder, Map.of("p.proto", proto.formatted("int32 added = 1;")));
  }

  private Cli run(FileDescriptorSet set, Object... options) {
    return Cli.piping(
        set.toByteArray(),
        Stream.concat(Stream.of("import", "--schema", "-", "--out", out), Stream.of(options))
            .toArray());
  }

  @BeforeEach
  void importTheFirstVersion() {
    run(first).succeeds();
    order = out.resolve("p/Order.java");
    line = out.resolve("p/Line.java");
  }

  @ParameterizedTest
  @ValueSource(strings = {"\n", "\r\n"})
  void anUneditedSourceIsReplacedWhateverItsLineEnds(String end) throws IOException {
    Files.writeString(order, Files.readString(order).replace("\n", end));
    run(second).succeeds();
    assertThat(order).content().contains("int added");
  }

  static Stream<UnaryOperator<String>> edits() {
    return Stream.of(
        text -> text + "// mine\n",
        text -> "// Copyright\n\n" + text,
        text -> text.replaceFirst("\n", " Mine.\n"),
        text -> text.replace("record Order(", "record Order ("),
        text -> "package p; class Order {}");
  }

  @ParameterizedTest
  @MethodSource("edits")
  void anEditStopsTheWholeImportUnlessItIsForced(UnaryOperator<String> edit) throws IOException {
    String edited = edit.apply(Files.readString(order));
    Files.writeString(order, edited);
    run(second).fails(1, order.toString(), "--force");
    assertThat(Files.readString(order)).isEqualTo(edited);
    assertThat(line).content().doesNotContain("added");

    run(second, "--force").succeeds();
    assertThat(order).content().contains("int added");
    run(first).succeeds();
  }

  @Test
  void aSourceWithoutTheChecksumIsReplacedOnlyByItself() throws IOException {
    String marked = Files.readString(order);
    Files.writeString(order, marked.substring(marked.indexOf("package p;")));
    run(second).fails(1, "Order.java");
    run(first).succeeds();
    assertThat(order).hasContent(marked);
  }
}
