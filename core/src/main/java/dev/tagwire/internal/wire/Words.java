package dev.tagwire.internal.wire;

/** Little-endian words in a byte array, and the bit tricks that treat a varint as one word. */
public final class Words {
  /** The top bit of each byte: set on all but the last byte of a varint. */
  static final long TOP_BITS = 0x8080808080808080L;

  private static final long ODD_BYTES = 0x7f007f007f007f00L;
  private static final long EVEN_HALVES = 0x00003fff00003fffL;

  private Words() {}

  /** Runs each handle once, since the first call initializes classes of the JDK. */
  public static void link() {
    byte[] word = new byte[8];
    putShort(word, 0, 0);
    putInt(word, 0, getInt(word, 0));
    putLong(word, 0, getLong(word, 0));
  }

  static int getInt(byte[] buf, int pos) {
    return Platform.ANDROID ? (int) firstBytes(buf, pos, pos + 4) : Java17.getInt(buf, pos);
  }

  static long getLong(byte[] buf, int pos) {
    return Platform.ANDROID ? firstBytes(buf, pos, pos + 8) : Java17.getLong(buf, pos);
  }

  /** The word at {@code pos}, with zeros in place of the bytes from {@code end} on. */
  static long getLongBefore(byte[] buf, int pos, int end) {
    int from = Math.min(pos, end - 8);
    return from >= 0 ? getLong(buf, from) >>> ((pos - from) << 3) : firstBytes(buf, pos, end);
  }

  private static long firstBytes(byte[] buf, int pos, int end) {
    long word = 0;
    for (int i = end - 1; i >= pos; i--) {
      word = word << 8 | (buf[i] & 0xff);
    }
    return word;
  }

  static void putShort(byte[] buf, int pos, int value) {
    if (Platform.ANDROID) {
      putBytes(buf, pos, value, 2);
    } else {
      Java17.putShort(buf, pos, value);
    }
  }

  static void putInt(byte[] buf, int pos, int value) {
    if (Platform.ANDROID) {
      putBytes(buf, pos, value, 4);
    } else {
      Java17.putInt(buf, pos, value);
    }
  }

  static void putLong(byte[] buf, int pos, long value) {
    if (Platform.ANDROID) {
      putBytes(buf, pos, value, 8);
    } else {
      Java17.putLong(buf, pos, value);
    }
  }

  private static void putBytes(byte[] buf, int pos, long value, int count) {
    for (int i = 0; i < count; i++) {
      buf[pos + i] = (byte) (value >>> (i << 3));
    }
  }

  /** Joins the low seven bits of each of eight bytes. */
  static long gather(long word) {
    long x = word & ~TOP_BITS;
    x -= (x & ODD_BYTES) >>> 1;
    x = (x & EVEN_HALVES) | (x >>> 16 & EVEN_HALVES) << 14;
    return (x & 0xffffffffL) | (x >>> 32) << 28;
  }

  /** Spreads 56 bits over eight bytes, seven to each. */
  static long spread(long value) {
    long x = (value & 0xfffffffL) | (value >>> 28) << 32;
    x += 3 * (x & EVEN_HALVES << 14);
    return x + (x & ODD_BYTES >>> 1);
  }

  /** The bytes of a varint: the value's bits divided by seven, rounded up. */
  public static int varintSize(long value) {
    return (640 - 9 * Long.numberOfLeadingZeros(value)) >>> 6;
  }

  public static int zigzag32(int value) {
    return value << 1 ^ value >> 31;
  }

  public static long zigzag64(long value) {
    return value << 1 ^ value >> 63;
  }

  public static int unzigzag32(int value) {
    return value >>> 1 ^ -(value & 1);
  }

  public static long unzigzag64(long value) {
    return value >>> 1 ^ -(value & 1);
  }
}
