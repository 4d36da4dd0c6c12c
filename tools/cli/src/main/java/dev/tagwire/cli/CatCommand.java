package dev.tagwire.cli;

import dev.tagwire.DecodeException;
import dev.tagwire.EncodeException;
import dev.tagwire.Problem;
import dev.tagwire.json.Json;
import dev.tagwire.log.Damage;
import dev.tagwire.log.LogIterator;
import dev.tagwire.log.LogReader;
import dev.tagwire.log.RecordLog;
import dev.tagwire.log.internal.LogPosition;
import dev.tagwire.schema.DynamicMessage;
import dev.tagwire.schema.MessageType;
import dev.tagwire.schema.Schema;
import dev.tagwire.schema.internal.dynamic.MessageConverter;
import dev.tagwire.schema.internal.dynamic.MessageValues;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "cat",
    description = "Prints a record log as JSON Lines, using the schemas stored in it.",
    footer = {"%nExample:", "  tagwire cat --from 1000 --limit 10 orders.log"})
final class CatCommand extends Subcommand {
  @Option(
      names = "--from",
      paramLabel = "N",
      description =
          "The first record to print. Records are numbered from 0, and -N is the Nth record from the end.")
  long from;

  @Option(
      names = "--limit",
      paramLabel = "N",
      description = "The maximum number of records to print.")
  long limit = Long.MAX_VALUE;

  @Option(names = "--follow", description = "Wait at the end for more records.")
  boolean follow;

  @Option(names = "--skip-damage", description = "Continue after damage, and report what is lost.")
  boolean skipDamage;

  @Option(
      names = "--schema",
      paramLabel = "S",
      description = "A schema for the types in an Any. It may be repeated.")
  List<String> anySchemas = new ArrayList<>();

  @Option(
      names = "--redacted",
      description = "Print a marker in place of each field that has debug_redact.")
  boolean redacted;

  @Mixin SchemaReader schemaReader = new SchemaReader();

  @Parameters(paramLabel = "LOG", description = "A record log, or - for standard input.")
  String file = "";

  private final Map<MessageType, Json<DynamicMessage>> printers = new HashMap<>();
  private @Nullable Schema anyTypes;
  private boolean damaged;
  private boolean warned;

  @Override
  public Integer call() throws IOException, InterruptedException {
    if (limit < 0) {
      throw Refusal.wrongCall("--limit: " + limit + " is negative; give a count of records");
    }
    if (follow && LogInput.isPipe(file)) {
      throw Refusal.wrongCall("--follow cannot follow a pipe; name the log's file");
    }
    if (!anySchemas.isEmpty()) {
      anyTypes = schemaReader.read(terminal(), anySchemas, null).schema();
    }
    try (LogInput input = LogInput.of(terminal(), file)) {
      try (LogReader<DynamicMessage> log = RecordLog.read(input.path());
          FileChannel channel = FileChannel.open(input.path())) {
        print(input, channel, skipDamage ? log.skipDamage(damage -> report(input, damage)) : log);
      } catch (IOException | UncheckedIOException | DecodeException e) {
        throw input.refusal(e);
      }
    }
    return damaged ? Refusal.BAD_DATA : 0;
  }

  private void report(LogInput input, Damage damage) {
    damaged = true;
    terminal().say(input.name() + ": " + damage);
  }

  private void print(LogInput input, FileChannel channel, LogReader<DynamicMessage> log)
      throws IOException {
    // Ignore damage while counting, because reading the records reports it.
    long first = from >= 0 ? from : Math.max(0, log.skipDamage(later -> {}).count() + from);
    LogIterator<DynamicMessage> records = log.from(first).iterator();
    for (long printed = 0; printed < limit && hasNext(records, channel); printed++) {
      try {
        terminal().println(json(records.next()));
      } catch (EncodeException e) {
        long number = LogPosition.parse(records.position()).record() - 1;
        throw Refusal.badData(
            input.name()
                + ": record "
                + number
                + " cannot be printed as JSON (--from "
                + (number + 1)
                + " continues after it): "
                + (e.problem().kind() == Problem.Kind.UNKNOWN_TYPE
                    ? e.problem().withAdvice("add its file with --schema")
                    : e.problem()));
      }
    }
  }

  private boolean hasNext(LogIterator<DynamicMessage> records, FileChannel file) {
    while (terminal().isOpen() && !records.hasNext()) {
      if (!follow) {
        return false;
      }
      terminal().flush();
      terminal().probe(file);
      records.await(Duration.ofMillis(250));
    }
    return terminal().isOpen();
  }

  private String json(DynamicMessage record) {
    if (!warned
        && MessageConverter.of(record.type()).inspect(record, MessageValues::holdsUnknown)) {
      warned = true;
      terminal().say("the log has fields that their writer did not know, which JSON leaves out");
    }
    return printers.computeIfAbsent(record.type(), this::printerOf).encode(record);
  }

  private Json<DynamicMessage> printerOf(MessageType type) {
    Json<DynamicMessage> json = redacted ? Json.of(type).redacted() : Json.of(type);
    return anyTypes == null ? json : json.withAnyTypes(anyTypes);
  }
}
