package dev.tagwire.schema;

import dev.tagwire.Codec;
import dev.tagwire.Serializer;
import dev.tagwire.schema.internal.dynamic.AnyTypes;
import dev.tagwire.schema.internal.dynamic.InputText;
import dev.tagwire.schema.internal.dynamic.MessageConverter;
import dev.tagwire.schema.internal.dynamic.SavedText;
import dev.tagwire.schema.internal.dynamic.WireDraft;
import dev.tagwire.schema.internal.export.Describer;
import dev.tagwire.schema.internal.export.WellKnownFiles;
import dev.tagwire.schema.internal.text.Redaction;
import dev.tagwire.schema.internal.text.TextParser;
import dev.tagwire.schema.internal.text.TextPreload;
import dev.tagwire.schema.internal.text.TextPrinter;
import dev.tagwire.schema.internal.text.TextPrinter.Style;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;

/**
 * Converts the objects of one type to and from Protobuf's text format.
 *
 * <pre>{@code
 * String text = TextFormat.print(order);
 * Order copy = TextFormat.parse(text, Order.class);
 *
 * String line = TextFormat.of(Order.class).singleLine().encode(order);
 * }</pre>
 *
 * <p>An instance is immutable and thread-safe. A method that sets an option returns a new instance.
 *
 * <p>Printing throws an {@link dev.tagwire.EncodeException} if it fails. Parsing throws a {@link
 * dev.tagwire.DecodeException} that gives the line, the column and the field's path. Both throw a
 * {@link dev.tagwire.DefinitionException} for a class that cannot be described as a {@link Schema}.
 *
 * @param <T> the type of the messages
 */
public final class TextFormat<T> {
  private final MessageConverter<T> binding;
  private final Style style;
  private final AnyTypes anyTypes;
  private final boolean redacts;

  private TextFormat(MessageConverter<T> binding, Style style, AnyTypes anyTypes, boolean redacts) {
    this.redacts = redacts;
    this.binding = binding;
    this.style = style;
    this.anyTypes = anyTypes;
  }

  private TextFormat(MessageConverter<T> binding) {
    this(binding, Style.PROTOC, new AnyTypes(WellKnownFiles::schema), false);
  }

  /** Prints an object or a {@link DynamicMessage} as {@code protoc --decode} would. */
  public static String print(Object message) {
    TextPreload.run();
    return new TextFormat<>(MessageConverter.ofValue(message, Describer::messageForText))
        .encode(message);
  }

  /** Prints a value of the codec's type as {@code protoc --decode} would. */
  public static <T> String print(T message, Codec<T> codec) {
    return of(codec).encode(message);
  }

  /** Parses text into an object of the given class. */
  public static <T> T parse(String text, Class<T> type) {
    return of(type).decode(text);
  }

  /** Parses text into a value of the codec's type. The codec's limits apply. */
  public static <T> T parse(String text, Codec<T> codec) {
    return of(codec).decode(text);
  }

  /** Returns the text format for a class. */
  public static <T> TextFormat<T> of(Class<T> type) {
    return of(Serializer.codec(type));
  }

  /** Returns the text format for a codec's type. It uses the codec's adapters and limits. */
  public static <T> TextFormat<T> of(Codec<T> codec) {
    TextPreload.run();
    return new TextFormat<>(MessageConverter.of(codec, Describer::messageForText));
  }

  /** Returns the text format for dynamic messages, which need no Java class. */
  public static TextFormat<DynamicMessage> of(MessageType type) {
    TextPreload.run();
    return new TextFormat<>(MessageConverter.of(type));
  }

  /** Returns a format that prints a message on one line, without a line break at its end. */
  public TextFormat<T> singleLine() {
    return new TextFormat<>(
        binding, new Style(true, style.unknownFields(), style.unicode()), anyTypes, redacts);
  }

  /** Returns a format that does not print unknown fields. No parser can read them back. */
  public TextFormat<T> withoutUnknownFields() {
    return new TextFormat<>(
        binding, new Style(style.singleLine(), false, style.unicode()), anyTypes, redacts);
  }

  /**
   * Returns a format for logs, which prints {@code [REDACTED]} in place of each {@link
   * dev.tagwire.annotations.Redacted} field and each unknown field. It prints the fields inside an
   * {@code Any} if it knows the type, and otherwise hides the content. The text is not meant to be
   * parsed.
   */
  public TextFormat<T> redacted() {
    return new TextFormat<>(binding, style, anyTypes, true);
  }

  /** Returns a format that can also resolve this schema's message types inside an {@code Any}. */
  public TextFormat<T> withAnyTypes(Schema types) {
    return new TextFormat<>(binding, style, anyTypes.with(types), redacts);
  }

  /** Prints a message as text. */
  public String encode(T message) {
    return binding.inspect(
        message,
        new TextPrinter(style, binding.limits, redacts ? Redaction.strict(anyTypes) : null)::print);
  }

  /** Parses text as one message. */
  public T decode(String text) {
    return binding.parse(text, this::parseInto);
  }

  /** Reads all remaining text, and parses it as one message. The reader is not closed. */
  public T decode(Reader in) throws IOException {
    return binding.parse(in, this::parseInto);
  }

  /**
   * Reads a stream to its end, and parses the text as one message. The text must be UTF-8, or
   * UTF-16 with a byte order mark. The stream is not closed.
   */
  public T decode(InputStream in) throws IOException {
    return binding.parse(in, SavedText::charset, this::parseInto);
  }

  private void parseInto(InputText text, WireDraft out) {
    new TextParser(text, binding.limits, anyTypes, out).parse(binding.layout);
  }
}
