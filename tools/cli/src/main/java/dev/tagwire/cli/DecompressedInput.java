package dev.tagwire.cli;

import dev.tagwire.schema.internal.dynamic.Limits;
import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.EOFException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;

/**
 * Reads input that may be gzipped. A decompression error ends the input, and is kept to be
 * reported.
 */
final class DecompressedInput implements Closeable {
  private static final byte[] GZIP = {0x1f, (byte) 0x8b, 8};

  private static final int PIECE = 1 << 16;

  private final InputStream buffered;
  private @Nullable InputStream in;
  private @Nullable String fault;
  private long position;

  DecompressedInput(InputStream raw) {
    this.buffered = new BufferedInputStream(raw);
  }

  private InputStream opened() throws IOException {
    if (in == null) {
      buffered.mark(GZIP.length);
      boolean gzipped = true;
      for (int i = 0; gzipped && i < GZIP.length; i++) {
        gzipped = (byte) buffered.read() == GZIP[i];
      }
      buffered.reset();
      in = gzipped ? new GZIPInputStream(new NeverIdle(buffered)) : buffered;
    }
    return in;
  }

  /** JDK 17 drops the later members of a gzip file if a pipe has nothing ready at that moment. */
  private static final class NeverIdle extends FilterInputStream {
    NeverIdle(InputStream in) {
      super(in);
    }

    @Override
    public int available() {
      return 1;
    }
  }

  /** Reads to the end. Returns null as soon as there are more bytes than a message may have. */
  byte @Nullable [] readMessage() throws IOException {
    byte[] bytes = read(Limits.standard().maxBytes());
    return read(1).length == 0 ? bytes : null;
  }

  /** Reads {@code count} bytes, or fewer at the end. Memory is allocated only as bytes arrive. */
  byte[] read(int count) throws IOException {
    if (count <= PIECE) {
      return read(count, count);
    }
    // Doubling one array would need three times the memory.
    List<byte[]> pieces = new ArrayList<>();
    int size = 0;
    while (size < count) {
      byte[] piece = read(Math.min(PIECE, count - size));
      if (piece.length == 0) {
        break;
      }
      pieces.add(piece);
      size += piece.length;
    }
    ByteBuffer all = ByteBuffer.allocate(size);
    pieces.forEach(all::put);
    return all.array();
  }

  /** Reads the bytes that are available. The result is empty only at the end. */
  byte[] readSome(int most) throws IOException {
    return read(1, most);
  }

  private byte[] read(int fewest, int most) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    byte[] chunk = new byte[Math.min(most, 8192)];
    try {
      for (int n = 0; fault == null && n >= 0 && bytes.size() < fewest; ) {
        n = opened().read(chunk, 0, Math.min(chunk.length, most - bytes.size()));
        bytes.write(chunk, 0, Math.max(0, n));
      }
    } catch (ZipException | EOFException e) {
      String what = e instanceof EOFException ? "cut short" : "damaged";
      fault =
          "the gzip data is %s (after %s bytes of content); fetch the file again"
              .formatted(what, position + bytes.size());
    }
    position += bytes.size();
    return bytes.toByteArray();
  }

  /**
   * Reads the length of a delimited message. Returns -1 at the end, or if the length is not valid.
   */
  int readLength() throws IOException {
    long length = 0;
    for (int shift = 0; shift < 70; shift += 7) {
      byte[] next = read(1);
      if (next.length == 0 || (shift > 28 && (next[0] & 0x7f) != 0)) {
        return -1;
      }
      length |= (long) (next[0] & 0x7f) << shift;
      if (next[0] >= 0) {
        return length > Integer.MAX_VALUE ? -1 : (int) length;
      }
    }
    return -1;
  }

  /** Whether the next read might wait for a writer. */
  boolean mayWait() throws IOException {
    return buffered.available() == 0;
  }

  /** Returns the position in the decompressed bytes. */
  long position() {
    return position;
  }

  @Nullable String fault() {
    return fault;
  }

  @Override
  public void close() throws IOException {
    (in != null ? in : buffered).close();
  }
}
