package dev.tagwire.cli;

import dev.tagwire.schema.internal.dynamic.Limits;
import dev.tagwire.schema.internal.dynamic.SavedText;
import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "inspect",
    description = "Shows any Protobuf bytes as a tree, without a schema.",
    footer = {
      "%nExamples:",
      "  tagwire inspect order.pb",
      "  echo 08 96 01 | tagwire inspect --hex -"
    })
final class InspectCommand extends Subcommand {
  @Option(names = "--hex", description = "The input is hex text.")
  boolean hex;

  @Option(names = "--base64", description = "The input is base64 text.")
  boolean base64;

  @Option(
      names = "--delimited",
      description = "The input is a series of messages, each preceded by its length.")
  boolean delimited;

  @Option(names = "--full", description = "Do not shorten long values.")
  boolean full;

  @Parameters(
      paramLabel = "FILE",
      description =
          "A file, gzipped or not, or - for standard input. With --hex or --base64, it may be the text itself.")
  String file = "";

  @Override
  public Integer call() throws IOException {
    if (hex && base64) {
      throw Refusal.wrongCall("--hex and --base64 cannot be used together; remove one");
    }
    try (DecompressedInput source = new DecompressedInput(open())) {
      String fault = delimited ? showFrames(source) : showWhole(source);
      // Report a decompression error first, because it causes any other error.
      fault = source.fault() != null ? source.fault() : fault;
      if (fault != null) {
        throw Refusal.badData(Terminal.nameOf(file) + ": " + fault);
      }
      if (source.position() == 0) {
        terminal().say(Terminal.nameOf(file) + ": the input is empty");
      }
    }
    return 0;
  }

  private InputStream open() throws IOException {
    if (!hex && !base64) {
      return terminal().open(file);
    }
    boolean literal =
        file.matches(hex ? "[\\p{XDigit}xX\\\\\\s,:-]+" : "[\\w+/=\\s-]+")
            && !file.equals(Terminal.STANDARD_STREAM)
            && !new File(file).exists();
    String text = literal ? file : SavedText.decode(terminal().read(file), Terminal.nameOf(file));
    if (literal) {
      terminal().say("no file has that name, so the argument itself is read");
      file = "the argument";
    }
    String name = Terminal.nameOf(file);
    return new ByteArrayInputStream(
        hex ? ByteText.fromHex(text, name) : ByteText.fromBase64(text, name));
  }

  private @Nullable String showWhole(DecompressedInput source) throws IOException {
    byte[] message = source.readMessage();
    return message != null
        ? show(message, 0, 0)
        : Refusal.pastTheLimit()
            + "; add --delimited if it is a series of messages, or inspect only its start";
  }

  /** Prints a message. Returns the error that stopped the printing, or null. */
  private @Nullable String show(byte[] message, long offset, int indent) {
    WireTree.Fault fault = new WireTree(terminal(), message, offset, full).show(indent);
    if (fault == null) {
      return null;
    }
    String hint = delimited ? " and delimited" : ", and " + likelyCause(message);
    return "%s (at byte %s); check that the input is whole%s"
        .formatted(fault.problem(), fault.offset(), hint);
  }

  private static String likelyCause(byte[] input) {
    String start = SavedText.preview(input, 1000);
    if (start.matches("[\\w+/=\\s-]+")) {
      return "whether it needs " + (start.matches("[\\p{XDigit}xX\\s]+") ? "--hex" : "--base64");
    }
    boolean isGrpc =
        input.length >= 5 && input[0] == 0 && ByteBuffer.wrap(input).getInt(1) <= input.length - 5;
    return isGrpc ? "remove the five bytes that gRPC puts first" : "whether it needs --delimited";
  }

  /** A damaged message does not hide the later ones, since its length says where they are. */
  private @Nullable String showFrames(DecompressedInput source) throws IOException {
    String firstFault = null;
    for (long index = 1; terminal().isOpen(); index++) {
      long start = source.position();
      int length = source.readLength();
      if (length < 0) {
        String advice = " (at byte " + start + "); check that the input is whole and delimited";
        boolean atEnd = source.position() == start;
        return firstFault != null || atEnd
            ? firstFault
            : "message " + index + " has no valid length" + advice;
      }
      WireTree.line(terminal(), start, 0, "message " + index + ", " + WireTree.bytes(length));
      long offset = source.position();
      int most = Limits.standard().maxBytes();
      byte[] message = source.read(Math.min(length, most + 1));
      if (message.length > most) {
        return "message %s: %s (at byte %s); check that the input is delimited"
            .formatted(index, Refusal.pastTheLimit(), start);
      }
      String fault = show(message, offset, 1);
      if (message.length < length) {
        fault =
            "it has only %s of its %s (at byte %s); check that the input is whole and delimited"
                .formatted(message.length, WireTree.bytes(length), source.position());
      }
      firstFault =
          firstFault == null && fault != null ? "message " + index + ": " + fault : firstFault;
      if (source.mayWait()) {
        terminal().flush();
      }
    }
    return firstFault;
  }
}
