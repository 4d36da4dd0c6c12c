package dev.tagwire;

import dev.tagwire.internal.runtime.Attachments;
import dev.tagwire.internal.runtime.CodecInternals;
import dev.tagwire.internal.runtime.Settings;
import dev.tagwire.internal.runtime.TypeClasses;
import dev.tagwire.internal.values.DecodeBudget;
import dev.tagwire.internal.wire.Failure;
import dev.tagwire.internal.wire.MessageCodec;
import dev.tagwire.internal.wire.Platform;
import dev.tagwire.internal.wire.TextReferences;
import dev.tagwire.internal.wire.WireReader;
import dev.tagwire.internal.wire.WireWriter;
import dev.tagwire.internal.wire.WriterPool;
import java.io.IOException;
import java.io.InputStream;
import java.io.NotSerializableException;
import java.io.OutputStream;
import java.lang.reflect.Type;
import java.nio.BufferOverflowException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Wraps a generated class as a {@link Codec}. It adds framing, checks the limits, and turns
 * failures into the public exceptions.
 */
@SuppressWarnings("serial") // A ShippedCodec takes its place in the stream.
final class GeneratedCodec<T> implements Codec<T>, CodecInternals {
  private final Type type;
  private final String name;
  private final MessageCodec root;
  private final int maxDepth;
  private final int maxBytes;
  private final boolean generic;
  private final Class<?> expected;
  private final Settings settings;
  private final Attachments attachments = new Attachments();
  private volatile @Nullable Codec<T> sorting;

  GeneratedCodec(Type type, String name, MessageCodec root, Settings settings) {
    this.type = type;
    this.name = name;
    this.root = root;
    Class<?> raw = TypeClasses.of(type).get(0);
    this.expected = raw.isPrimitive() ? Object.class : raw;
    this.settings = settings;
    this.maxDepth = settings.maxDepth();
    this.maxBytes = settings.maxMessageBytes();
    this.generic = !(type instanceof Class<?>) || raw.getTypeParameters().length > 0;
  }

  boolean isGeneric() {
    return generic;
  }

  @Override
  public Settings settings() {
    return settings;
  }

  @Override
  public int maxMessageBytes() {
    return maxBytes;
  }

  @Override
  @SuppressWarnings("unchecked") // It is built for the same type.
  public Codec<T> deterministic() {
    Codec<T> known = settings.deterministic() ? this : sorting;
    if (known == null) {
      known = (Codec<T>) new Codecs(settings.sorting()).codec(type);
      sorting = known;
    }
    return known;
  }

  @Override
  public Attachments attachments() {
    return attachments;
  }

  @Override
  public Type type() {
    return type;
  }

  @Override
  public byte[] encode(T message) {
    WireWriter writer = WriterPool.acquire();
    try {
      return writer.toByteArray(write(writer, message, false));
    } finally {
      WriterPool.release(writer);
    }
  }

  @Override
  @SuppressWarnings("unchecked") // The generated code checks the class.
  public byte[] encodeForPrinting(Object message, @Nullable TextReferences texts) {
    WireWriter writer = WriterPool.acquire();
    try {
      // Sorting compares the encoded bytes, so it needs the real strings and not references.
      writer.startPrinting(settings.deterministic() ? null : texts);
      return writer.toByteArray(write(writer, (T) message, false));
    } finally {
      WriterPool.release(writer);
    }
  }

  @Override
  public void encode(T message, ByteBuffer target) {
    encodeTo(target, message, false);
  }

  @Override
  public void encode(T message, OutputStream out) throws IOException {
    encodeTo(out, message, false);
  }

  @Override
  public void encodeDelimited(T message, OutputStream out) throws IOException {
    encodeTo(out, message, true);
  }

  @Override
  public void encodeDelimited(T message, ByteBuffer target) {
    encodeTo(target, message, true);
  }

  @Override
  public int sizeOf(T message) {
    WireWriter writer = WriterPool.acquire();
    try {
      return writer.size(write(writer, message, false));
    } finally {
      WriterPool.release(writer);
    }
  }

  private void encodeTo(ByteBuffer target, T message, boolean delimited) {
    WireWriter writer = WriterPool.acquire();
    try {
      int pos = write(writer, message, delimited);
      if (writer.size(pos) > target.remaining()) {
        throw new BufferOverflowException();
      }
      writer.copyTo(pos, target);
    } finally {
      WriterPool.release(writer);
    }
  }

  private void encodeTo(OutputStream out, T message, boolean delimited) throws IOException {
    WireWriter writer = WriterPool.acquire();
    try {
      writer.writeTo(write(writer, message, delimited), out);
    } finally {
      WriterPool.release(writer);
    }
  }

  private int write(WireWriter writer, T message, boolean delimited) {
    try {
      if (message == null) {
        throw nullMessage();
      }
      int pos = root.write(writer, writer.begin(maxBytes), message, maxDepth);
      writer.checkedSize(pos);
      return delimited ? writer.length(pos, 0) : pos;
    } catch (Failure | StackOverflowError thrown) {
      throw failure(thrown).toEncodeException(name, maxDepth);
    }
  }

  @Override
  public T decode(byte[] bytes) {
    return read(bytes, 0, bytes.length);
  }

  @Override
  public T decode(byte[] bytes, int offset, int length) {
    Objects.checkFromIndexSize(offset, length, bytes.length);
    return read(bytes, offset, length);
  }

  @Override
  public T decode(ByteBuffer source) {
    return consume(source, source.position(), source.remaining());
  }

  @Override
  public T decode(InputStream in) throws IOException {
    byte[] bytes = Platform.readUpTo(in, maxBytes);
    checkSize(bytes.length == maxBytes && in.read() >= 0 ? maxBytes + 1L : bytes.length);
    return decode(bytes);
  }

  @Override
  public @Nullable T decodeDelimited(InputStream in) throws IOException {
    long length = 0;
    for (int i = 0, next = 0x80; next >= 0x80; i++) {
      next = in.read();
      if (next < 0 && i == 0) {
        return null;
      }
      if (next < 0) {
        throw decodeError(WireReader.cutShort("the frame's length", 0), 0);
      }
      length = addToLength(length, i, next);
    }
    // It allocates as bytes arrive, so a false length cannot cause a huge allocation.
    byte[] bytes = Platform.readUpTo(in, (int) length);
    if (bytes.length < length) {
      throw decodeError(WireReader.cutShort("the frame of " + length + " bytes", bytes.length), 0);
    }
    return decode(bytes);
  }

  @Override
  public @Nullable T decodeDelimited(ByteBuffer source) {
    long length = 0;
    for (int i = 0; i < source.remaining(); i++) {
      int next = source.get(source.position() + i) & 0xff;
      length = addToLength(length, i, next);
      if (next < 0x80) {
        boolean whole = length < source.remaining() - i;
        return whole ? consume(source, source.position() + i + 1, (int) length) : null;
      }
    }
    return null;
  }

  /** Adds a prefix's next byte, and refuses the frame as soon as it is known to be too large. */
  private long addToLength(long length, int index, int next) {
    if (index == WireReader.MAX_VARINT_BYTES - 1 && next >= 0x80) {
      throw decodeError(WireReader.varintTooLong(0), 0);
    }
    long sum = length | (next & 0x7fL) << Math.min(7 * index, 35);
    checkSize(sum);
    return sum;
  }

  private T consume(ByteBuffer source, int start, int length) {
    T message;
    if (source.hasArray()) {
      message = read(source.array(), source.arrayOffset() + start, length);
    } else {
      checkSize(length);
      byte[] copy = new byte[length];
      Platform.copy(source, start, copy, 0, length);
      message = decode(copy);
    }
    Platform.moveTo(source, start + length);
    return message;
  }

  @Override
  public T merge(T base, T update) {
    byte[] first = encode(base);
    byte[] second = encode(update);
    checkSize((long) first.length + second.length);
    byte[] both = Arrays.copyOf(first, first.length + second.length);
    System.arraycopy(second, 0, both, first.length, second.length);
    return decode(both);
  }

  @SuppressWarnings({"unchecked", "NullAway"}) // The root builds a T, and never yields null.
  private T read(byte[] bytes, int offset, int length) {
    checkSize(length);
    boolean sharesBudget = DecodeBudget.isOpen();
    try {
      Object message = root.read(bytes, offset, offset + length, maxDepth, null);
      if (!expected.isInstance(message)) {
        throw wrongImplementation(message);
      }
      return (T) message;
    } catch (Failure | StackOverflowError thrown) {
      throw decodeError(thrown, offset);
    } finally {
      if (!sharesBudget) {
        DecodeBudget.close();
      }
    }
  }

  /**
   * A class that only implements a value type has that type's codec, whose creator may return
   * another class.
   */
  private DefinitionException wrongImplementation(Object message) {
    return new DefinitionException(
        name,
        "it cannot be created itself, and its supertype's creator returns a "
            + message.getClass().getName(),
        "decode it as that supertype");
  }

  private void checkSize(long length) {
    if (length > maxBytes) {
      throw decodeError(Failure.tooLarge(maxBytes), 0);
    }
  }

  static Failure nullMessage() {
    return Failure.value("the message is null", "pass an object that is not null");
  }

  private DecodeException decodeError(Throwable thrown, int start) {
    return failure(thrown).toDecodeException(name, maxDepth, start);
  }

  private static Failure failure(Throwable thrown) {
    return thrown instanceof Failure failure ? failure : Failure.stackOverflow(thrown);
  }

  private Object writeReplace() throws NotSerializableException {
    return ShippedCodec.of(type, settings);
  }

  @Override
  public String toString() {
    return "Codec<" + Platform.nameOf(type) + ">";
  }
}
