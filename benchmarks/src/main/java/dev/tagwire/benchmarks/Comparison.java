package dev.tagwire.benchmarks;

import dev.tagwire.benchmarks.Job.Direction;
import java.io.IOException;
import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/** Runs all races in this JVM, so that shared code has the mixed profile of a real program. */
final class Comparison {
  private static final int ROUNDS = 15;

  /** The JIT counts as done when it has worked for less than a twentieth of such a period. */
  private static final long PERIOD_MILLIS = 3_000;

  private static final int MOST_PERIODS = 40;

  private Comparison() {}

  /** Takes one mode of {@link Compare}, and a pattern of the workloads' names. */
  public static void main(String[] args)
      throws IOException, InterruptedException, ReflectiveOperationException {
    Predicate<Workload> all = workload -> true;
    switch (args[0]) {
      case "--log" -> System.out.print(LogComparison.measure());
      case "--cache" -> System.out.print(CacheComparison.measure());
      case "--masks" -> System.out.print(MaskComparison.measure());
      case "--lazy" -> System.out.print(RouterComparison.measure());
      case "--start" -> {
        System.out.print(FirstUse.measure());
        ColdStart.measure().forEach(System.out::print);
        System.out.print(LargeSchema.measure());
      }
      case "--peers" -> comparePeers(args[1]);
      case "--kafka" ->
          System.out.print(
              SpeedTables.of(race(args[1], Workload::hasAllPeers, Contender::isKafka)));
      case "--kotlin" ->
          System.out.print(
              SpeedTables.of(race(args[1], KotlinSerdes::hasClassFor, Contender::isKotlin)));
      case "--prebuilt" ->
          System.out.print(
              SpeedTables.of(
                  race(args[1], all, EnumSet.of(Contender.TAGWIRE, Contender.PREBUILT)::contains)));
      case "--memory" -> {
        Workload orders = Workload.named("order");
        List<Race> races = race(args[1], all, Contender.TAGWIRE::equals);
        System.out.print(
            "" + Allocation.of(races) + Growth.bySize(orders) + Growth.byThreads(orders));
      }
      case "--json" ->
          print(race(args[1], workload -> !workload.isSorted(), Contender::isProtoJson));
      default ->
          print(race(args[1], all, EnumSet.of(Contender.TAGWIRE, Contender.PROTOBUF)::contains));
    }
  }

  private static void print(List<Race> races) {
    races.forEach(race -> System.out.println(Headline.Sample.of(race).toLine()));
  }

  private static void comparePeers(String names) throws IOException {
    List<Race> races =
        race(
            names,
            Workload::hasAllPeers,
            peer ->
                !peer.isKafka()
                    && !peer.isKotlin()
                    && !peer.isProtoJson()
                    && peer != Contender.PREBUILT);
    System.out.print(SpeedTables.of(races) + SpeedTables.sizes(races));
    Path chart = Classes.buildFolder().resolve("comparison.svg");
    System.err.println("Wrote " + Files.writeString(chart, Chart.of(races)));
  }

  private static List<Race> race(
      String names, Predicate<Workload> workloads, Predicate<Contender> wanted) throws IOException {
    Set<Contender> contenders = EnumSet.allOf(Contender.class);
    contenders.removeIf(wanted.negate());
    List<Race> races = new ArrayList<>();
    for (String name : Workload.names()) {
      Workload workload = name.matches(names) ? Workload.named(name) : null;
      if (workload != null && workloads.test(workload)) {
        for (Direction direction : Direction.values()) {
          races.add(new Race(workload, direction, contenders));
        }
      }
    }
    if (races.isEmpty()) {
      throw new IllegalArgumentException(names + " matches none of " + Workload.names());
    }
    // Each contender's objects then lie close together, however they were made.
    System.gc();
    warmUp(races);
    races.forEach(Race::forgetRounds);
    for (int round = 0; round < ROUNDS; round++) {
      runRound(races);
    }
    return races;
  }

  /** With so many workloads, the JIT is busy for much longer than it is with one. */
  private static void warmUp(List<Race> races) throws IOException {
    CompilationMXBean jit = ManagementFactory.getCompilationMXBean();
    for (int period = 0; period < MOST_PERIODS; period++) {
      long compiledBefore = jit.getTotalCompilationTime();
      long end = System.nanoTime() + PERIOD_MILLIS * 1_000_000;
      while (System.nanoTime() - end < 0) {
        runRound(races);
      }
      if (jit.getTotalCompilationTime() - compiledBefore < PERIOD_MILLIS / 20) {
        return;
      }
    }
  }

  private static void runRound(List<Race> races) throws IOException {
    for (Race race : races) {
      race.runRound();
    }
  }
}
