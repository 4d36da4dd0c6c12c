package dev.tagwire.json;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tagwire.Codec;
import dev.tagwire.Serializer;
import dev.tagwire.internal.wire.TextReferences;
import dev.tagwire.schema.DynamicMessage;
import dev.tagwire.schema.MessageType;
import dev.tagwire.schema.Schema;
import dev.tagwire.schema.internal.dynamic.MessageConverter;
import dev.tagwire.schema.internal.export.Describer;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Reader;
import java.io.Writer;

/**
 * Canonical ProtoJSON for one type. Immutable and thread-safe.
 *
 * <p>Printing throws {@link dev.tagwire.EncodeException}, and parsing {@link
 * dev.tagwire.DecodeException} with the line, the column and the field's path. Both throw {@link
 * dev.tagwire.DefinitionException} for a class that has no {@link Schema}. JSON has no place for
 * unknown fields, so they are not printed.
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

  /** Returns the JSON of an object or a {@link DynamicMessage}, on one line. */
  public static String print(Object message) {
    JsonPreload.run();
    return new Json<>(
            MessageConverter.ofValue(message, Describer::messageForText), JsonOptions.STANDARD)
        .encode(message);
  }

  /** Returns the JSON of a value of a codec's type, on one line. */
  public static <T> String print(T message, Codec<T> codec) {
    return of(codec).encode(message);
  }

  /** Returns the object that some JSON stands for. */
  public static <T> T parse(String json, Class<T> type) {
    return of(type).decode(json);
  }

  /** Returns the value that some JSON stands for, within the codec's limits. */
  public static <T> T parse(String json, Codec<T> codec) {
    return of(codec).decode(json);
  }

  /** Returns the format of a class. */
  public static <T> Json<T> of(Class<T> type) {
    return of(Serializer.codec(type));
  }

  /** Returns the format of a codec's type, with its adapters and limits. */
  public static <T> Json<T> of(Codec<T> codec) {
    JsonPreload.run();
    return new Json<>(MessageConverter.of(codec, Describer::messageForText), JsonOptions.STANDARD);
  }

  /** Returns the format of a message that has no class. */
  public static Json<DynamicMessage> of(MessageType type) {
    JsonPreload.run();
    return new Json<>(MessageConverter.of(type), JsonOptions.STANDARD);
  }

  /** Returns a format that prints each value on a line of its own. */
  public Json<T> pretty() {
    return new Json<>(binding, options.with(JsonOptions.Flag.PRETTY));
  }

  /** Returns a format that prints {@code post_code} in place of {@code postCode}. */
  public Json<T> protoNames() {
    return new Json<>(binding, options.with(JsonOptions.Flag.PROTO_NAMES));
  }

  /** Returns a format that also prints empty lists and maps, and the zeros of implicit fields. */
  public Json<T> printDefaults() {
    return new Json<>(binding, options.with(JsonOptions.Flag.PRINT_DEFAULTS));
  }

  /**
   * Returns a format that skips the fields and the enum constants that it does not know. A map's
   * entry is skipped with its constant. An enum that has a fallback reads as that.
   */
  public Json<T> ignoreUnknownNames() {
    return new Json<>(binding, options.with(JsonOptions.Flag.IGNORE_UNKNOWN));
  }

  /** Returns a format that also knows this schema's messages in an {@code Any}. */
  public Json<T> withAnyTypes(Schema types) {
    return new Json<>(binding, new JsonOptions(options.flags(), options.anyTypes().with(types)));
  }

  /** Returns the JSON of a message. */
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

  /** Writes all of the JSON or nothing, and neither flushes nor closes the writer. */
  public void encode(T message, Writer out) throws IOException {
    out.write(encode(message));
  }

  /** Writes all of the JSON as UTF-8 or nothing, and neither flushes nor closes the stream. */
  public void encode(T message, OutputStream out) throws IOException {
    out.write(encode(message).getBytes(UTF_8));
  }

  /** Returns the message of some JSON. */
  public T decode(String json) {
    return binding.parse(
        json, (text, out) -> JsonReader.read(binding.layout, text, options, binding.limits, out));
  }

  /** Reads to the end, and leaves the reader open. */
  public T decode(Reader in) throws IOException {
    return decode(binding.read(in));
  }

  /** Reads UTF-8 or UTF-16 to the end, and leaves the stream open. */
  public T decode(InputStream in) throws IOException {
    return decode(binding.read(in, Jackson::charset));
  }
}
