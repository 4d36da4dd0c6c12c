package dev.tagwire.cli;

import dev.tagwire.schema.MessageType;
import dev.tagwire.schema.internal.descriptor.ProtoNames;
import dev.tagwire.schema.internal.dynamic.NameSuggestions;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that say which message some data holds. */
final class MessageOptions {
  /** The forms of text. */
  enum Form {
    JSON,
    TEXT
  }

  /**
   * The line that stands for an empty message in delimited text. It is a comment, so any parser
   * reads it as an empty message.
   */
  static final String EMPTY_MESSAGE = "# empty message";

  private static final int LISTED = 8;

  @Mixin SchemaReader reader = new SchemaReader();

  @Option(
      names = "--schema",
      required = true,
      paramLabel = "S",
      description = "The schema: " + SchemaReader.FORMS + " It may be repeated.")
  List<String> inputs = new ArrayList<>();

  @Option(
      names = "--type",
      paramLabel = "T",
      description =
          "The name of the message type. Omit it if the schema has only one message that no other message contains.")
  @Nullable String typeName;

  @Option(
      names = "--delimited",
      description =
          "The bytes are a series of messages, each preceded by its length. The text or JSON has one message on each line.")
  boolean delimited;

  /**
   * Reads the schema and returns the selected message type. {@code files} are the command's other
   * inputs.
   */
  MessageType type(Terminal terminal, String... files) throws IOException, InterruptedException {
    if (Stream.concat(inputs.stream(), Stream.of(files))
            .filter(Terminal.STANDARD_STREAM::equals)
            .count()
        > 1) {
      throw Refusal.wrongCall(
          "only one input can come from standard input; name a file for the other");
    }
    SchemaReader.Result read = reader.read(terminal, inputs, null);
    List<MessageType> roots = read.schema().roots();
    List<MessageType> named =
        roots.stream().filter(type -> read.namedFiles().contains(type.fileName())).toList();
    roots = named.isEmpty() ? roots : named;
    if (typeName == null) {
      return only(
          roots,
          roots.isEmpty() ? read.schema().messages() : roots,
          "the schema has " + roots.size() + " messages that no other message contains");
    }
    String name = typeName.replaceFirst("^\\.", "");
    List<MessageType> all =
        read.schema().messages().stream().filter(type -> !type.isMapEntry()).toList();
    List<MessageType> matches =
        all.stream().filter(type -> type.fullName().endsWith("." + name)).toList();
    return read.schema()
        .message(name)
        .orElseGet(
            () ->
                matches.isEmpty()
                    ? unknown(name, all)
                    : only(matches, matches, "several messages are called " + name));
  }

  private static MessageType unknown(String name, List<MessageType> all) {
    List<String> names =
        all.stream()
            .map(
                type ->
                    name.contains(".") ? type.fullName() : ProtoNames.simpleName(type.fullName()))
            .toList();
    throw Refusal.wrongCall(
        "--type: the schema has no message '" + name + "'; " + NameSuggestions.advice(name, names));
  }

  private static MessageType only(
      List<MessageType> found, List<MessageType> choices, String problem) {
    if (found.size() == 1) {
      return found.get(0);
    }
    String names =
        choices.stream().limit(LISTED).map(MessageType::fullName).collect(Collectors.joining(", "));
    throw Refusal.wrongCall(
        problem + "; choose with --type from " + names + (choices.size() > LISTED ? ", ..." : ""));
  }
}
