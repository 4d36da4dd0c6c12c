package dev.tagwire.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.protobuf.Descriptors.FileDescriptor;
import dev.tagwire.benchmarks.WorkloadSchema.Binding;
import dev.tagwire.generator.ClassFolder;
import dev.tagwire.generator.Generator;
import dev.tagwire.generator.OutputFolder;
import dev.tagwire.testkit.Javac;
import dev.tagwire.testkit.Jvm;
import dev.tagwire.testkit.Protoc;
import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * From a JVM's start to the end of one round trip: it reads a file, decodes it and encodes it
 * again. Each program is a jar.
 */
final class ColdStart {
  private static final String MAIN =
      """
    package app;
    class Main {
      public static void main(String[] args) throws Exception {
        byte[] bytes = new java.io.FileInputStream(args[0]).readAllBytes();
        System.out.println(%s.length);
      }
    }
    """;
  private static final String PEER = "protobuf-java";
  private static final String CORE = "tagwire-core";
  private static final String ANNOTATIONS = "tagwire-annotations";

  private final Path folder;
  private final Path input;
  private final String expected;
  private final Turns turns = new Turns();
  private final List<String> names = new ArrayList<>();

  private ColdStart(Workload workload) throws IOException {
    this.folder = Files.createTempDirectory(Classes.buildFolder(), "cold");
    this.input = Files.write(folder.resolve("input"), workload.messages().get(0));
    this.expected = Integer.toString(workload.parsed().get(0).getSerializedSize());
  }

  /** Measures a small order, and the real schema {@code gtfs-realtime} if the corpus has it. */
  static List<Table> measure() throws IOException {
    List<Table> tables = new ArrayList<>();
    for (String name : Workload.names()) {
      if (name.equals("order") || name.equals("gtfs-realtime")) {
        Workload workload = Workload.named(name);
        tables.add(new ColdStart(workload).measure(name, workload.classes().schema()));
      }
    }
    return tables;
  }

  private Table measure(String workload, WorkloadSchema schema) throws IOException {
    FileDescriptor file = Protoc.describe(folder, schema.proto());
    String generated = schema.packageName() + ".Proto." + schema.root();
    add(
        PEER,
        compile(Protoc.javaSource(folder, file), generated + ".parseFrom(bytes).toByteArray()"),
        PEER);
    WorkloadSchema imported =
        new WorkloadSchema(
            schema.packageName(), schema.proto(), schema.root(), Binding.IMPORTED, false);
    String root = schema.packageName() + "." + Binding.IMPORTED.holder() + "." + schema.root();
    Path records =
        compile(
            ClassCompiler.tagwireSources(imported, file),
            "dev.tagwire.Serializer.encode(dev.tagwire.Serializer.decode(bytes, "
                + root
                + ".class))");
    add("Tagwire, final codecs", prebuild(records, true), CORE, ANNOTATIONS);
    add("Tagwire, prebuilt codecs", prebuild(records, false), CORE, ANNOTATIONS);
    add("Tagwire, codecs of run time", records, CORE, ANNOTATIONS, "byte-buddy");
    add("an empty program", compile(Map.of(), "new byte[" + expected + "]"));
    turns.run();
    Table table =
        new Table(
            "From JVM start to the first round trip: " + workload, List.of("program", "ms", PEER));
    for (String name : names) {
      table.add(List.of(name, Table.whole(turns.nanos(name) / 1e6), turns.lead(name, PEER)));
    }
    return table;
  }

  /** Returns a new folder with the classes and their codecs. */
  static Path prebuild(Path classes, boolean isFinal) throws IOException {
    Path out = classes.resolveSibling(isFinal ? "final" : "prebuilt");
    try (URLClassLoader loader =
        new URLClassLoader(new URL[] {classes.toUri().toURL()}, ColdStart.class.getClassLoader())) {
      Generator.generate(
          new ClassFolder(List.of(classes), loader, List.of()),
          List.of(),
          new OutputFolder(out, "benchmark"),
          isFinal);
    }
    return out;
  }

  private Path compile(Map<String, String> others, String roundTrip) throws IOException {
    Map<String, String> sources = new HashMap<>(others);
    sources.put("app.Main", MAIN.formatted(roundTrip));
    return Javac.compile(folder.resolve("p" + names.size()), sources);
  }

  /**
   * The build copies each library's own jar to {@code lib}, since the size of a jar counts here.
   */
  private void add(String name, Path classes, String... libraries) {
    String jar = classes + ".jar";
    java.util.spi.ToolProvider.findFirst("jar")
        .orElseThrow()
        .run(System.out, System.err, "cf", jar, "-C", classes.toString(), ".");
    String path =
        Stream.concat(
                Stream.of(jar),
                Stream.of(libraries)
                    .map(
                        library ->
                            Classes.buildFolder().resolve("lib/" + library + ".jar").toString()))
            .collect(Collectors.joining(File.pathSeparator));
    names.add(name);
    turns.add(
        name,
        () -> {
          long start = System.nanoTime();
          Process process =
              new ProcessBuilder(Jvm.command(List.of("-cp", path, "app.Main", input.toString())))
                  .redirectError(ProcessBuilder.Redirect.DISCARD)
                  .start();
          if (!expected.equals(process.inputReader(UTF_8).readLine())) {
            throw new IOException(name + " has failed; run app.Main on " + path);
          }
          long nanos = System.nanoTime() - start;
          process.onExit().join();
          return nanos;
        });
  }
}
