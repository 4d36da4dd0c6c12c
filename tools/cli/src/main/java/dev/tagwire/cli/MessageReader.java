package dev.tagwire.cli;

import dev.tagwire.DecodeException;
import dev.tagwire.Problem;
import dev.tagwire.schema.DynamicMessage;
import dev.tagwire.schema.MessageType;
import dev.tagwire.schema.internal.dynamic.Limits;
import dev.tagwire.schema.internal.dynamic.MessageConverter;
import dev.tagwire.schema.internal.dynamic.SavedText;
import java.io.Closeable;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Reads a file's one message, or its delimited ones in turn. */
final class MessageReader implements Closeable {
  private static final int MAX_BYTES = Limits.standard().maxBytes();

  private final Terminal terminal;
  private final String name;
  private final DecompressedInput source;
  private final MessageType type;
  private final boolean delimited;
  private long count;

  MessageReader(Terminal terminal, String file, MessageType type, boolean delimited)
      throws IOException {
    this.terminal = terminal;
    this.name = Terminal.nameOf(file);
    this.source = new DecompressedInput(terminal.open(file));
    this.type = type;
    this.delimited = delimited;
  }

  /** Returns the next message, or null at the end. */
  @Nullable DynamicMessage next() throws IOException {
    if (source.mayWait()) {
      terminal.flush();
    }
    count++;
    byte[] bytes = delimited ? frame() : count == 1 ? whole() : null;
    checkSource();
    try {
      return bytes == null ? null : type.decode(bytes);
    } catch (DecodeException e) {
      if (bytes == null || e.problem().kind() != Problem.Kind.MISSING_FIELD) {
        throw refusal(
            bytes != null && isText(bytes)
                ? "it is text, not Protobuf bytes; convert it with tagwire encode"
                : describe(e));
      }
      // Only warn, as protoc does, because the other fields are still worth seeing.
      terminal.say(String.valueOf(refusal(e.path() + " is required, but missing").getMessage()));
      return MessageConverter.of(type).decodeIncomplete(bytes);
    }
  }

  private static String describe(DecodeException e) {
    if (e.problem().kind() != Problem.Kind.MALFORMED) {
      return Refusal.withOptions(e);
    }
    String advice =
        "check that the input is one message of this type, and use --delimited if, and only if, its messages are preceded by their lengths";
    return Refusal.describe(e, e.problem().withAdvice(advice));
  }

  private static boolean isText(byte[] bytes) {
    return SavedText.preview(bytes, 200).matches("[\\P{Cc}\\s&&[^\\uFFFD]]{8,}.?");
  }

  private byte[] whole() throws IOException {
    byte[] bytes = source.readMessage();
    if (bytes == null) {
      throw refusal(
          Refusal.pastTheLimit()
              + "; add --delimited if it is a series of messages, or decode it in a Java program that raises maxMessageBytes");
    }
    return bytes;
  }

  private byte @Nullable [] frame() throws IOException {
    long start = source.position();
    int length = source.readLength();
    byte[] bytes = length < 0 || length > MAX_BYTES ? null : source.read(length);
    checkSource();
    if (source.position() == start || (bytes != null && bytes.length == length)) {
      return bytes;
    }
    String problem =
        length > MAX_BYTES
            ? Refusal.pastTheLimit()
            : length < 0 ? "its length is not valid" : "it is cut short";
    throw refusal(
        problem + " (at byte " + start + "); check that the input is whole and delimited");
  }

  private void checkSource() {
    String fault = source.fault();
    if (fault != null) {
      throw refusal(fault);
    }
  }

  /** Returns an error about the message that was read last. */
  Refusal refusal(String problem) {
    return Refusal.badData(name + ": " + (delimited ? "message " + count + ": " : "") + problem);
  }

  @Override
  public void close() throws IOException {
    source.close();
  }
}
