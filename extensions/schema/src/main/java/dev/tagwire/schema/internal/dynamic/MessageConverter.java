package dev.tagwire.schema.internal.dynamic;

import dev.tagwire.Codec;
import dev.tagwire.Codecs;
import dev.tagwire.DecodeException;
import dev.tagwire.EncodeException;
import dev.tagwire.Problem;
import dev.tagwire.internal.runtime.CoreAccess;
import dev.tagwire.internal.wire.TextReferences;
import dev.tagwire.schema.internal.descriptor.LinkedMessage;
import dev.tagwire.schema.internal.descriptor.View;
import dev.tagwire.schema.internal.descriptor.Views;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Converts a user's messages to their field values and back, and throws the public exceptions. */
public final class MessageConverter<T> {
  /** Writes the fields of a whole text. A failure's offset counts characters. */
  public interface Parser {
    void parse(InputText text, WireDraft out);
  }

  public final MessageLayout layout;
  public final Limits limits;

  /** Null for dynamic messages. */
  private final @Nullable Codec<T> codec;

  /** Puts field values into the public type of a dynamic message. Null if there is a codec. */
  private final @Nullable Function<MessageValues, T> wrap;

  private volatile @Nullable MessageConverter<T> sorted;

  private MessageConverter(
      MessageLayout layout,
      Limits limits,
      @Nullable Codec<T> codec,
      @Nullable Function<MessageValues, T> wrap) {
    this.wrap = wrap;
    this.layout = layout;
    this.limits = limits;
    this.codec = codec;
  }

  /** Returns the codec's converter. Only the first call asks {@code describer} for the message. */
  @SuppressWarnings("unchecked") // Only this method creates that attachment.
  public static <T> MessageConverter<T> of(
      Codec<T> codec, Function<Codec<?>, LinkedMessage> describer) {
    return (MessageConverter<T>)
        CoreAccess.attachment(
            codec,
            MessageConverter.class,
            () ->
                new MessageConverter<>(
                    SchemaLayouts.of(describer.apply(codec)), Limits.of(codec), codec, null));
  }

  /** Returns the converter behind a public message type. */
  public static <T> MessageConverter<T> of(View<MessageConverter<T>> type) {
    return Views.target(type);
  }

  /** Returns a converter for messages that have no class. */
  public static <T> MessageConverter<T> dynamic(
      MessageLayout layout, Function<MessageValues, T> wrap) {
    return new MessageConverter<>(layout, Limits.standard(), null, wrap);
  }

  /** Returns a converter for inspecting an object or a dynamic message, and not for decoding. */
  public static MessageConverter<Object> ofValue(
      Object message, Function<Codec<?>, LinkedMessage> describer) {
    return Views.targetOrNull(message) instanceof MessageValues values
        ? dynamic(values.layout, decoded -> decoded)
        : of(Codecs.standard().codecOf(message), describer);
  }

  static byte[] toByteArray(MessageValues values) {
    Limits limits = Limits.standard();
    return dynamic(values.layout, decoded -> decoded)
        .encoding(
            () -> {
              values.checkRequired();
              return ValuesWriter.write(values, limits.maxDepth(), limits.maxBytes(), true);
            });
  }

  /** Returns a converter that puts the elements of equal sets in the same order. */
  public MessageConverter<T> sorted() {
    MessageConverter<T> known = codec == null ? this : sorted;
    if (known == null) {
      known =
          new MessageConverter<>(
              layout, limits, Objects.requireNonNull(codec).deterministic(), null);
      sorted = known;
    }
    return known;
  }

  private MessageValues toValues(T message) {
    if (codec != null) {
      return ValuesReader.read(
          layout, CoreAccess.encodeForPrinting(codec, message, null), limits.maxDepth());
    }
    MessageValues values = (MessageValues) Objects.requireNonNull(Views.targetOrNull(message));
    if (!values.typeName().equals(layout.type.fullName())) {
      throw Failures.value("the message is a " + values.typeName(), "pass a " + layout.type);
    }
    return values;
  }

  /** Runs a printer, or anything else that looks at a message. */
  public <R> R inspect(T message, Function<MessageValues, R> action) {
    return encoding(() -> action.apply(toValues(message)));
  }

  /**
   * Like {@link #inspect}, but passes bytes. The known fields are in tag order, followed by any
   * unknown fields.
   */
  public <R> R inspectBytes(T message, Function<byte[], R> action) {
    return encoding(
        () ->
            action.apply(
                codec != null
                    ? CoreAccess.encodeForPrinting(codec, message, null)
                    : ValuesWriter.write(
                        toValues(message), limits.maxDepth(), limits.maxBytes(), false)));
  }

  /**
   * Returns bytes as {@link #inspectBytes} gives them, but with references into {@code texts}. It
   * returns null where only the real bytes can tell whether the message is valid.
   */
  public byte @Nullable [] encodeWithReferences(T message, TextReferences texts) {
    if (codec == null) {
      return null;
    }
    byte[] bytes = CoreAccess.encodeForPrinting(codec, message, texts);
    return texts.isUsable() && fitsAnyway(bytes.length, texts) ? bytes : null;
  }

  /**
   * Returns whether the message is sure to be within the size limit once its references are
   * replaced by strings. The lengths around the strings may then grow from one byte to five.
   */
  private boolean fitsAnyway(int size, TextReferences texts) {
    return texts.count() == 0 || 3L * size + texts.maxUtf8Bytes() <= limits.maxBytes();
  }

  /** Runs an action on an encoded message, and throws its failure as an {@link EncodeException}. */
  <R> R encoding(Supplier<R> action) {
    try {
      return action.get();
    } catch (RuntimeException | StackOverflowError thrown) {
      RuntimeException failure = failure(thrown);
      throw new EncodeException(limits.problem(failure, layout.name()), null);
    }
  }

  public T parse(String text, Parser parser) {
    return parse(InputText.of(text, limits), parser);
  }

  public T parse(Reader in, Parser parser) throws IOException {
    return parseStream(InputText.of(in, limits), parser);
  }

  public T parse(InputStream in, Function<byte[], Charset> charsetOf, Parser parser)
      throws IOException {
    return parseStream(InputText.of(in, charsetOf, limits), parser);
  }

  private T parseStream(InputText text, Parser parser) throws IOException {
    try {
      return parse(text, parser);
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  private T parse(InputText text, Parser parser) {
    return parse(text, parser, codec != null);
  }

  private T parse(InputText text, Parser parser, boolean refers) {
    WireDraft draft = draft(text, parser, false, refers);
    if (!fitsAnyway(draft.size(), draft.references)) {
      refers = false;
      draft = draft(text, parser, false, refers);
    }
    byte[] bytes = draft.buf;
    int size = draft.size();
    try {
      return draft.references.decode(bytes, () -> decode(bytes, size));
    } catch (DecodeException refusal) {
      if (!draft.references.isUsable()) {
        return parse(text, parser, false);
      }
      throw located(refusal, text, draft(text, parser, true, refers));
    }
  }

  private WireDraft draft(InputText text, Parser parser, boolean marked, boolean refers) {
    try {
      limits.checkText(text.length());
      WireDraft draft = new WireDraft(text.length() / 2 + 32, limits, marked, refers);
      parser.parse(text, draft);
      return draft;
    } catch (RuntimeException | StackOverflowError thrown) {
      throw error(failure(thrown), text);
    }
  }

  public T decode(byte[] bytes, int length) {
    if (codec != null) {
      return codec.decode(bytes, 0, length);
    }
    try {
      if (length > limits.maxBytes()) {
        throw Failures.tooLarge(limits.maxBytes());
      }
      MessageValues tree = ValuesReader.read(layout, bytes, 0, length, limits.maxDepth());
      tree.checkRequired();
      return Objects.requireNonNull(wrap).apply(tree);
    } catch (RuntimeException failure) {
      throw new DecodeException(
          limits.problem(failure, layout.name()), Math.max(0, Failures.offset(failure)), null);
    }
  }

  /** Decodes a dynamic message without checking its required fields. */
  public T decodeIncomplete(byte[] bytes) {
    return Objects.requireNonNull(wrap).apply(ValuesReader.read(layout, bytes, limits.maxDepth()));
  }

  /**
   * Adds the line and column to an error from decoding the parsed bytes. Such an error means that a
   * required field is missing, or that the class rejects a value, such as an invalid date.
   */
  private static DecodeException located(
      DecodeException refusal, InputText text, WireDraft marked) {
    int offset = Objects.requireNonNull(marked.marks).textOffset(refusal.offset());
    return moved(refusal, offset, text.place(offset));
  }

  /** Returns a copy of a codec's exception with another location. */
  public static DecodeException moved(DecodeException refusal, int offset, String where) {
    return new DecodeException(refusal.problem(), offset, where, refusal.getCause());
  }

  private DecodeException error(RuntimeException failure, InputText text) {
    int offset = Math.min(text.length(), Math.max(0, Failures.offset(failure)));
    return new DecodeException(
        limits.problem(failure, layout.name()), offset, text.place(offset), null);
  }

  private static RuntimeException failure(Throwable thrown) {
    return thrown instanceof RuntimeException failure
        ? failure
        : Failures.of(
            Problem.Kind.TOO_DEEP,
            "the message is nested too deeply for this thread's stack",
            "lower maxDepth, or use a thread with a larger stack");
  }
}
