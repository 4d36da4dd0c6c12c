package dev.tagwire.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonFactoryBuilder;
import com.fasterxml.jackson.core.util.BufferRecycler;
import java.util.Arrays;

/**
 * A factory whose parsers and generators share a few small buffers. Jackson would keep buffers of
 * any size in each thread, and with them its class loader, which is often the application's.
 */
@SuppressWarnings("serial") // It never leaves this module.
final class SharedBuffersFactory extends JsonFactory {
  private static final int STRIPES = 32;
  private static final int MAX_KEPT_LENGTH = 1 << 15;

  /** A recycler is thread-safe. If another thread has its buffer, it allocates a new one. */
  private final BufferRecycler[] recyclers = new BufferRecycler[STRIPES];

  SharedBuffersFactory(JsonFactoryBuilder builder) {
    super(builder);
    Arrays.setAll(recyclers, stripe -> new SmallBuffers());
  }

  @Override
  public BufferRecycler _getBufferRecycler() {
    return recyclers[System.identityHashCode(Thread.currentThread()) & (STRIPES - 1)];
  }

  private static final class SmallBuffers extends BufferRecycler {
    @Override
    public void releaseByteBuffer(int kind, byte[] buffer) {
      if (buffer.length <= MAX_KEPT_LENGTH) {
        super.releaseByteBuffer(kind, buffer);
      }
    }

    @Override
    public void releaseCharBuffer(int kind, char[] buffer) {
      if (buffer.length <= MAX_KEPT_LENGTH) {
        super.releaseCharBuffer(kind, buffer);
      }
    }
  }
}
