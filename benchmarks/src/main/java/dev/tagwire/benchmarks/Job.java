package dev.tagwire.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.protobuf.Message;
import dev.tagwire.benchmarks.Serde.Step;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** One contender's work in one direction: its messages in turn, over and over. */
final class Job {
  /** Which way a job converts. */
  enum Direction {
    ENCODE,
    DECODE
  }

  private final Step<Object, ?> step;
  private final Object[] inputs;
  private int next;

  /** Takes a result now and then, so that the JIT must produce every one. */
  @Nullable Object sink;

  /** The mean size of a message on the wire. */
  final double bytes;

  @SuppressWarnings("unchecked") // The inputs are of the step's type.
  private <A> Job(Step<A, ?> step, List<A> inputs, double bytes) {
    this.step = (Step<Object, ?>) step;
    this.inputs = inputs.toArray();
    this.bytes = bytes;
  }

  static Job of(Contender contender, Workload workload, Direction direction) throws IOException {
    return of(Serdes.of(contender, workload), workload, direction);
  }

  /** The job that a JMH method's name stands for, such as {@code Libraries.kryoEncode}. */
  static Job ofBenchmark(String method, Workload workload) throws IOException {
    String library = method.replaceAll(".*\\.|(Java)?(En|De)code$", "").toUpperCase(Locale.ROOT);
    return of(
        Contender.valueOf(library),
        workload,
        method.endsWith("Encode") ? Direction.ENCODE : Direction.DECODE);
  }

  @SuppressWarnings("unchecked") // Who writes bytes reads a real file's own.
  private static <W> Job of(Serde<W> serde, Workload workload, Direction direction)
      throws IOException {
    List<Object> objects = new ArrayList<>();
    List<W> encoded = new ArrayList<>();
    for (Message message : workload.parsed()) {
      objects.add(serde.fromMessage().apply(message));
    }
    for (Object object : objects) {
      encoded.add(serde.encode().apply(object));
    }
    double bytes = encoded.stream().mapToInt(Job::size).average().orElseThrow();
    boolean ownBytes = workload.real() && encoded.get(0) instanceof byte[];
    return direction == Direction.ENCODE
        ? new Job(serde.encode(), objects, bytes)
        : new Job(serde.decode(), ownBytes ? (List<W>) workload.messages() : encoded, bytes);
  }

  private static int size(Object encoded) {
    return (encoded instanceof String text ? text.getBytes(UTF_8) : (byte[]) encoded).length;
  }

  int messages() {
    return inputs.length;
  }

  /** Converts the next message. */
  Object next() throws IOException {
    next = next + 1 == inputs.length ? 0 : next + 1;
    return step.apply(inputs[next]);
  }

  /** Runs whole passes for at least {@code nanos}, and returns the nanoseconds a message. */
  double run(long nanos) throws IOException {
    // Reading the clock must cost little beside the work between two readings.
    int batch = inputs.length * (int) Math.ceil(20_000 / (bytes * inputs.length));
    long start = System.nanoTime();
    long count = 0;
    long elapsed;
    do {
      runBatch(batch);
      count += batch;
      elapsed = System.nanoTime() - start;
    } while (elapsed < nanos);
    return (double) elapsed / count;
  }

  private void runBatch(int count) throws IOException {
    for (int i = 0; i < count; i++) {
      Object result = next();
      if (i == 0) {
        sink = result;
      }
    }
  }
}
