package dev.tagwire.benchmarks;

import dev.tagwire.testkit.Jvm;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The command that compares. It measures in fresh JVMs, and prints Markdown tables. */
public final class Compare {
  /** Fory's documentation asks for it on JDK 25. */
  static final String FORY_FLAG = "--add-opens=java.base/java.lang.invoke=ALL-UNNAMED";

  private static final String USAGE =
      """
      usage: java [-Dtagwire.corpus=DIR] -cp benchmarks.jar dev.tagwire.benchmarks.Compare [options]
      It compares Tagwire with protobuf-java, unless one of these asks for something else:
        --json             Json with protobuf-java-util's JsonFormat
        --log              the record log with delimited messages
        --peers            Tagwire with all other libraries, and writes comparison.svg
        --kafka            the serde with protobuf-java and Jackson
        --cache            the serializer for Redis with Spring's own
        --lazy             a router that has a Lazy body with protobuf-java
        --masks            a field mask's decoder with decoding everything
        --kotlin           Tagwire with kotlinx.serialization, on Kotlin classes
        --prebuilt         prebuilt codecs with those of run time
        --start            the time to the first message, for small schemas and a large one
        --memory           what Tagwire allocates, and how it scales with size and threads
        --worst            every entry point on the worst inputs, at 100 KB and at 1 MB
      Options:
        --jvms=N           the number of JVMs for protobuf-java and --json; 5 by default
        --workloads=REGEX  only the workloads whose name matches, such as order|tree
      """;

  private Compare() {}

  /** Options for this JVM reach the measuring ones too. */
  public static void main(String[] args) throws IOException, InterruptedException {
    List<String> modes =
        Stream.of(args).filter(arg -> !arg.matches("--jvms=[1-9]\\d{0,2}|--workloads=.+")).toList();
    String mode = modes.isEmpty() ? "--protobuf" : modes.get(0);
    if (modes.size() > 1
        || !mode.matches(
            "--(protobuf|json|log|peers|kafka|lazy|masks|cache|kotlin|prebuilt|start|memory|worst)")) {
      System.err.print(USAGE);
      System.exit(mode.equals("--help") ? 0 : 2);
    }
    if (mode.equals("--worst")) {
      List<String> heap = List.of("-Xmx1g", "-XX:+UseG1GC");
      String shapes = option(args, "--workloads=", ".*");
      System.exit(
          new ProcessBuilder(Jvm.command(Jvm.arguments(heap, WorstCases.class, shapes)))
              .inheritIO()
              .start()
              .waitFor());
    }
    // A corpus's classes are compiled here, so that no measuring JVM has run the compiler.
    for (String name : Workload.names()) {
      Workload.named(name);
    }
    List<String> options =
        new ArrayList<>(
            List.of("-Xms2g", "-Xmx2g", "-XX:+UseG1GC", "-XX:+AlwaysPreTouch", FORY_FLAG));
    options.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
    List<String> arguments =
        Jvm.arguments(options, Comparison.class, mode, option(args, "--workloads=", ".*"));
    if (!mode.matches("--protobuf|--json")) {
      System.exit(new ProcessBuilder(Jvm.command(arguments)).inheritIO().start().waitFor());
    }
    Headline headline = Headline.measure(arguments, Integer.parseInt(option(args, "--jvms=", "5")));
    System.out.print(headline.table(mode.equals("--json") ? "JsonFormat" : "protobuf-java"));
  }

  private static String option(String[] args, String prefix, String otherwise) {
    return Stream.of(args)
        .filter(arg -> arg.startsWith(prefix))
        .map(arg -> arg.substring(prefix.length()))
        .findFirst()
        .orElse(otherwise);
  }
}
