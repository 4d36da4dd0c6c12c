package dev.tagwire.benchmarks;

import dev.tagwire.benchmarks.Job.Direction;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/** Runs all races in this JVM, so that shared code has the mixed profile of a real program. */
final class Comparison {
  private Comparison() {}

  /** Takes the options of {@link Compare}. */
  public static void main(String[] args)
      throws IOException, InterruptedException, ReflectiveOperationException {
    if (List.of(args).contains("--log")) {
      System.out.print(LogComparison.measure());
      return;
    }
    boolean quick = List.of(args).contains("--quick");
    Pattern workloads = Pattern.compile(option(args, "--workloads="));
    Pattern peers = Pattern.compile(option(args, "--peers="), Pattern.CASE_INSENSITIVE);
    Set<Contender> contenders = EnumSet.allOf(Contender.class);
    boolean json = List.of(args).contains("--json");
    contenders.removeIf(peer -> peer.isProtoJson() != json || peer.isKafka());
    contenders.removeIf(
        peer -> !json && peer != Contender.TAGWIRE && !peers.matcher(peer.name()).matches());
    boolean prebuilt = List.of(args).contains("--prebuilt");
    contenders.remove(Contender.PREBUILT);
    if (prebuilt) {
      System.out.print(ColdStart.measure());
      contenders = EnumSet.of(Contender.TAGWIRE, Contender.PREBUILT);
    }

    boolean kafka = List.of(args).contains("--kafka");
    if (kafka) {
      contenders = EnumSet.allOf(Contender.class);
      contenders.removeIf(peer -> !peer.isKafka());
    }

    List<Race> races = new ArrayList<>();
    for (String name : Workload.names()) {
      Workload workload = workloads.matcher(name).matches() ? Workload.named(name) : null;
      if (workload != null && !(kafka && workload.real())) {
        for (Direction direction : Direction.values()) {
          races.add(new Race(workload, direction, contenders));
        }
      }
    }
    if (races.isEmpty()) {
      throw new IllegalArgumentException(workloads + " matches none of " + Workload.names());
    }
    warmUp(races, quick ? 30 : 120);
    run(races, quick ? 11 : 61);

    if (json) {
      System.out.print(SpeedTables.ofJson(races));
      return;
    }
    if (kafka) {
      System.out.print(SpeedTables.ofKafka(races));
      return;
    }
    if (prebuilt) {
      System.out.print(SpeedTables.ofPrebuilt(races));
      return;
    }
    String report = SpeedTables.of(races);
    if (!quick) {
      Workload orders = Workload.named("order");
      report += "" + Allocation.of(races) + Growth.bySize(orders) + Growth.byThreads(orders);
      report += FirstUse.measure();
    }
    Path folder = Classes.buildFolder();
    System.out.print(report);
    System.err.println("Wrote " + Files.writeString(folder.resolve("comparison.md"), report));
    if (!races.get(0).workload.real()) {
      System.err.println(
          "Wrote " + Files.writeString(folder.resolve("comparison.svg"), Chart.of(races)));
    }
  }

  private static String option(String[] args, String prefix) {
    for (String argument : args) {
      if (argument.startsWith(prefix)) {
        return argument.substring(prefix.length());
      }
    }
    return ".*";
  }

  /** A few races get more rounds, since the JIT needs its time however few they are. */
  private static void warmUp(List<Race> races, int rounds) throws IOException {
    long enough = System.nanoTime() + rounds * 1_000_000_000L / 2;
    run(races, rounds);
    while (System.nanoTime() - enough < 0) {
      run(races, 1);
    }
    races.forEach(Race::forgetRounds);
  }

  private static void run(List<Race> races, int rounds) throws IOException {
    for (int i = 0; i < rounds; i++) {
      for (Race race : races) {
        race.runRound();
      }
    }
  }
}
