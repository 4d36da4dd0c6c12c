package dev.tagwire.cli;

import dev.tagwire.schema.Schema;
import dev.tagwire.schema.internal.dynamic.SavedText;
import dev.tagwire.schema.internal.export.ExportPlan;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "export",
    description =
        "Writes the schema of annotated classes and services, and of every type that they use.",
    footer = {
      "%nExample:",
      "  tagwire export --classpath target/classes --out proto com.example.Order"
    })
final class ExportCommand extends Subcommand {
  @Mixin UserClasses classes = new UserClasses();

  @Option(
      names = "--codecs",
      paramLabel = "CLASS",
      description = "A Supplier<Codecs> that registers your adapters.")
  @Nullable String supplier;

  @Option(names = "--out", paramLabel = "DIR", description = "The folder for .proto files.")
  @Nullable Path folder;

  @Option(
      names = "--descriptor-set",
      paramLabel = "FILE",
      description = "The file for a descriptor set, or - for standard output.")
  @Nullable String descriptorSet;

  @Option(
      names = "--baseline",
      paramLabel = "FILE",
      description = "The file for a text baseline, which check compares with a later export.")
  @Nullable Path baseline;

  @Parameters(
      paramLabel = "CLASS",
      arity = "1..*",
      description = "A class's full name, or - to read names from standard input.")
  List<String> arguments = List.of();

  @Override
  public Integer call() throws IOException {
    if (folder == null && descriptorSet == null && baseline == null) {
      throw Refusal.wrongCall(
          "no output is specified; give --out DIR, --descriptor-set FILE or --baseline FILE");
    }
    OutputFiles files = new OutputFiles();
    Schema schema;
    ExportPlan plan = null;
    try (URLClassLoader loader = classes.open()) {
      List<String> names = names();
      schema = classes.schema(loader, supplier, names);
      if (folder != null) {
        RootClasses roots =
            new RootClasses(
                names.stream().map(name -> classes.load(loader, name).getName()).toList(), loader);
        plan = new ExportPlan(folder, roots::continues);
        plan.export(roots.exportName(), schema.toProtoFiles());
        plan.backups.forEach(files::addSilently);
        plan.protos.forEach(files::add);
        files.addSilently(plan.recordFile(), plan.recordBytes());
      }
    }
    if (Terminal.STANDARD_STREAM.equals(descriptorSet)) {
      terminal().write(schema.toDescriptorSet());
    } else if (descriptorSet != null) {
      files.add(Path.of(descriptorSet), schema.toDescriptorSet());
    }
    if (baseline != null) {
      files.add(baseline, schema.toBaseline());
    }
    if (folder != null || baseline != null || !Terminal.STANDARD_STREAM.equals(descriptorSet)) {
      terminal().say("wrote " + files.write());
    }
    if (folder != null && plan != null) {
      tidy(folder, plan);
    }
    return 0;
  }

  private void tidy(Path out, ExportPlan plan) throws IOException {
    for (Path file : plan.stale) {
      Files.delete(file);
      terminal().say("removed " + file + ", which is no longer exported");
    }
    plan.warnings.forEach(terminal()::say);
    // A file that no record lists may be stale too, but it may also be the user's own.
    try (Stream<Path> all = Files.walk(out)) {
      all.filter(file -> file.toString().endsWith(".proto"))
          .filter(
              file -> !plan.knows(out.relativize(file).toString().replace(File.separatorChar, '/')))
          .findFirst()
          .ifPresent(
              file -> terminal().say(file + " is not from this export; remove it if it is stale"));
    } catch (UncheckedIOException unreadableFolder) {
      // The export itself is complete.
    }
  }

  private List<String> names() throws IOException {
    List<String> names = new ArrayList<>();
    for (String argument : arguments) {
      boolean piped = argument.equals(Terminal.STANDARD_STREAM);
      String text =
          piped ? SavedText.decode(terminal().read(argument), Terminal.nameOf(argument)) : argument;
      Stream.of(text.split("(?U)[\\s,]+", -1)).filter(name -> !name.isEmpty()).forEach(names::add);
    }
    if (names.isEmpty()) {
      throw Refusal.wrongCall("no class is named; give one, such as com.example.Order");
    }
    return names;
  }
}
