package dev.tagwire.test.mapping;

import static dev.tagwire.test.support.Bytes.hex;
import static dev.tagwire.test.support.Check.bothWays;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tagwire.Codecs;
import dev.tagwire.Serializer;
import dev.tagwire.TypeRef;
import dev.tagwire.test.support.Check;
import dev.tagwire.test.support.Checkout;
import dev.tagwire.test.support.Cli;
import dev.tagwire.test.support.Fork;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Runs the whole matrix on prebuilt codecs, in a JVM without ByteBuddy. */
public final class PrebuiltMatrix {
  private PrebuiltMatrix() {}

  static final class Runner {
    private Runner() {}

    /**
     * Takes a file with the expected bytes of each row, and of its value at the top level. Then it
     * takes the name that the VM shall give.
     */
    @SuppressWarnings("unchecked") // The value is of the reference's type.
    public static void main(String[] args) throws Exception {
      System.setProperty("java.vm.name", args[1]);
      assertThatThrownBy(() -> Class.forName("net.bytebuddy.ByteBuddy"))
          .isInstanceOf(ClassNotFoundException.class);
      List<String> lines = Files.readAllLines(Path.of(args[0]));
      for (String line : lines) {
        String[] parts = line.split(",", -1);
        Object row = Class.forName("matrix.Matrix$" + parts[0]).getConstructor().newInstance();
        List<?> samples = (List<?>) ((Supplier<?>) row).get();
        bothWays(samples.get(0), hex(parts[1]));
        bothWays(samples.get(1), hex(parts[1]));
        if (parts.length > 2) {
          bothWays(
              Serializer.codec((TypeRef<Object>) samples.get(4)), samples.get(2), hex(parts[2]));
        }
      }
      System.out.println(lines.size());
    }
  }

  /** Writes the matrix's classes to a folder, with their codecs. */
  public static void generate(Path out, String... options) throws IOException {
    // A type that needs a field's options is no top-level type, so its TypeRef is left out.
    Stream<String> excludes =
        Matrix.rows().stream()
            .filter(row -> !row.options().isEmpty())
            .map(row -> "--exclude=*." + row.name() + ".1");
    Cli.run(
            Stream.of(
                    Stream.of("generate", Matrix.CLASSES, "--out", out),
                    Stream.of(options),
                    excludes)
                .flatMap(part -> part)
                .toArray())
        .succeeds();
  }

  /**
   * Compares every cell with its golden bytes, in a JVM that has these options and says that its
   * name is {@code vmName}.
   */
  public static void check(Path classes, String vmName, String... options) throws Exception {

    List<String> golden = Checkout.resourceLines("matrix/golden.txt");
    List<String> lines = new ArrayList<>();
    for (MatrixRow row : Matrix.rows()) {
      String bytes =
          golden.stream()
              .filter(line -> line.startsWith(row + " | "))
              .findAny()
              .orElseThrow()
              .replaceFirst(".* \\| ", "");
      List<?> samples = Matrix.samples(row);
      // MatrixTest has compared these with protobuf-java's.
      String topLevel =
          row.options().isEmpty()
              ? ","
                  + hex(
                      Check.codecOf(Codecs.standard(), (java.lang.reflect.Type) samples.get(3))
                          .encode(samples.get(2)))
              : "";
      lines.add(row.name() + "," + bytes + topLevel);
    }
    String path =
        Stream.of(System.getProperty("java.class.path").split(File.pathSeparator, -1))
            .filter(entry -> !entry.contains("byte-buddy"))
            .collect(Collectors.joining(File.pathSeparator, classes + File.pathSeparator, ""));
    List<String> arguments = new ArrayList<>(List.of(options));
    arguments.addAll(
        List.of(
            "-cp",
            path,
            Runner.class.getName(),
            Files.write(classes.resolveSibling("bytes"), lines).toString(),
            vmName));
    assertThat(Fork.run(arguments)).isEqualTo("" + golden.size());
  }
}
