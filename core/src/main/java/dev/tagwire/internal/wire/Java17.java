package dev.tagwire.internal.wire;

import java.io.IOException;
import java.io.InputStream;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.lang.ref.Reference;
import java.lang.reflect.Type;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The calls of this package that Android 8 cannot link. A program on Android never loads this
 * class.
 */
final class Java17 {
  private static final VarHandle SHORTS =
      MethodHandles.byteArrayViewVarHandle(short[].class, ByteOrder.LITTLE_ENDIAN);
  private static final VarHandle INTS =
      MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);
  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  private Java17() {}

  static int getInt(byte[] buf, int pos) {
    return (int) INTS.get(buf, pos);
  }

  static long getLong(byte[] buf, int pos) {
    return (long) LONGS.get(buf, pos);
  }

  static void putShort(byte[] buf, int pos, int value) {
    SHORTS.set(buf, pos, (short) value);
  }

  static void putInt(byte[] buf, int pos, int value) {
    INTS.set(buf, pos, value);
  }

  static void putLong(byte[] buf, int pos, long value) {
    LONGS.set(buf, pos, value);
  }

  static byte[] readUpTo(InputStream in, int limit) throws IOException {
    return in.readNBytes(limit);
  }

  static void copy(ByteBuffer source, int index, byte[] target, int start, int length) {
    source.get(index, target, start, length);
  }

  static String nameOf(Type type) {
    return type.getTypeName();
  }

  static boolean refersTo(Reference<Thread> reference, @Nullable Thread thread) {
    return reference.refersTo(thread);
  }

  static int compareUnsigned(byte[] a, int aFrom, int aTo, byte[] b, int bFrom, int bTo) {
    return Arrays.compareUnsigned(a, aFrom, aTo, b, bFrom, bTo);
  }

  static Class<?>[] nestMembers(Class<?> host) {
    return host.getNestMembers();
  }
}
