package dev.tagwire.cli;

import dev.tagwire.schema.Difference;
import dev.tagwire.schema.DynamicMessage;
import dev.tagwire.schema.MessageType;
import dev.tagwire.schema.internal.dynamic.MappedViews;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    name = "diff",
    description = "Prints each path where two messages differ, and exits with 1 if there is one.",
    footer = {
      "%nExample:",
      "  tagwire diff --schema shop.proto --type shop.Order before.pb after.pb"
    })
final class DiffCommand extends Subcommand {
  @Mixin MessageOptions options = new MessageOptions();

  @Parameters(
      index = "0",
      paramLabel = "FIRST",
      description = "A file of Protobuf bytes, gzipped or not, or - for standard input.")
  String firstFile = "";

  @Parameters(index = "1", paramLabel = "SECOND", description = "The file to compare it with.")
  String secondFile = "";

  @Override
  public Integer call() throws IOException, InterruptedException {
    MessageType type = options.type(terminal(), firstFile, secondFile);
    boolean differ = false;
    try (MessageReader first = new MessageReader(terminal(), firstFile, type, options.delimited);
        MessageReader second = new MessageReader(terminal(), secondFile, type, options.delimited)) {
      for (long number = 1; terminal().isOpen(); number++) {
        List<String> lines = compare(first.next(), second.next());
        if (lines == null) {
          break;
        }
        String head = options.delimited ? "message " + number + ": " : "";
        lines.forEach(line -> terminal().println(head + line));
        differ |= !lines.isEmpty();
      }
    }
    return differ ? Refusal.BAD_DATA : 0;
  }

  /** Returns the lines to print for two messages, or null once both inputs have ended. */
  private static @Nullable List<String> compare(
      @Nullable DynamicMessage first, @Nullable DynamicMessage second) {
    if (first != null && second != null) {
      return MappedViews.of(Difference.between(first, second), Difference::toString);
    }
    return first == null && second == null
        ? null
        : List.of(
            Objects.toString(first, "(absent)") + " -> " + Objects.toString(second, "(absent)"));
  }
}
