package dev.tagwire.internal.wire;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.lang.ref.Reference;
import java.lang.reflect.Type;
import java.nio.Buffer;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/**
 * Stands in for the methods of Java 17 that Android 8 lacks. On a JVM each is one call of {@link
 * Java17}, and the JIT drops the other branch.
 */
public final class Platform {
  /** Android's runtime still gives the name of its predecessor. */
  public static final boolean ANDROID = "Dalvik".equals(System.getProperty("java.vm.name"));

  private static final int CHUNK_BYTES = 8192;

  private Platform() {}

  /** Reads to the end or to the limit. It allocates only as the bytes arrive. */
  public static byte[] readUpTo(InputStream in, int limit) throws IOException {
    if (!ANDROID) {
      return Java17.readUpTo(in, limit);
    }
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    byte[] chunk = new byte[Math.min(limit, CHUNK_BYTES)];
    for (int count = 0; count >= 0 && all.size() < limit; ) {
      count = in.read(chunk, 0, Math.min(chunk.length, limit - all.size()));
      all.write(chunk, 0, Math.max(count, 0));
    }
    return all.toByteArray();
  }

  /** Copies bytes from an index of a buffer, and leaves its position alone. */
  public static void copy(ByteBuffer source, int index, byte[] target, int start, int length) {
    if (ANDROID) {
      ByteBuffer view = source.duplicate();
      moveTo(view, index);
      view.get(target, start, length);
    } else {
      Java17.copy(source, index, target, start, length);
    }
  }

  /**
   * Sets the position through {@code Buffer}, since its subclasses have that method only from Java
   * 9 on.
   */
  public static void moveTo(Buffer buffer, int position) {
    buffer.position(position);
  }

  public static String nameOf(Type type) {
    return !ANDROID
        ? Java17.nameOf(type)
        : type instanceof Class<?> raw ? raw.getTypeName() : type.toString();
  }

  static boolean refersTo(Reference<Thread> reference, @Nullable Thread thread) {
    return ANDROID ? reference.get() == thread : Java17.refersTo(reference, thread);
  }

  static int compareUnsigned(byte[] a, int aFrom, int aTo, byte[] b, int bFrom, int bTo) {
    if (!ANDROID) {
      return Java17.compareUnsigned(a, aFrom, aTo, b, bFrom, bTo);
    }
    for (; aFrom < aTo && bFrom < bTo; aFrom++, bFrom++) {
      if (a[aFrom] != b[bFrom]) {
        return (a[aFrom] & 0xff) - (b[bFrom] & 0xff);
      }
    }
    return (aTo - aFrom) - (bTo - bFrom);
  }
}
