package dev.tagwire.schema.internal.dynamic;

import dev.tagwire.Varints;
import dev.tagwire.internal.wire.ForwardVarints;
import dev.tagwire.internal.wire.TextReferences;
import dev.tagwire.internal.wire.WireType;
import dev.tagwire.schema.internal.descriptor.FieldKind;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The Protobuf bytes that a parser writes, with the fields in the order of the text. Any decoder
 * can read them, but they are not canonical.
 */
public final class WireDraft {
  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  /** Enough for a tag and a number. */
  private static final int FIELD_ROOM = 16;

  private final Limits limits;

  /**
   * The positions in the text. They are recorded only when the text is parsed again after an error.
   */
  final @Nullable TextPositions marks;

  byte[] buf;
  private int size;

  final TextReferences references = new TextReferences();
  private boolean refers;

  /** With {@code refers}, {@link #text} may leave a string in {@link #references}. */
  WireDraft(int capacity, Limits limits, boolean marked, boolean refers) {
    this.refers = refers;
    this.buf = new byte[capacity];
    this.limits = limits;
    this.marks = marked ? new TextPositions() : null;
  }

  public int size() {
    return size;
  }

  /** Discards everything that was written since the draft had the given size. */
  public void truncate(int earlier) {
    size = earlier;
    if (marks != null) {
      marks.dropAfter(earlier);
    }
  }

  public boolean isMarked() {
    return marks != null;
  }

  /** Records that the next bytes come from this position in the text. */
  public void mark(int textOffset) {
    if (marks != null) {
      marks.add(size, textOffset);
    }
  }

  private void reserve(long room) {
    if (buf.length - size < room) {
      grow(room);
    }
  }

  private void grow(long room) {
    long most = Integer.MAX_VALUE - FIELD_ROOM;
    if (size > limits.maxBytes() || size + room > most) {
      throw Failures.tooLarge(limits.maxBytes());
    }
    buf = Arrays.copyOf(buf, (int) Math.min(most, Math.max(size + room, 2L * buf.length)));
  }

  private void varint(long bits) {
    size = ForwardVarints.put(buf, size, bits);
  }

  private void tag(FieldLayout slot, int wireType) {
    reserve(FIELD_ROOM);
    varint(Integer.toUnsignedLong(WireType.tag(slot.number, wireType)));
  }

  /** Writes a numeric field. The value is an integer, a float's bits, or 0 or 1 for a bool. */
  public void number(FieldLayout slot, long value) {
    tag(slot, slot.wireType);
    element(slot, value);
  }

  /** Writes a number without a tag, as in a packed field. */
  public void element(FieldLayout slot, long value) {
    reserve(FIELD_ROOM);
    if (slot.wireType == WireType.VARINT) {
      varint(slot.zigzag ? Varints.zigzag(value) : value);
    } else {
      LONGS.set(buf, size, value);
      size += slot.wireType == WireType.FIXED32 ? Integer.BYTES : Long.BYTES;
    }
  }

  /** Starts a message, a map's entry or a packed run, and returns where its content starts. */
  public int open(FieldLayout slot) {
    boolean group = slot.type == FieldKind.GROUP;
    tag(slot, group ? WireType.START_GROUP : WireType.DELIMITED);
    // Most lengths need one byte.
    size += group ? 0 : 1;
    return size;
  }

  public void close(FieldLayout slot, int start) {
    int length = size - start;
    if (slot.type == FieldKind.GROUP) {
      tag(slot, WireType.END_GROUP);
    } else if (length < 0x80) {
      buf[start - 1] = (byte) length;
    } else {
      widen(start, length);
    }
  }

  private void widen(int start, int length) {
    int more = Varints.sizeOf(length) - 1;
    reserve(more);
    System.arraycopy(buf, start, buf, start + more, length);
    size = start - 1;
    varint(length);
    size += length;
    if (marks != null) {
      marks.shift(start, more);
    }
  }

  public void bytes(FieldLayout slot, byte[] bytes) {
    tag(slot, WireType.DELIMITED);
    varint(bytes.length);
    reserve(bytes.length);
    System.arraycopy(bytes, 0, buf, size, bytes.length);
    size += bytes.length;
  }

  /** Turns references on or off, and returns the earlier setting. */
  public boolean allowReferences(boolean allowed) {
    boolean before = refers;
    refers = allowed;
    return before;
  }

  /**
   * Like {@link #string}, but it may write a reference. Use it only for a value that is passed
   * directly to a codec.
   */
  public void text(FieldLayout slot, char[] text, int offset, int length) {
    int start = open(slot);
    int ascii = copyAscii(text, offset, length);
    if (ascii < length && Surrogates.hasLone(text, offset + ascii, offset + length)) {
      throw Failures.value("the string has a lone surrogate", "write both halves of the character");
    }
    if (ascii < length && refers) {
      size = start;
      reserve(TextReferences.SIZE);
      references.add(new String(text, offset, length), buf, start);
      size += TextReferences.SIZE;
    } else if (ascii < length) {
      utf8(text, offset + ascii, offset + length);
    }
    close(slot, start);
  }

  public void string(FieldLayout slot, String text) {
    boolean before = allowReferences(false);
    text(slot, text.toCharArray(), 0, text.length());
    allowReferences(before);
  }

  /** Writes the characters up to the first that is not ASCII, and returns how many they are. */
  private int copyAscii(char[] text, int offset, int length) {
    reserve(length);
    byte[] target = buf;
    int start = size;
    int ascii = 0;
    for (; ascii < length && text[offset + ascii] < 0x80; ascii++) {
      target[start + ascii] = (byte) text[offset + ascii];
    }
    size += ascii;
    return ascii;
  }

  private void utf8(char[] text, int from, int to) {
    reserve(3L * (to - from));
    byte[] target = buf;
    int pos = size;
    for (int i = from; i < to; i++) {
      int c = text[i];
      if (c < 0x80) {
        target[pos++] = (byte) c;
        continue;
      }
      if (c < 0x800) {
        target[pos++] = (byte) (0xc0 | c >> 6);
      } else if (!Character.isSurrogate((char) c)) {
        target[pos++] = (byte) (0xe0 | c >> 12);
        target[pos++] = following(c >> 6);
      } else {
        c = Character.codePointAt(text, i++, to);
        target[pos++] = (byte) (0xf0 | c >> 18);
        target[pos++] = following(c >> 12);
        target[pos++] = following(c >> 6);
      }
      target[pos++] = following(c);
    }
    size = pos;
  }

  private static byte following(int bits) {
    return (byte) (0x80 | (bits & 0x3f));
  }

  /**
   * Replaces the message that starts at {@code start} with the fields of an {@code Any} that holds
   * it. The message is made canonical, because {@code Any} values are compared by their bytes.
   */
  public void pack(MessageLayout any, String url, MessageLayout held, int start, int depth) {
    byte[] canonical;
    try {
      MessageValues tree = ValuesReader.read(held, buf, start, size, depth);
      tree.checkRequired();
      canonical = ValuesWriter.write(tree, depth, limits.maxBytes(), true);
    } catch (RuntimeException failure) {
      throw Failures.at(failure, -1);
    }
    truncate(start);
    string(any.slots[0], url);
    bytes(any.slots[1], canonical);
  }
}
