package dev.tagwire.schema;

import dev.tagwire.Codec;
import dev.tagwire.Serializer;
import dev.tagwire.schema.internal.dynamic.AnyTypes;
import dev.tagwire.schema.internal.dynamic.MessageConverter;
import dev.tagwire.schema.internal.dynamic.SavedText;
import dev.tagwire.schema.internal.export.Describer;
import dev.tagwire.schema.internal.export.WellKnownFiles;
import dev.tagwire.schema.internal.text.TextParser;
import dev.tagwire.schema.internal.text.TextPreload;
import dev.tagwire.schema.internal.text.TextPrinter;
import dev.tagwire.schema.internal.text.TextPrinter.Style;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;

/**
 * Protobuf's text format for one type. Immutable and thread-safe.
 *
 * <p>Printing throws {@link dev.tagwire.EncodeException}, and parsing {@link
 * dev.tagwire.DecodeException} with the line, the column and the field's path. Both throw {@link
 * dev.tagwire.DefinitionException} for a class that has no {@link Schema}.
 *
 * @param <T> the type of the messages
 */
public final class TextFormat<T> {
  private final MessageConverter<T> binding;
  private final Style style;
  private final AnyTypes anyTypes;

  private TextFormat(MessageConverter<T> binding, Style style, AnyTypes anyTypes) {
    this.binding = binding;
    this.style = style;
    this.anyTypes = anyTypes;
  }

  private TextFormat(MessageConverter<T> binding) {
    this(binding, Style.PROTOC, new AnyTypes(WellKnownFiles::schema));
  }

  /** Returns what {@code protoc --decode} prints for an object or a {@link DynamicMessage}. */
  public static String print(Object message) {
    TextPreload.run();
    return new TextFormat<>(MessageConverter.ofValue(message, Describer::messageForText))
        .encode(message);
  }

  /** Returns what {@code protoc --decode} prints for a value of a codec's type. */
  public static <T> String print(T message, Codec<T> codec) {
    return of(codec).encode(message);
  }

  /** Returns the object that a text stands for. */
  public static <T> T parse(String text, Class<T> type) {
    return of(type).decode(text);
  }

  /** Returns the value that a text stands for, within the codec's limits. */
  public static <T> T parse(String text, Codec<T> codec) {
    return of(codec).decode(text);
  }

  /** Returns the format of a class. */
  public static <T> TextFormat<T> of(Class<T> type) {
    return of(Serializer.codec(type));
  }

  /** Returns the format of a codec's type, with its adapters and limits. */
  public static <T> TextFormat<T> of(Codec<T> codec) {
    TextPreload.run();
    return new TextFormat<>(MessageConverter.of(codec, Describer::messageForText));
  }

  /** Returns the format of a message that has no class. */
  public static TextFormat<DynamicMessage> of(MessageType type) {
    TextPreload.run();
    return new TextFormat<>(MessageConverter.of(type));
  }

  /** Returns a format that prints a message on one line, without a line break at its end. */
  public TextFormat<T> singleLine() {
    return new TextFormat<>(
        binding, new Style(true, style.unknownFields(), style.unicode()), anyTypes);
  }

  /** Returns a format that leaves out unknown fields, which no parser can read back. */
  public TextFormat<T> withoutUnknownFields() {
    return new TextFormat<>(
        binding, new Style(style.singleLine(), false, style.unicode()), anyTypes);
  }

  /** Returns a format that also knows this schema's messages in an expanded {@code Any}. */
  public TextFormat<T> withAnyTypes(Schema types) {
    return new TextFormat<>(binding, style, anyTypes.with(types));
  }

  /** Returns the text of a message. */
  public String encode(T message) {
    return binding.inspect(message, new TextPrinter(style, binding.limits)::print);
  }

  /** Returns the message of a text. */
  public T decode(String text) {
    return binding.parse(
        text,
        (whole, out) -> new TextParser(whole, binding.limits, anyTypes, out).parse(binding.layout));
  }

  /** Reads to the end, and leaves the reader open. */
  public T decode(Reader in) throws IOException {
    return decode(binding.read(in));
  }

  /** Reads UTF-8, or UTF-16 with a byte order mark, to the end, and leaves the stream open. */
  public T decode(InputStream in) throws IOException {
    return decode(binding.read(in, SavedText::charset));
  }
}
