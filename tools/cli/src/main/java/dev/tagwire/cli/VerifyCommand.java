package dev.tagwire.cli;

import dev.tagwire.log.Compression;
import dev.tagwire.log.internal.Audit;
import dev.tagwire.log.internal.LogFile;
import dev.tagwire.log.internal.RecordSchema;
import dev.tagwire.log.internal.Salvage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.LongConsumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "verify",
    description = "Checks every block of a record log, and prints its counts, sizes and schemas.",
    footer = {"%nExample:", "  tagwire verify --salvage rescued.log orders.log"})
final class VerifyCommand extends Subcommand {
  @Option(
      names = "--salvage",
      paramLabel = "OUT",
      description = "Copy what is intact to a new log.")
  @Nullable Path salvage;

  @Parameters(paramLabel = "LOG", description = "A record log, or - for standard input.")
  String file = "";

  @Override
  public Integer call() throws IOException {
    if (salvage != null) {
      checkTarget(salvage);
    }
    try (LogInput input = LogInput.of(terminal(), file)) {
      try (LogFile log = LogFile.forAudit(input.path())) {
        Audit audit = audit(log);
        printCounts(audit);
        audit.records.forEach(this::printSchema);
        if (audit.damages > 0 && salvage == null) {
          terminal()
              .say(input.name() + ": the log is damaged; copy what is intact with --salvage OUT");
        }
        return audit.damages > 0 ? Refusal.BAD_DATA : 0;
      } catch (Salvage.Unwritten e) {
        throw Refusal.unfinished(String.valueOf(e.getMessage()));
      } catch (IOException e) {
        throw input.refusal(e);
      }
    }
  }

  private static void checkTarget(Path target) {
    if (target.toString().equals(Terminal.STANDARD_STREAM)
        || Files.exists(target, LinkOption.NOFOLLOW_LINKS)) {
      throw Refusal.wrongCall(target + ": --salvage writes only a new file; choose another name");
    }
    if (!Files.isDirectory(Objects.requireNonNull(target.toAbsolutePath().getParent()))) {
      throw Refusal.wrongCall(target + ": its folder does not exist; check the path");
    }
  }

  private Audit audit(LogFile log) throws IOException {
    try (Progress progress = new Progress(terminal())) {
      Audit audit =
          new Audit(
              log,
              damage -> {
                progress.clear();
                terminal().println(damage.toString());
              });
      LongConsumer shown = done -> progress.show(done, audit.size());
      if (salvage == null) {
        audit.run(shown);
      } else {
        audit.salvage(salvage, shown);
      }
      return audit;
    }
  }

  private void printCounts(Audit audit) {
    long records = audit.records.values().stream().mapToLong(Long::longValue).sum();
    String blocks =
        audit.blocks.entrySet().stream()
            .map(
                entry ->
                    entry.getValue()
                        + " "
                        + (entry.getKey() == Compression.NONE
                            ? "uncompressed"
                            : entry.getKey().name().toLowerCase(Locale.ROOT)))
            .collect(Collectors.joining(", "));
    line("records", records + " intact");
    line("blocks", blocks.isEmpty() ? "0" : blocks);
    line("file", audit.size() + " bytes");
    line("data", audit.rawBytes + " bytes, stored in " + audit.storedBytes);
    line(
        "damage",
        audit.damages == 0 ? "none" : audit.damages + (audit.damages == 1 ? " place" : " places"));
    if (audit.tornBytes() > 0) {
      line("tail", audit.tornBytes() + " bytes are torn or still being written");
    }
    if (audit.unopened > 0) {
      line(
          "large",
          audit.unopened
              + " of the blocks are larger than the size limit, so only their checksums were checked");
    }
    if (salvage != null) {
      line("salvage", records + " records copied to " + salvage);
    }
  }

  private void line(String label, String value) {
    terminal().println("%-9s%s".formatted(label + ":", value));
  }

  private void printSchema(Optional<RecordSchema> schema, long records) {
    terminal().println("");
    line(
        "schema",
        schema.map(one -> one.type().fullName()).orElse("lost to earlier damage")
            + ", for "
            + records
            + " of the records");
    schema.ifPresent(
        one ->
            one.schema()
                .toProtoFiles()
                .forEach(
                    (path, text) ->
                        terminal()
                            .println(
                                ("\n// " + path + "\n" + text.strip())
                                    .replaceAll("[\\p{Cc}&&[^\\n]]", "?"))));
  }
}
