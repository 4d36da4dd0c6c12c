package dev.tagwire.benchmarks;

import dev.tagwire.testkit.Jvm;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;

/** The command that compares: it compiles the workloads, and then measures in a fresh JVM. */
public final class Compare {
  /** Fory's documentation asks for it on JDK 25. */
  static final String FORY_FLAG = "--add-opens=java.base/java.lang.invoke=ALL-UNNAMED";

  private static final String USAGE =
      """
      usage: java [-Dtagwire.corpus=DIR] -cp benchmarks.jar dev.tagwire.benchmarks.Compare [options]
        --quick            only the ratios, in two minutes
        --json             in place of all else, Json beside protobuf-java-util's JsonFormat
        --kafka            in place of all else, the serde beside protobuf-java and Jackson
        --log              in place of all else, the record log beside delimited messages
        --prebuilt         in place of all else, the start and the speed of prebuilt codecs
        --workloads=REGEX  only the workloads whose name matches, such as order|tree
        --peers=REGEX      only the peers whose name matches, such as protobuf.*|fory
      """;

  private Compare() {}

  /** Options for this JVM reach the measuring one too. */
  public static void main(String[] args) throws IOException, InterruptedException {
    if (!List.of(args).stream()
        .allMatch(
            arg -> arg.matches("--quick|--json|--kafka|--log|--prebuilt|--(workloads|peers)=.+"))) {
      System.err.print(USAGE);
      System.exit(2);
    }
    for (String name : Workload.names()) {
      Workload.named(name);
    }
    List<String> options =
        new ArrayList<>(List.of("-Xms4g", "-Xmx4g", "-XX:+AlwaysPreTouch", FORY_FLAG));
    options.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
    List<String> command = Jvm.command(Jvm.arguments(options, Comparison.class, args));
    System.exit(new ProcessBuilder(command).inheritIO().start().waitFor());
  }
}
