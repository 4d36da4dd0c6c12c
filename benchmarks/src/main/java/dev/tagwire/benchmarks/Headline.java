package dev.tagwire.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tagwire.benchmarks.Job.Direction;
import dev.tagwire.testkit.Jvm;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;

/**
 * Tagwire beside one peer, over several fresh JVMs. One JVM is one sample, since the JIT decides
 * differently in each, and keeps to its decisions.
 */
final class Headline {
  /** One race in one JVM. */
  record Sample(String workload, boolean real, Direction direction, double nanos, double lead) {
    static Sample of(Race race) {
      Contender peer = List.copyOf(race.contenders()).get(1);
      return new Sample(
          race.workload.name(),
          race.workload.real(),
          race.direction,
          race.nanos(race.tagwire()),
          race.lead(peer));
    }

    static Sample parse(String line) {
      String[] cells = line.split(" ", -1);
      return new Sample(
          cells[0],
          Boolean.parseBoolean(cells[1]),
          Direction.valueOf(cells[2]),
          Double.parseDouble(cells[3]),
          Double.parseDouble(cells[4]));
    }

    String toLine() {
      return workload + " " + real + " " + direction + " " + nanos + " " + lead;
    }
  }

  private final List<List<Sample>> jvms = new ArrayList<>();

  private Headline() {}

  /** Runs the JVMs one after the other. Each of them prints its samples. */
  static Headline measure(List<String> arguments, int count)
      throws IOException, InterruptedException {
    Headline headline = new Headline();
    for (int i = 1; i <= count; i++) {
      System.err.println("JVM " + i + " of " + count);
      Process process =
          new ProcessBuilder(Jvm.command(arguments))
              .redirectError(ProcessBuilder.Redirect.INHERIT)
              .start();
      headline.jvms.add(process.inputReader(UTF_8).lines().map(Sample::parse).toList());
      if (process.waitFor() != 0) {
        throw new IOException("the measuring JVM has failed");
      }
    }
    return headline;
  }

  Table table(String peer) {
    Table table =
        new Table(
            "Times as fast as " + peer + ", on JDK " + Runtime.version().feature(),
            List.of(
                "workload",
                "decode, ns",
                "median JVM",
                "worst JVM",
                "encode, ns",
                "median JVM",
                "worst JVM"));
    for (String workload : jvms.get(0).stream().map(Sample::workload).distinct().toList()) {
      table.add(row(workload, sample -> sample.workload().equals(workload)));
    }
    if (jvms.get(0).stream().anyMatch(Sample::real)) {
      table.add(row("geometric mean of the real files", Sample::real));
    }
    return table;
  }

  private List<String> row(String name, Predicate<Sample> wanted) {
    List<String> row = new ArrayList<>(List.of(name));
    for (Direction direction : List.of(Direction.DECODE, Direction.ENCODE)) {
      Predicate<Sample> chosen = wanted.and(sample -> sample.direction() == direction);
      row.add(Table.whole(Race.median(meanInEachJvm(chosen, Sample::nanos))));
      row.add(Table.ratio(Race.median(meanInEachJvm(chosen, Sample::lead))));
      row.add(Table.ratio(meanInEachJvm(chosen, Sample::lead).min().orElseThrow()));
    }
    return row;
  }

  private DoubleStream meanInEachJvm(Predicate<Sample> chosen, ToDoubleFunction<Sample> figure) {
    return jvms.stream()
        .mapToDouble(
            samples ->
                Math.exp(
                    samples.stream()
                        .filter(chosen)
                        .mapToDouble(figure)
                        .map(Math::log)
                        .average()
                        .orElseThrow()));
  }
}
