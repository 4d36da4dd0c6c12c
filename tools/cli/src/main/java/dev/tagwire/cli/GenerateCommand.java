package dev.tagwire.cli;

import dev.tagwire.Codecs;
import dev.tagwire.internal.build.ClassFolder;
import dev.tagwire.internal.build.Generator;
import java.io.IOException;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "generate",
    description = "Checks the annotated classes in a folder, and writes their codecs into it.",
    footer = {"%nExample:", "  tagwire generate --classpath 'lib/*' build/classes/java/main"})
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

  @Parameters(paramLabel = "DIR", description = "The folder that the compiler wrote to.")
  String folder = "";

  @Override
  public Integer call() throws IOException {
    Path path = Path.of(folder);
    if (!Files.isDirectory(path)) {
      throw Refusal.wrongCall(
          folder + ": no such folder; name the one that holds the compiled classes");
    }
    try (URLClassLoader loader = classes.open(path)) {
      List<Codecs> configurations =
          suppliers.stream().map(name -> classes.supplied(loader, name)).toList();
      long codecs = Generator.generate(new ClassFolder(path, loader, excludes), configurations);
      terminal()
          .say(
              codecs == 0
                  ? folder + " has no annotated classes"
                  : "wrote " + codecs + (codecs == 1 ? " codec" : " codecs") + " to " + folder);
    }
    return 0;
  }
}
