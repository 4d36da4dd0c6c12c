package dev.tagwire.benchmarks;

import dev.tagwire.Codec;
import dev.tagwire.Serializer;
import dev.tagwire.testkit.Javac;
import dev.tagwire.testkit.Jvm;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The first round trip of a small message whose class reaches a thousand others, in a fresh JVM.
 */
final class LargeSchema {
  private static final int TYPES = 1000;
  private static final int CHILDREN = 4;
  private static final int RUNS = 5;

  private LargeSchema() {}

  /** Takes the folder of the classes, and prints the milliseconds and the metaspace's megabytes. */
  @SuppressWarnings("unchecked") // The class is compiled at run time.
  public static void main(String[] args) throws IOException, ClassNotFoundException {
    // A name, and one message inside.
    byte[] bytes = {0x0a, 1, 'a', 0x5a, 2, 0x10, 1};
    ClassLoader loader = Classes.loaderOf(Path.of(args[0]));
    long before = metaspace();
    long start = System.nanoTime();
    Codec<Object> codec = Serializer.codec((Class<Object>) loader.loadClass("large.Type0"));
    if (codec.encode(codec.decode(bytes)).length != bytes.length) {
      throw new IllegalStateException("the message has not come back");
    }
    System.out.println((System.nanoTime() - start) / 1e6 + " " + (metaspace() - before) / 1e6);
  }

  private static long metaspace() {
    return ManagementFactory.getMemoryPoolMXBeans().stream()
        .filter(pool -> pool.getName().equals("Metaspace"))
        .mapToLong(pool -> pool.getUsage().getUsed())
        .sum();
  }

  static Table measure() throws IOException, InterruptedException {
    Map<String, String> sources = new HashMap<>();
    for (int i = 0; i < TYPES; i++) {
      sources.put("large.Type" + i, source(i));
    }
    Path classes =
        Javac.compile(Files.createTempDirectory(Classes.buildFolder(), "large"), sources);
    List<String[]> runs = new ArrayList<>();
    for (int i = 0; i < RUNS; i++) {
      runs.add(
          Jvm.run(Jvm.arguments(List.of(), LargeSchema.class, classes.toString()))
              .quietOutput()
              .split(" ", -1));
    }
    Table table =
        new Table(
            "The first round trip with a large schema", List.of("types", "ms", "metaspace, MB"));
    table.add(
        List.of(Table.whole(TYPES), Table.whole(median(runs, 0)), Table.ratio(median(runs, 1))));
    return table;
  }

  private static double median(List<String[]> runs, int column) {
    return Race.median(runs.stream().mapToDouble(run -> Double.parseDouble(run[column])));
  }

  /** The types form a tree. Each has six fields of its own, and one for each child. */
  private static String source(int index) {
    StringBuilder children = new StringBuilder();
    for (int i = 1; i <= CHILDREN && CHILDREN * index + i < TYPES; i++) {
      children.append(", @Field(%1$s) Type%2$s child%1$s".formatted(10 + i, CHILDREN * index + i));
    }
    return """
        package large;
        import dev.tagwire.annotations.Field;
        import java.util.*;
        public record Type%s(@Field(1) String name, @Field(2) long id, @Field(3) Boolean active,
            @Field(4) String description, @Field(5) List<String> tags,
            @Field(6) Map<String, String> labels%s) {}
        """
        .formatted(index, children);
  }
}
