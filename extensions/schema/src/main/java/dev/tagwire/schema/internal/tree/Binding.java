package dev.tagwire.schema.internal.tree;

import dev.tagwire.Codec;
import dev.tagwire.Codecs;
import dev.tagwire.DecodeException;
import dev.tagwire.EncodeException;
import dev.tagwire.internal.runtime.CoreAccess;
import dev.tagwire.internal.wire.Failure;
import dev.tagwire.internal.wire.TextReferences;
import dev.tagwire.schema.DynamicMessage;
import dev.tagwire.schema.MessageType;
import dev.tagwire.schema.Schema;
import dev.tagwire.schema.internal.Describer;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Leads from a user's messages to trees and back, and turns failures into public exceptions. */
public final class Binding<T> {
  /** Writes the fields of a whole text. A failure's offset counts characters. */
  public interface Parser {
    void parse(String text, WireDraft out);
  }

  public final Layout layout;
  public final Limits limits;

  /** Null for dynamic messages. */
  private final @Nullable Codec<T> codec;

  private volatile @Nullable Binding<T> sorted;

  private Binding(Layout layout, Limits limits, @Nullable Codec<T> codec) {
    this.layout = layout;
    this.limits = limits;
    this.codec = codec;
  }

  @SuppressWarnings("unchecked") // Only this method makes that attachment.
  public static <T> Binding<T> of(Codec<T> codec) {
    return (Binding<T>) CoreAccess.attachment(codec, Binding.class, () -> describe(codec));
  }

  private static <T> Binding<T> describe(Codec<T> codec) {
    Schema schema = Internals.get().schema(Describer.describeForText(codec));
    Layout root = Internals.get().layout(schema.message(Describer.nameOf(codec)).orElseThrow());
    return new Binding<>(root, Limits.of(codec), codec);
  }

  public static Binding<DynamicMessage> of(MessageType type) {
    return new Binding<>(Internals.get().layout(type), Limits.STANDARD, null);
  }

  @SuppressWarnings("unchecked") // It is the message's own type.
  public static Binding<Object> ofValue(Object message) {
    return message instanceof DynamicMessage dynamic
        ? (Binding<Object>) (Binding<?>) of(dynamic.type())
        : of(Codecs.standard().codecOf(message));
  }

  /** One that gives equal sets the same order. */
  public Binding<T> sorted() {
    Binding<T> known = codec == null ? this : sorted;
    if (known == null) {
      known = new Binding<>(layout, limits, Objects.requireNonNull(codec).deterministic());
      sorted = known;
    }
    return known;
  }

  private Tree toTree(T message) {
    if (codec != null) {
      return TreeReader.read(layout, codec.encode(message), limits.maxDepth());
    }
    DynamicMessage dynamic = (DynamicMessage) Objects.requireNonNull(message);
    if (!dynamic.type().fullName().equals(layout.type.fullName())) {
      throw Failure.value("the message is a " + dynamic.type(), "pass a " + layout.type);
    }
    return Internals.get().tree(dynamic);
  }

  /** Runs a printer, or anything else that looks at a message. */
  public <R> R inspect(T message, Function<Tree, R> action) {
    return encoding(() -> action.apply(toTree(message)));
  }

  /** As {@link #inspect}, with the fields in the order of their tags, and then any unknown ones. */
  public <R> R inspectBytes(T message, Function<byte[], R> action) {
    return encoding(
        () ->
            action.apply(
                codec != null
                    ? codec.encode(message)
                    : TreeWriter.write(
                        toTree(message), limits.maxDepth(), limits.maxBytes(), false)));
  }

  /**
   * Returns bytes as {@link #inspectBytes} gives them, but with references into {@code texts}. It
   * returns null where only the real bytes can tell whether the message is valid.
   */
  public byte @Nullable [] encodeWithReferences(T message, TextReferences texts) {
    if (codec == null) {
      return null;
    }
    byte[] bytes = CoreAccess.encodeWithReferences(codec, message, texts);
    return texts.isUsable() && fitsAnyway(bytes.length, texts) ? bytes : null;
  }

  /** With the strings in place, the lengths around them may grow from one byte to five. */
  private boolean fitsAnyway(int size, TextReferences texts) {
    return texts.count() == 0 || 3L * size + texts.maxUtf8Bytes() <= limits.maxBytes();
  }

  private <R> R encoding(Supplier<R> action) {
    try {
      return action.get();
    } catch (Failure | StackOverflowError thrown) {
      Failure failure = failure(thrown);
      throw new EncodeException(limits.problem(failure, layout.name()), null);
    }
  }

  public T parse(String saved, Parser parser) {
    String text = SavedText.withoutMark(saved);
    boolean refers = codec != null;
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
      throw located(refusal, text, draft(text, parser, true, refers));
    }
  }

  private WireDraft draft(String text, Parser parser, boolean marked, boolean refers) {
    try {
      limits.checkText(text.length());
      WireDraft draft = new WireDraft(text.length() / 2 + 32, limits, marked, refers);
      parser.parse(text, draft);
      return draft;
    } catch (Failure | StackOverflowError thrown) {
      throw error(failure(thrown), text);
    }
  }

  @SuppressWarnings("unchecked") // Without a codec, T is DynamicMessage.
  public T decode(byte[] bytes, int length) {
    if (codec != null) {
      return codec.decode(bytes, 0, length);
    }
    try {
      if (length > limits.maxBytes()) {
        throw Failure.tooLarge(limits.maxBytes());
      }
      Tree tree = TreeReader.read(layout, bytes, 0, length, limits.maxDepth());
      tree.checkRequired();
      return (T) Internals.get().message(tree);
    } catch (Failure failure) {
      throw new DecodeException(
          limits.problem(failure, layout.name()), Math.max(0, failure.offset()), null);
    }
  }

  /** For looking at bytes that lack a required field. */
  public DynamicMessage decodeIncomplete(byte[] bytes) {
    return Internals.get().message(TreeReader.read(layout, bytes, limits.maxDepth()));
  }

  /**
   * A required field is missing, or the class refuses a value, such as a string that is no date.
   */
  private static DecodeException located(DecodeException refusal, String text, WireDraft marked) {
    int offset = Objects.requireNonNull(marked.marks).textOffset(refusal.offset());
    return moved(refusal, offset, SavedText.place(text, offset));
  }

  /** The same error of a codec's, at another place. */
  public static DecodeException moved(DecodeException refusal, int offset, String where) {
    return new DecodeException(refusal.problem(), offset, where, refusal.getCause());
  }

  public String read(Reader in) throws IOException {
    StringBuilder text = new StringBuilder();
    SavedText.read(in, beyondLimit(), text);
    return text.toString();
  }

  public String read(InputStream in) throws IOException {
    StringBuilder text = new StringBuilder();
    try {
      SavedText.read(in, beyondLimit(), text);
    } catch (Failure failure) {
      throw error(failure, text);
    }
    return text.toString();
  }

  /** A byte order mark does not count. */
  private int beyondLimit() {
    return Math.max(limits.maxBytes(), limits.maxBytes() + 1);
  }

  private DecodeException error(Failure failure, CharSequence text) {
    int offset = Math.min(text.length(), Math.max(0, failure.offset()));
    return new DecodeException(
        limits.problem(failure, layout.name()), offset, SavedText.place(text, offset), null);
  }

  private static Failure failure(Throwable thrown) {
    return thrown instanceof Failure failure
        ? failure
        : Failure.value(
            "the message is nested too deeply for this thread's stack",
            "lower maxDepth, or use a thread with a larger stack");
  }
}
