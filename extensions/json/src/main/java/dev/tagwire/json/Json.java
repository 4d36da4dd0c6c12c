package dev.tagwire.json;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tagwire.Codec;
import dev.tagwire.Serializer;
import dev.tagwire.internal.wire.TextReferences;
import dev.tagwire.schema.DynamicMessage;
import dev.tagwire.schema.MessageType;
import dev.tagwire.schema.Schema;
import dev.tagwire.schema.internal.dynamic.InputText;
import dev.tagwire.schema.internal.dynamic.MessageConverter;
import dev.tagwire.schema.internal.dynamic.WireDraft;
import dev.tagwire.schema.internal.export.Describer;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Reader;
import java.io.Writer;

/**
 * Converts the objects of one type to and from ProtoJSON, Protobuf's canonical JSON format.
 *
 * <pre>{@code
 * String json = Json.print(order);
 * Order copy = Json.parse(json, Order.class);
 *
 * Json<Order> pretty = Json.of(Order.class).pretty();
 * System.out.println(pretty.encode(order));
 * }</pre>
 *
 * <p>An instance is immutable and thread-safe. A method that sets an option returns a new instance.
 *
 * <p>Printing throws an {@link dev.tagwire.EncodeException} if it fails. Parsing throws a {@link
 * dev.tagwire.DecodeException} that gives the line, the column and the field's path. Both throw a
 * {@link dev.tagwire.DefinitionException} for a class that cannot be described as a {@link Schema}.
 *
 * <p>Unknown fields are not printed, because JSON cannot represent them.
 *
 * @param <T> the type of the messages
 */
public final class Json<T> {
  private final MessageConverter<T> binding;
  private final JsonOptions options;

  private Json(MessageConverter<T> binding, JsonOptions options) {
    this.binding = binding;
    this.options = options;
  }

  /** Prints an object or a {@link DynamicMessage} as JSON, on one line. */
  public static String print(Object message) {
    JsonPreload.run();
    return new Json<>(
            MessageConverter.ofValue(message, Describer::messageForText), JsonOptions.STANDARD)
        .encode(message);
  }

  /** Prints a value of the codec's type as JSON, on one line. */
  public static <T> String print(T message, Codec<T> codec) {
    return of(codec).encode(message);
  }

  /** Parses JSON into an object of the given class. */
  public static <T> T parse(String json, Class<T> type) {
    return of(type).decode(json);
  }

  /** Parses JSON into a value of the codec's type. The codec's limits apply. */
  public static <T> T parse(String json, Codec<T> codec) {
    return of(codec).decode(json);
  }

  /** Returns the JSON format for a class. */
  public static <T> Json<T> of(Class<T> type) {
    return of(Serializer.codec(type));
  }

  /** Returns the JSON format for a codec's type. It uses the codec's adapters and limits. */
  public static <T> Json<T> of(Codec<T> codec) {
    JsonPreload.run();
    return new Json<>(MessageConverter.of(codec, Describer::messageForText), JsonOptions.STANDARD);
  }

  /** Returns the JSON format for dynamic messages, which need no Java class. */
  public static Json<DynamicMessage> of(MessageType type) {
    JsonPreload.run();
    return new Json<>(MessageConverter.of(type), JsonOptions.STANDARD);
  }

  /** Returns a format that prints each value on a line of its own. */
  public Json<T> pretty() {
    return new Json<>(binding, options.with(JsonOptions.Flag.PRETTY));
  }

  /**
   * Returns a format that prints field names as the schema spells them, such as {@code post_code}
   * instead of {@code postCode}.
   */
  public Json<T> protoNames() {
    return new Json<>(binding, options.with(JsonOptions.Flag.PROTO_NAMES));
  }

  /**
   * Returns a format that also prints empty lists and maps, and fields with implicit presence that
   * hold their default value, such as 0.
   */
  public Json<T> printDefaults() {
    return new Json<>(binding, options.with(JsonOptions.Flag.PRINT_DEFAULTS));
  }

  /**
   * Returns a format that skips unknown fields and unknown enum constants when it parses. A map
   * entry that has an unknown constant is skipped as a whole. If the enum has a fallback constant,
   * an unknown constant is parsed as the fallback instead.
   */
  public Json<T> ignoreUnknownNames() {
    return new Json<>(binding, options.with(JsonOptions.Flag.IGNORE_UNKNOWN));
  }

  /**
   * Returns a format for logs, which prints the string {@code "[REDACTED]"} in place of each {@link
   * dev.tagwire.annotations.Redacted} field, also inside an {@code Any}. The JSON is not meant to
   * be parsed.
   */
  public Json<T> redacted() {
    return new Json<>(binding, options.with(JsonOptions.Flag.REDACTED));
  }

  /** Returns a format that can also resolve this schema's message types inside an {@code Any}. */
  public Json<T> withAnyTypes(Schema types) {
    return new Json<>(binding, new JsonOptions(options.flags(), options.anyTypes().with(types)));
  }

  /** Prints a message as JSON. */
  public String encode(T message) {
    TextReferences texts = new TextReferences();
    byte[] withReferences = binding.encodeWithReferences(message, texts);
    String json =
        withReferences == null
            ? null
            : JsonPrinter.tryPrint(binding.layout, withReferences, texts, options, binding.limits);
    if (json != null) {
      return json;
    }
    return binding.inspectBytes(
        message, bytes -> JsonPrinter.print(binding.layout, bytes, options, binding.limits));
  }

  /**
   * Writes a message as JSON. If the message cannot be printed, nothing is written. The writer is
   * neither flushed nor closed.
   */
  public void encode(T message, Writer out) throws IOException {
    out.write(encode(message));
  }

  /**
   * Writes a message as JSON in UTF-8. If the message cannot be printed, nothing is written. The
   * stream is neither flushed nor closed.
   */
  public void encode(T message, OutputStream out) throws IOException {
    out.write(encode(message).getBytes(UTF_8));
  }

  /** Parses JSON as one message. */
  public T decode(String json) {
    return binding.parse(json, this::parseInto);
  }

  /** Reads all remaining text, and parses it as one message. The reader is not closed. */
  public T decode(Reader in) throws IOException {
    return binding.parse(in, this::parseInto);
  }

  /**
   * Reads a stream of UTF-8 or UTF-16 to its end, and parses the text as one message. The stream is
   * not closed.
   */
  public T decode(InputStream in) throws IOException {
    return binding.parse(in, Jackson::charset, this::parseInto);
  }

  private void parseInto(InputText text, WireDraft out) {
    JsonReader.read(binding.layout, text, options, binding.limits, out);
  }
}
