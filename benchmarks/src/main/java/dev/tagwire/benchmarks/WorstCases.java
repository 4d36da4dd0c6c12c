package dev.tagwire.benchmarks;

import dev.tagwire.TagwireException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Runs every entry point on the worst inputs that we know, at two sizes. Each call runs once and
 * without a warm-up, as an attack would.
 */
final class WorstCases {
  private static final int SMALL = 100_000;
  private static final int LARGE = 10 * SMALL;

  /** One call of an entry point. */
  interface Call {
    Object run() throws IOException;
  }

  /** Prepares an input of about {@code size} bytes, and returns the calls on it by their names. */
  interface Shape {
    Map<String, Call> calls(int size, Path folder) throws IOException;
  }

  private record Result(double millis, String outcome) {}

  private WorstCases() {}

  /** Takes a pattern of the shapes' names. */
  public static void main(String[] args) throws IOException {
    Map<String, Shape> shapes = new LinkedHashMap<>();
    WorstBytes.addTo(shapes);
    WorstTexts.addTo(shapes);
    WorstSchemas.addTo(shapes);
    shapes.keySet().removeIf(name -> !name.matches(args[0]));
    Table table =
        new Table(
            "The worst inputs, on JDK " + Runtime.version().feature(),
            List.of("input: entry point", "100 KB, ms", "1 MB, ms", "growth", "outcome at 1 MB"));
    for (Map.Entry<String, Shape> shape : shapes.entrySet()) {
      System.err.println(shape.getKey());
      Map<String, Result> small = run(shape.getValue(), SMALL);
      run(shape.getValue(), LARGE)
          .forEach(
              (name, large) -> {
                double before = small.getOrDefault(name, large).millis();
                table.add(
                    List.of(
                        shape.getKey() + ": " + name,
                        Table.whole(before),
                        Table.whole(large.millis()),
                        Table.whole(large.millis() / before),
                        large.outcome()));
              });
    }
    System.out.print(table);
  }

  private static Map<String, Result> run(Shape shape, int size) throws IOException {
    Path folder = Files.createTempDirectory("worst");
    try {
      Map<String, Result> results = new LinkedHashMap<>();
      for (Map.Entry<String, Call> call : shape.calls(size, folder).entrySet()) {
        long start = System.nanoTime();
        String outcome = outcome(call.getValue());
        results.put(call.getKey(), new Result((System.nanoTime() - start) / 1e6, outcome));
      }
      return results;
    } finally {
      try (Stream<Path> all = Files.walk(folder)) {
        for (Path path : all.sorted(Comparator.reverseOrder()).toList()) {
          Files.delete(path);
        }
      }
    }
  }

  private static String outcome(Call call) throws IOException {
    try {
      return call.run() instanceof WorstCalls.Exit exit ? "exit code " + exit.code() : "value";
    } catch (OutOfMemoryError e) {
      return "OUT OF MEMORY";
    } catch (RuntimeException e) {
      // A framework's exception has Tagwire's as its cause.
      for (Throwable cause = e; cause != null; cause = cause.getCause()) {
        if (cause instanceof TagwireException refusal) {
          return refusal.problem().kind().name();
        }
      }
      throw e;
    }
  }
}
