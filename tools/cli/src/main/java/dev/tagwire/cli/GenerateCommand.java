package dev.tagwire.cli;

import dev.tagwire.Codecs;
import dev.tagwire.generator.ClassFolder;
import dev.tagwire.generator.Generator;
import dev.tagwire.generator.OutputFolder;
import java.io.IOException;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "generate",
    description = "Checks the annotated classes in a folder, and writes their codecs.",
    footer = {
      "%nExamples:",
      "  tagwire generate --classpath 'lib/*' classes",
      "  tagwire generate --final --out release classes"
    })
final class GenerateCommand extends Subcommand {
  @Mixin UserClasses classes = new UserClasses();

  @Option(
      names = "--codecs",
      paramLabel = "CLASS",
      description = "A Supplier<Codecs> for a configuration that you use. It may be repeated.")
  List<String> suppliers = new ArrayList<>();

  @Option(
      names = "--exclude",
      paramLabel = "NAME",
      description = "A class to leave out; * stands for any text. It may be repeated.")
  List<String> excludes = new ArrayList<>();

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description =
          "Writes the classes and their codecs to this folder, and leaves the input alone.")
  @Nullable Path out;

  @Option(
      names = "--final",
      description = "Writes codecs that do not check whether a class has changed. It needs --out.")
  boolean isFinal;

  @Parameters(
      paramLabel = "CLASSES",
      arity = "1..*",
      description = "The folder that the compiler wrote to. With --out, there may be several.")
  List<Path> folders = new ArrayList<>();

  @Override
  public Integer call() throws IOException {
    checkCall();
    try (URLClassLoader loader = classes.open(folders.toArray(Path[]::new))) {
      List<Codecs> configurations =
          suppliers.stream().map(name -> classes.supplied(loader, name)).toList();
      long codecs =
          Generator.generate(
              new ClassFolder(folders, loader, excludes), configurations, output(), isFinal);
      terminal()
          .say(
              codecs == 0
                  ? folders.get(0) + " has no annotated classes"
                  : "wrote "
                      + codecs
                      + (codecs == 1 ? " codec" : " codecs")
                      + " to "
                      + (out != null ? out : folders.get(0)));
    }
    return 0;
  }

  /**
   * The way from the output to the input names the module, since it stays the same when a checkout
   * moves.
   */
  private @Nullable OutputFolder output() {
    if (out == null) {
      return null;
    }
    Path from = out.toAbsolutePath().normalize();
    Path to = folders.get(0).toAbsolutePath().normalize();
    OutputFolder output =
        new OutputFolder(
            out,
            (Objects.equals(from.getRoot(), to.getRoot()) ? from.relativize(to) : to).toString());
    try {
      output.checkApartFrom(folders);
    } catch (IOException e) {
      throw Refusal.wrongCall(String.valueOf(e.getMessage()));
    }
    return output;
  }

  private void checkCall() {
    for (Path folder : folders) {
      if (!Files.isDirectory(folder)) {
        throw Refusal.wrongCall(
            folder + ": no such folder; name the one that holds the compiled classes");
      }
    }
    if (out == null && isFinal) {
      throw Refusal.wrongCall(
          "--final needs a folder that no compiler writes to; name one with --out");
    }
    if (out == null && folders.size() > 1) {
      throw Refusal.wrongCall("several folders need one for the result; name it with --out");
    }
  }
}
