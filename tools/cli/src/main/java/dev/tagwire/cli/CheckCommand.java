package dev.tagwire.cli;

import dev.tagwire.DefinitionException;
import dev.tagwire.plugins.Verdict;
import dev.tagwire.schema.Change;
import dev.tagwire.schema.Compatibility;
import dev.tagwire.schema.Schema;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "check",
    description =
        "Lists the changes between two schemas, and exits with 1 if one breaks the binary format.",
    footer = {"%nExample:", "  tagwire check released/shop.proto proto/shop.proto"})
final class CheckCommand extends Subcommand {
  @Mixin SchemaReader reader = new SchemaReader();

  @Option(names = "--json", description = "Also fail on a change that breaks only JSON.")
  boolean json;

  @Option(
      names = "--readers",
      paramLabel = "new|old|both",
      description = "Whose breaks fail the check. The default is both.")
  String readersName = "both";

  @Parameters(
      index = "0",
      paramLabel = "OLD",
      description = "The released schema: a baseline, " + SchemaReader.FORMS)
  String older = "";

  @Parameters(
      index = "1",
      paramLabel = "NEW",
      description = "The changed schema, in any of those forms.")
  String newer = "";

  @Override
  public Integer call() throws IOException, InterruptedException {
    if (older.equals(Terminal.STANDARD_STREAM) && newer.equals(older)) {
      throw Refusal.wrongCall(
          "only one schema can come from standard input; name a file for the other");
    }
    Verdict verdict =
        Verdict.of(readersName, json)
            .orElseThrow(
                () -> Refusal.wrongCall("--readers " + Verdict.unknownReaders(readersName)));
    Terminal terminal = terminal();
    List<Change> changes;
    Schema released = reader.read(terminal, List.of(older), newer).schema();
    Schema changed = reader.read(terminal, List.of(newer), older).schema();
    try {
      changes = Compatibility.check(released, changed);
    } catch (DefinitionException tooMuchWork) {
      throw Refusal.unfinished(String.valueOf(tooMuchWork.getMessage()));
    }
    changes.forEach(change -> terminal.println(change.toString()));
    long wire = changes.stream().filter(Change::breaksWire).count();
    long jsonOnly =
        changes.stream()
            .filter(change -> change.breaks().equals(Set.of(Change.Party.JSON)))
            .count();
    terminal.say(
        "changes that break the binary format: %s, only JSON: %s; warnings: %s"
            .formatted(wire, jsonOnly, changes.size() - wire - jsonOnly));
    if (verdict.readers() != Change.Readers.BOTH) {
      terminal.say(
          "changes that fail with --readers %s: %s"
              .formatted(readersName, changes.stream().filter(verdict::fails).count()));
    }
    return changes.stream().anyMatch(verdict::fails) ? Refusal.BAD_DATA : 0;
  }
}
