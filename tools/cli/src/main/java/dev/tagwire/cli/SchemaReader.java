package dev.tagwire.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tagwire.DecodeException;
import dev.tagwire.DefinitionException;
import dev.tagwire.TagwireException;
import dev.tagwire.plugins.SavedSchemas;
import dev.tagwire.plugins.protoc.ProtoJars;
import dev.tagwire.plugins.protoc.Protoc;
import dev.tagwire.schema.Schema;
import dev.tagwire.schema.internal.dynamic.SavedText;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Holds the options for finding a schema, and reads a schema in any supported form. */
final class SchemaReader {
  static final String FORMS =
      "a .proto file, a folder or a jar of them, a descriptor set, or - for standard input.";

  /**
   * A schema, and the import paths of the files that the user named. That list is empty for a
   * descriptor set.
   */
  record Result(Schema schema, List<String> namedFiles) {}

  @Option(
      names = {"-I", "--proto_path"},
      paramLabel = "DIR",
      description = "A folder or a jar to find imports in. It may be repeated.")
  List<String> includes = new ArrayList<>();

  @Option(
      names = "--protoc",
      paramLabel = "FILE",
      description = "The protoc to run, instead of the one on the PATH or the built-in one.")
  @Nullable String compiler;

  /**
   * Reads a schema. {@code rival} is another version of it, whose files should not be used as
   * imports.
   */
  Result read(Terminal terminal, List<String> inputs, @Nullable String rival)
      throws IOException, InterruptedException {
    try (Protoc protoc = new Protoc()) {
      List<Path> protos = new ArrayList<>();
      ByteArrayOutputStream sets = new ByteArrayOutputStream();
      for (String input : inputs) {
        Path path = Path.of(input);
        if (!input.equals(Terminal.STANDARD_STREAM)
            && (isTree(path)
                || (!Files.exists(path) && protoc.find(path, includeFolders()).isPresent()))) {
          protos.add(path);
          continue;
        }
        byte[] bytes = terminal.read(input);
        if (SavedSchemas.isBaseline(bytes)) {
          return new Result(baseline(bytes, Terminal.nameOf(input), rival != null), List.of());
        }
        checkContent(bytes, input);
        if (!isText(bytes, input)) {
          sets.writeBytes(bytes);
        } else {
          boolean isFile =
              !input.equals(Terminal.STANDARD_STREAM) && Files.isRegularFile(Path.of(input));
          protos.add(isFile ? Path.of(input) : protoc.save(bytes));
        }
      }
      if (protos.isEmpty()) {
        return new Result(parse(sets.toByteArray(), inputs), List.of());
      }
      if (sets.size() > 0) {
        throw Refusal.wrongCall(
            "descriptor sets and .proto files cannot be mixed; give only one kind");
      }
      List<Path> places = includeFolders();
      Protoc.Compiled compiled =
          Compilers.run(
              protoc,
              compiler,
              program ->
                  protoc.compile(program, protos, places, rival == null ? null : Path.of(rival)));
      return new Result(parse(compiled.descriptorSet(), inputs), compiled.names());
    }
  }

  private List<Path> includeFolders() {
    List<Path> folders =
        includes.stream()
            .flatMap(list -> Stream.of(list.split(File.pathSeparator, -1)))
            .map(Path::of)
            .toList();
    for (Path folder : folders) {
      if (!isTree(folder)) {
        throw Refusal.wrongCall("-I " + folder + ": no such folder or jar; check the path");
      }
    }
    return folders;
  }

  private static boolean isTree(Path path) {
    return Files.isDirectory(path) || ProtoJars.isJar(path);
  }

  private static Schema baseline(byte[] bytes, String name, boolean isCheck) {
    if (!isCheck) {
      throw Refusal.wrongCall(
          name
              + ": it is a baseline, which only check reads; give .proto files or a descriptor set");
    }
    try {
      return SavedSchemas.read(bytes);
    } catch (TagwireException e) {
      throw Refusal.badData(name + ": " + e.getMessage());
    }
  }

  private static void checkContent(byte[] bytes, String input) {
    if (bytes.length == 0) {
      // Otherwise, a check against the empty output of a failed build step would pass.
      throw Refusal.badData(Terminal.nameOf(input) + ": it is empty; give a schema");
    }
    if (Pattern.compile("//[^\r\n]*+\r++[^\n]").matcher(new String(bytes, ISO_8859_1)).find()
        && isText(bytes, input)) {
      throw Refusal.badData(
          Terminal.nameOf(input)
              + ": a line ends in CR alone, which does not end a comment; save it with LF");
    }
    if (!SavedText.charset(bytes).equals(UTF_8) || SavedText.startsWithZeroByte(bytes)) {
      throw Refusal.badData(
          Terminal.nameOf(input) + ": it is UTF-16, which protoc does not read; save it as UTF-8");
    }
  }

  /**
   * Distinguishes {@code .proto} text from a descriptor set, whose tags and lengths are control
   * characters.
   */
  private static boolean isText(byte[] bytes, String input) {
    return input.endsWith(".proto")
        || IntStream.range(0, bytes.length)
            .noneMatch(i -> bytes[i] >= 0 && bytes[i] < ' ' && !Character.isWhitespace(bytes[i]));
  }

  private static Schema parse(byte[] set, List<String> inputs) {
    String name = inputs.stream().map(Terminal::nameOf).collect(Collectors.joining(", "));
    try {
      Schema schema = Schema.fromDescriptorSet(set);
      if (schema.messages().isEmpty() && schema.enums().isEmpty() && schema.services().isEmpty()) {
        throw Refusal.badData(name + ": it declares nothing; give a schema");
      }
      return schema;
    } catch (DecodeException e) {
      throw Refusal.badData(
          name
              + ": it is not a descriptor set (at byte "
              + e.offset()
              + "); give a .proto file, or what protoc --include_imports -o writes");
    } catch (DefinitionException e) {
      throw Refusal.badData(name + ": " + e.getMessage());
    }
  }
}
