package dev.tagwire.benchmarks;

import static dev.tagwire.benchmarks.WorkloadSchema.ofDescriptors;
import static dev.tagwire.benchmarks.WorkloadSchema.ofResource;
import static dev.tagwire.benchmarks.WorkloadSchema.ofText;

import com.google.protobuf.Message;
import dev.tagwire.benchmarks.WorkloadSchema.Binding;
import dev.tagwire.testkit.CorpusFile;
import dev.tagwire.testkit.SchemaTable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.BiConsumer;

/**
 * Some messages of one type.
 *
 * @param real whether the data comes from other people's files, and not from a seed
 */
record Workload(String name, boolean real, Classes classes, List<byte[]> messages) {
  /** Those whose classes and data are in the jar. All peers run the first seven. */
  static final List<String> PACKAGED =
      List.of(
          "scalars",
          "order",
          "numbers",
          "tree",
          "maps",
          "sparse",
          "text",
          "boxed",
          "short-runs",
          "sparse-record",
          "sorted-maps",
          "descriptors",
          "descriptors-immutable",
          "translations",
          "place-names");

  /** Enough different bytes that the processor cannot learn their branches by heart. */
  private static final int SAMPLE_BYTES = 128 << 10;

  /** It names the {@link Binding} that a corpus's files are read with. */
  private static final String BINDING_PROPERTY = "tagwire.binding";

  /** The packaged workloads, then the corpus's. */
  static List<String> names() throws IOException {
    List<String> names = new ArrayList<>(PACKAGED);
    CorpusFile.all().forEach(file -> names.add(file.name()));
    return names;
  }

  static WorkloadSchema schemaOf(String name) throws IOException {
    return switch (name) {
      case "sparse" -> ofText("sparse", Samples.sparseSchema(), Binding.CLASSES, true);
      case "sparse-record" -> ofText("sparse", Samples.sparseSchema(), Binding.RECORDS, false);
      case "boxed" -> ofResource("numbers", Binding.BOXED, false);
      case "short-runs" -> ofResource("runs", Binding.BOXED, false);
      case "sorted-maps" -> ofResource("maps", Binding.RECORDS, false);
      case "descriptors" -> ofDescriptors(Binding.IMPORTED);
      case "descriptors-immutable" -> ofDescriptors(Binding.IMMUTABLE);
      case "translations", "place-names" -> ofResource("catalog", Binding.IMPORTED, false);
      default -> ofResource(name, Binding.RECORDS, true);
    };
  }

  static Workload named(String name) throws IOException {
    return switch (name) {
      case "scalars" -> generated(name, Samples::scalars);
      case "order" -> generated(name, Samples::order);
      case "numbers", "boxed" -> generated(name, Samples::numbers);
      case "short-runs" -> generated(name, Samples::shortRuns);
      case "tree" -> generated(name, Samples::tree);
      case "maps", "sorted-maps" -> generated(name, Samples::maps);
      case "sparse", "sparse-record" -> generated(name, Samples::sparse);
      case "text" -> generated(name, Samples::text);
      case "descriptors", "descriptors-immutable" -> packagedFile(name, "descriptors");
      case "translations", "place-names" -> packagedFile(name, name);
      default -> ofCorpus(name);
    };
  }

  private static Workload generated(String name, BiConsumer<Samples, Draft> fill)
      throws IOException {
    Classes classes = Classes.packaged(schemaOf(name));
    Message prototype = classes.prototype();
    Samples samples = new Samples();
    List<byte[]> messages = new ArrayList<>();
    for (int bytes = 0; bytes < SAMPLE_BYTES; bytes += messages.get(messages.size() - 1).length) {
      Message.Builder builder = prototype.newBuilderForType();
      fill.accept(samples, new Draft(builder));
      messages.add(builder.build().toByteArray());
    }
    return new Workload(name, false, classes, messages);
  }

  private static Workload packagedFile(String name, String file) throws IOException {
    return new Workload(
        name, true, Classes.packaged(schemaOf(name)), List.of(RealFiles.read(file)));
  }

  private static Workload ofCorpus(String name) throws IOException {
    for (CorpusFile file : CorpusFile.all()) {
      if (file.name().equals(name)) {
        SchemaTable table = new SchemaTable(file.table());
        Binding binding =
            Binding.valueOf(
                System.getProperty(BINDING_PROPERTY, "records").toUpperCase(Locale.ROOT));
        WorkloadSchema schema =
            new WorkloadSchema("real", table.toProto("real"), table.root(), binding, false);
        return new Workload(name, true, Classes.compiled(schema), file.messages());
      }
    }
    throw new IllegalArgumentException("no workload is named " + name + "; use one of " + names());
  }

  boolean hasAllPeers() {
    return classes.schema().allPeers();
  }

  /** Whether both libraries must write maps in the order of their keys. */
  boolean isSorted() {
    return name.equals("sorted-maps");
  }

  List<Message> parsed() throws IOException {
    List<Message> parsed = new ArrayList<>();
    for (byte[] bytes : messages) {
      parsed.add(classes.prototype().getParserForType().parseFrom(bytes));
    }
    return parsed;
  }
}
