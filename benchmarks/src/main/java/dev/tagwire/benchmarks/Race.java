package dev.tagwire.benchmarks;

import dev.tagwire.benchmarks.Job.Direction;
import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The contenders on one workload, in one direction. They take turns in short slices, so that a
 * noisy machine slows them all alike.
 */
final class Race {
  static final long SLICE_NANOS = 6_000_000;

  final Workload workload;
  final Direction direction;
  private final Map<Contender, Job> jobs = new EnumMap<>(Contender.class);
  private final List<Map<Contender, Double>> rounds = new ArrayList<>();

  Race(Workload workload, Direction direction, Set<Contender> contenders) throws IOException {
    this.workload = workload;
    this.direction = direction;
    for (Contender contender : contenders) {
      if (contender.runs(workload) && (direction == Direction.ENCODE || contender.decodes())) {
        jobs.put(contender, Job.of(contender, workload, direction));
      }
    }
  }

  void runRound() throws IOException {
    Map<Contender, Double> round = new EnumMap<>(Contender.class);
    for (Map.Entry<Contender, Job> job : jobs.entrySet()) {
      // An untimed pass brings the job's data back into the caches.
      job.getValue().run(0);
      round.put(job.getKey(), job.getValue().run(SLICE_NANOS));
    }
    rounds.add(round);
  }

  void forgetRounds() {
    rounds.clear();
  }

  Set<Contender> contenders() {
    return jobs.keySet();
  }

  /** The one that the others are measured against. */
  Contender tagwire() {
    return jobs.keySet().iterator().next();
  }

  Job job(Contender contender) {
    return Objects.requireNonNull(jobs.get(contender));
  }

  double nanos(Contender contender) {
    return median(IntStream.range(0, rounds.size()).mapToDouble(i -> slice(i, contender)));
  }

  /** How many times as fast as {@code peer} Tagwire is. */
  double lead(Contender peer) {
    return median(
        IntStream.range(0, rounds.size()).mapToDouble(i -> slice(i, peer) / slice(i, tagwire())));
  }

  private double slice(int round, Contender contender) {
    return Objects.requireNonNull(rounds.get(round).get(contender));
  }

  static double median(DoubleStream values) {
    double[] sorted = values.sorted().toArray();
    return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
  }
}
