package dev.tagwire.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tagwire.EncodeException;
import dev.tagwire.cli.MessageOptions.Form;
import dev.tagwire.json.Json;
import dev.tagwire.schema.DynamicMessage;
import dev.tagwire.schema.MessageType;
import dev.tagwire.schema.TextFormat;
import dev.tagwire.schema.internal.dynamic.MessageConverter;
import dev.tagwire.schema.internal.dynamic.MessageValues;
import java.io.IOException;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "decode",
    description = "Prints Protobuf bytes as text or as JSON.",
    footer = {
      "%nExample:",
      "  tagwire decode --schema shop.proto --type shop.Order --to json order.pb"
    })
final class DecodeCommand extends Subcommand {
  @Mixin MessageOptions options = new MessageOptions();

  @Option(
      names = "--to",
      paramLabel = "json|text",
      description = "The output format. The default is text, or json with --delimited.")
  @Nullable Form form;

  @Option(
      names = "--redacted",
      description = "Print a marker in place of each field that has debug_redact.")
  boolean redacted;

  @Parameters(paramLabel = "FILE", description = "A file, gzipped or not, or - for standard input.")
  String file = "";

  private boolean warned;

  @Override
  public Integer call() throws IOException, InterruptedException {
    Terminal terminal = terminal();
    MessageType type = options.type(terminal, file);
    Function<DynamicMessage, String> printer = printer(type);
    try (MessageReader reader = new MessageReader(terminal, file, type, options.delimited)) {
      for (DynamicMessage message; terminal.isOpen() && (message = reader.next()) != null; ) {
        try {
          terminal.write(printer.apply(message).getBytes(UTF_8));
        } catch (EncodeException e) {
          throw reader.refusal(Refusal.withOptions(e));
        }
      }
    }
    return 0;
  }

  private static String lineOf(String text) {
    return (text.isEmpty() ? MessageOptions.EMPTY_MESSAGE : text) + "\n";
  }

  private Function<DynamicMessage, String> printer(MessageType type) {
    if (form == Form.TEXT || (form == null && !options.delimited)) {
      TextFormat<DynamicMessage> lines =
          redacted ? TextFormat.of(type).redacted() : TextFormat.of(type);
      TextFormat<DynamicMessage> text = options.delimited ? lines.singleLine() : lines;
      return options.delimited ? message -> lineOf(text.encode(message)) : text::encode;
    }
    Json<DynamicMessage> compact = redacted ? Json.of(type).redacted() : Json.of(type);
    Json<DynamicMessage> json = options.delimited ? compact : compact.pretty();
    return message -> {
      if (!warned && MessageConverter.of(type).inspect(message, MessageValues::holdsUnknown)) {
        warned = true;
        terminal().say("the input has unknown fields, which JSON leaves out; --to text shows them");
      }
      return json.encode(message) + "\n";
    };
  }
}
