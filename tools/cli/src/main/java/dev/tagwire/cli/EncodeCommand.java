package dev.tagwire.cli;

import dev.tagwire.DecodeException;
import dev.tagwire.EncodeException;
import dev.tagwire.Varints;
import dev.tagwire.cli.MessageOptions.Form;
import dev.tagwire.json.Json;
import dev.tagwire.schema.MessageType;
import dev.tagwire.schema.TextFormat;
import java.io.IOException;
import java.io.Reader;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "encode",
    description = "Converts the text format or JSON to Protobuf bytes.",
    footer = {
      "%nExample:",
      "  tagwire encode --schema shop.proto --type shop.Order order.json > order.pb"
    })
final class EncodeCommand extends Subcommand {
  @Mixin MessageOptions options = new MessageOptions();

  @Option(
      names = "--from",
      paramLabel = "json|text",
      description =
          "The input format. The default is json for input that starts with a brace or is named *.json or *.jsonl, and text otherwise.")
  @Nullable Form form;

  @Parameters(paramLabel = "FILE", description = "A file, gzipped or not, or - for standard input.")
  String file = "";

  private boolean metEmptyLine;

  @Override
  public Integer call() throws IOException, InterruptedException {
    MessageType type = options.type(terminal(), file);
    if (form == null && file.matches("(?i).*\\.(nd)?jsonl?(\\.gz)?")) {
      form = Form.JSON;
    }
    try (TextLines lines = new TextLines(terminal(), file)) {
      if (options.delimited) {
        encodeLines(type, lines);
      } else {
        terminal().write(encodeWhole(type, lines));
      }
    }
    return 0;
  }

  private boolean isJson(String start) {
    return form == null ? start.stripLeading().startsWith("{") : form == Form.JSON;
  }

  /**
   * Encodes one message for each line. In JSON, an empty line is skipped. In the text format, it
   * may be an empty message or a mistake, so it is an error unless the user has passed {@code
   * --from text}.
   */
  private void encodeLines(MessageType type, TextLines lines) throws IOException {
    boolean takesEmptyLines = form == Form.TEXT;
    long firstEmptyLine = 0;
    for (String line; terminal().isOpen() && (line = lines.next()) != null; ) {
      if (form != Form.JSON && isComment(line)) {
        continue;
      }
      boolean skipped = line.isBlank() && !takesEmptyLines;
      if (!skipped) {
        form = isJson(line) ? Form.JSON : Form.TEXT;
      } else if (firstEmptyLine == 0) {
        firstEmptyLine = lines.number();
      }
      if (form == Form.TEXT && firstEmptyLine > 0) {
        throw Refusal.badData(
            "%s: line %d is empty; remove it, or give --from text if each empty line is an empty message"
                .formatted(Terminal.nameOf(file), firstEmptyLine));
      }
      if (!skipped) {
        writeLine(type, line, lines.number());
      }
    }
    if (form == null && firstEmptyLine > 0) {
      terminal().say("all lines are empty; with --from text, each is an empty message");
    }
  }

  private static boolean isComment(String line) {
    return line.stripLeading().startsWith("#")
        && !line.strip().equals(MessageOptions.EMPTY_MESSAGE);
  }

  private void writeLine(MessageType type, String line, long number) {
    writeFrame(encodeLine(type, line, number));
    // Warn once, because the empty line may be unintended.
    if (line.isBlank() && !metEmptyLine) {
      metEmptyLine = true;
      terminal()
          .say(
              Terminal.nameOf(file)
                  + ": line "
                  + number
                  + " is empty, and each such line is an empty message; remove any that you did not intend");
    }
  }

  private void writeFrame(byte[] message) {
    ByteBuffer length = ByteBuffer.allocate(Varints.sizeOf(message.length));
    Varints.write(length, message.length);
    terminal().write(length.array());
    terminal().write(message);
  }

  private byte[] encodeWhole(MessageType type, TextLines lines) throws IOException {
    String start = lines.preview();
    try (Reader text = lines.reader()) {
      return (isJson(start) ? Json.of(type).decode(text) : TextFormat.of(type).decode(text))
          .toByteArray();
    } catch (DecodeException | EncodeException e) {
      throw refusal(Refusal.withOptions(e), start, "");
    }
  }

  private byte[] encodeLine(MessageType type, String text, long line) {
    boolean json = form == Form.JSON;
    try {
      return (json ? Json.of(type).decode(text) : TextFormat.of(type).decode(text)).toByteArray();
    } catch (DecodeException | EncodeException e) {
      String problem =
          e instanceof DecodeException decoding
              ? Refusal.at(Refusal.withOptions(e.problem()), place(text, line, decoding.offset()))
              : Refusal.withOptions(e);
      boolean mayContinue = json && !text.strip().endsWith("}");
      throw refusal(
          problem, text, mayContinue ? "; --delimited needs each message on one line" : "");
    }
  }

  private Refusal refusal(String problem, String start, String hint) {
    boolean isBinary = start.chars().limit(200).anyMatch(c -> c < '\t');
    return Refusal.badData(
        Terminal.nameOf(file)
            + ": "
            + problem
            + (isBinary ? "; for Protobuf bytes, use tagwire decode" : hint));
  }

  /** The parser saw one line alone, so it does not know that line's number in the file. */
  private static String place(String text, long line, int offset) {
    return "line "
        + line
        + ", column "
        + (text.codePointCount(0, Math.min(offset, text.length())) + 1);
  }
}
