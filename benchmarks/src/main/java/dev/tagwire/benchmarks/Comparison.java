package dev.tagwire.benchmarks;

import dev.tagwire.benchmarks.Job.Direction;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/** Runs all races in this JVM, so that shared code has the mixed profile of a real program. */
final class Comparison {
  private static final int WARM_UP_ROUNDS = 30;
  private static final int ROUNDS = 15;

  /** A few races get more rounds, since the JIT needs its time however few they are. */
  private static final long LEAST_WARM_UP_NANOS = 8_000_000_000L;

  private Comparison() {}

  /** Takes one mode of {@link Compare}, and a pattern of the workloads' names. */
  public static void main(String[] args)
      throws IOException, InterruptedException, ReflectiveOperationException {
    Predicate<Workload> all = workload -> true;
    switch (args[0]) {
      case "--log" -> System.out.print(LogComparison.measure());
      case "--start" ->
          System.out.print("" + FirstUse.measure() + ColdStart.measure() + LargeSchema.measure());
      case "--peers" -> comparePeers(args[1]);
      case "--kafka" ->
          System.out.print(
              SpeedTables.of(race(args[1], Workload::hasAllPeers, Contender::isKafka)));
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
            peer -> !peer.isKafka() && !peer.isProtoJson() && peer != Contender.PREBUILT);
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
    long enough = System.nanoTime() + LEAST_WARM_UP_NANOS;
    for (int round = 0; round < WARM_UP_ROUNDS || System.nanoTime() - enough < 0; round++) {
      runRound(races);
    }
    races.forEach(Race::forgetRounds);
    for (int round = 0; round < ROUNDS; round++) {
      runRound(races);
    }
    return races;
  }

  private static void runRound(List<Race> races) throws IOException {
    for (Race race : races) {
      race.runRound();
    }
  }
}
