package dev.tagwire.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/** The {@code tagwire} command. */
@Command(
    name = "tagwire",
    description = "Works with Protobuf bytes, schemas and record logs.",
    subcommands = {
      InspectCommand.class,
      DecodeCommand.class,
      EncodeCommand.class,
      DiffCommand.class,
      ExportCommand.class,
      ImportCommand.class,
      CheckCommand.class,
      GenerateCommand.class,
      CatCommand.class,
      VerifyCommand.class
    },
    footer = {
      "%nExample:",
      "  tagwire inspect order.pb",
      "%nThe exit code is 0 for success, 1 for bad data or a finding such as a difference, 2 for a usage error, and 3 if the command could not finish, as when it ran out of memory."
    })
public final class Main implements Callable<Integer> {
  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = ScopeType.INHERIT,
      description = "Show this help.")
  boolean help;

  @Option(
      names = {"-V", "--version"},
      versionHelp = true,
      description = "Show the version.")
  boolean version;

  final Terminal terminal;

  private Main(Terminal terminal) {
    this.terminal = terminal;
  }

  /** Runs a command, and exits with its code. */
  public static void main(String[] args) {
    System.exit(run(System.in, new FileOutputStream(FileDescriptor.out), System.err, args));
  }

  /** Runs a command on other streams than the program's own, and returns its exit code. */
  public static int run(InputStream in, OutputStream out, PrintStream err, String... args) {
    Terminal terminal = new Terminal(in, out, err);
    StringWriter help = new StringWriter();
    CommandLine command =
        new CommandLine(new Main(terminal))
            .setExpandAtFiles(false)
            .setCaseInsensitiveEnumValuesAllowed(true)
            .setOut(new PrintWriter(help))
            .setParameterExceptionHandler((wrong, ignored) -> report(terminal, Refusal.of(wrong)))
            .setExecutionExceptionHandler(
                (thrown, line, parsed) -> report(terminal, Refusal.of(thrown)));
    command
        .getCommandSpec()
        .version("tagwire " + Main.class.getPackage().getImplementationVersion());
    int code;
    try {
      code = command.execute(args);
      help.toString().lines().forEach(terminal::println);
    } catch (Error error) {
      code = report(terminal, Refusal.of(error));
    }
    return terminal.finish(code);
  }

  private static int report(Terminal terminal, Refusal refusal) {
    String.valueOf(refusal.getMessage()).lines().forEach(terminal::say);
    return refusal.exitCode;
  }

  @Override
  public Integer call() {
    throw Refusal.wrongCall("name a command, such as inspect or decode; see tagwire --help");
  }
}
