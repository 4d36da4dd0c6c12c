package dev.tagwire.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tagwire.internal.build.ClassFolder;
import dev.tagwire.internal.build.Generator;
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

/** From a JVM's start to the end of one round trip of an order. Each program is a jar. */
final class ColdStart {
  private static final String PROTO =
      """
      syntax = "proto3";
      package cold;
      message Order { string id = 1; Status status = 2; repeated Line lines = 3; int64 placed = 4; }
      message Line { string sku = 1; int32 quantity = 2; double price = 3; }
      enum Status { OPEN = 0; PAID = 1; }
      """;
  private static final String PROTOBUF =
      """
      byte[] bytes = %1$s.Order.newBuilder().setId("a").setStatus(%1$s.Status.PAID).setPlaced(1)
          .addLines(%1$s.Line.newBuilder().setSku("b").setQuantity(2).setPrice(3)).build().toByteArray();
      System.out.println(%1$s.Order.parseFrom(bytes).getLines(0).getSku());
      """;
  private static final String STATUS = "enum Status { @EnumValue(0) OPEN, @EnumValue(1) PAID }";
  private static final String RECORDS =
      """
      record Order(@Field(1) String id, @Field(2) Status status, @Field(3) List<Line> lines, @Field(4) long placed) {}
      record Line(@Field(1) String sku, @Field(2) int quantity, @Field(3) double price) {}
      """;
  private static final String CLASSES =
      """
      class Order {
        @Field(1) private String id; @Field(2) private Status status; @Field(3) private List<Line> lines; @Field(4) private long placed;
        Order() {}
        Order(String a, Status b, List<Line> c, long d) { id = a; status = b; lines = c; placed = d; }
        List<Line> lines() { return lines; }
      }
      class Line {
        @Field(1) private String sku; @Field(2) private int quantity; @Field(3) private double price;
        Line() {}
        Line(String a, int b, double c) { sku = a; quantity = b; price = c; }
        String sku() { return sku; }
      }
      """;
  private static final String TAGWIRE =
      """
      byte[] bytes = dev.tagwire.Serializer.encode(new Order("a", Status.PAID, List.of(new Line("b", 2, 3)), 1));
      System.out.println(dev.tagwire.Serializer.decode(bytes, Order.class).lines().get(0).sku());
      """;

  private final Path folder;
  private final Turns turns = new Turns();
  private final List<String> names = new ArrayList<>();

  private ColdStart(Path folder) {
    this.folder = folder;
  }

  static Table measure() throws IOException {
    ColdStart start = new ColdStart(Files.createTempDirectory(Classes.buildFolder(), "cold"));
    Map<String, String> generated =
        Protoc.javaSource(start.folder, Protoc.describe(start.folder, PROTO));
    String outer = generated.keySet().iterator().next();
    start.add(
        "protobuf-java", start.compile(generated, "", PROTOBUF.formatted(outer)), "protobuf-java");
    start.add(
        "Tagwire, prebuilt records",
        prebuild(start.compile(Map.of(), STATUS + RECORDS, TAGWIRE)),
        "tagwire-core",
        "tagwire-annotations");
    start.add(
        "Tagwire, prebuilt classes with private fields",
        prebuild(start.compile(Map.of(), STATUS + CLASSES, TAGWIRE)),
        "tagwire-core",
        "tagwire-annotations");
    start.add(
        "Tagwire, records at run time",
        start.compile(Map.of(), STATUS + RECORDS, TAGWIRE),
        "tagwire-core",
        "tagwire-annotations",
        "byte-buddy");
    start.add("an empty program", start.compile(Map.of(), "", "System.out.println(\"b\");"));
    start.turns.run();
    Table table =
        new Table(
            "From JVM start to the first round trip", List.of("program", "ms", "protobuf-java"));
    for (String name : start.names) {
      table.add(
          List.of(
              name,
              Table.whole(start.turns.nanos(name) / 1e6),
              start.turns.lead(name, start.names.get(0))));
    }
    return table;
  }

  static Path prebuild(Path classes) throws IOException {
    try (URLClassLoader loader =
        new URLClassLoader(new URL[] {classes.toUri().toURL()}, ColdStart.class.getClassLoader())) {
      Generator.generate(new ClassFolder(classes, loader, List.of()), List.of());
    }
    return classes;
  }

  private Path compile(Map<String, String> others, String types, String body) throws IOException {
    Map<String, String> sources = new HashMap<>(others);
    sources.put(
        "app.Main",
        "package app; import dev.tagwire.annotations.*; import java.util.List; %s class Main { public static void main(String[] args) throws Exception { %s } }"
            .formatted(types, body));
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
              new ProcessBuilder(Jvm.command(List.of("-cp", path, "app.Main")))
                  .redirectError(ProcessBuilder.Redirect.DISCARD)
                  .start();
          if (!"b".equals(process.inputReader(UTF_8).readLine())) {
            throw new IOException(name + " has failed; run app.Main on " + path);
          }
          long nanos = System.nanoTime() - start;
          process.onExit().join();
          return nanos;
        });
  }
}
