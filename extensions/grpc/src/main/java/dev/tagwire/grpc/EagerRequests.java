package dev.tagwire.grpc;

import dev.tagwire.TagwireException;
import io.grpc.CallOptions;
import io.grpc.Channel;
import io.grpc.ClientCall;
import io.grpc.ClientInterceptor;
import io.grpc.ForwardingClientCall.SimpleForwardingClientCall;
import io.grpc.MethodDescriptor;
import io.grpc.MethodDescriptor.Marshaller;
import java.io.InputStream;
import java.util.function.Supplier;

/**
 * Encodes a request when it is sent. gRPC keeps the object, and encodes it once it has a connection
 * and again for each retry. By then the caller of an asynchronous method may have changed it, and
 * an exception during a retry would leave the call open for ever.
 */
final class EagerRequests implements ClientInterceptor {
  /** An encoded request, which is passed to gRPC in place of the request object. */
  private record Encoded(Object request, Supplier<InputStream> bytes) {
    @Override
    public String toString() {
      return request.toString();
    }
  }

  /** The marshaller of a client's requests. */
  record RequestMarshaller(TagwireMarshaller<Object> plain, boolean blocks)
      implements Marshaller<Object> {
    @Override
    public InputStream stream(Object value) {
      return value instanceof Encoded encoded ? encoded.bytes().get() : plain.stream(value);
    }

    @Override
    public Object parse(InputStream stream) {
      return plain.parse(stream);
    }

    /**
     * Returns what to send. A caller that blocks cannot change its request, so that is only checked
     * here, and the channel's interceptors can still read and edit it.
     */
    Object prepare(Object request) {
      byte[] bytes = plain.encode(request);
      return blocks ? request : new Encoded(request, () -> TagwireMarshaller.streamOf(bytes));
    }
  }

  @Override
  public <Q, R> ClientCall<Q, R> interceptCall(
      MethodDescriptor<Q, R> method, CallOptions options, Channel next) {
    ClientCall<Q, R> call = next.newCall(method, options);
    if (!(method.getRequestMarshaller() instanceof RequestMarshaller marshaller)) {
      return call;
    }
    return new SimpleForwardingClientCall<>(call) {
      /**
       * Whether encoding failed. Later calls are then ignored, because a cancelled call would throw
       * before the sender could know about it.
       */
      private boolean failed;

      @Override
      @SuppressWarnings("unchecked") // With that marshaller, Q is Object.
      public void sendMessage(Q request) {
        if (failed) {
          return;
        }
        Object prepared;
        try {
          prepared = marshaller.prepare(request);
        } catch (TagwireException e) {
          failed = true;
          cancel(e.getMessage(), e);
          return;
        }
        super.sendMessage((Q) prepared);
      }

      @Override
      public void halfClose() {
        if (!failed) {
          super.halfClose();
        }
      }
    };
  }
}
