package dev.tagwire.grpc;

import dev.tagwire.EncodeException;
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
 * and again for each retry. By then the caller of an asynchronous method may have changed it.
 */
final class EagerRequests implements ClientInterceptor {
  /** It takes the request's place. A failure waits until gRPC asks, which then ends the call. */
  private record Encoded(Object request, Supplier<InputStream> bytes) {
    @Override
    public String toString() {
      return request.toString();
    }
  }

  /** The marshaller of the methods that need this. */
  record Marked(TagwireMarshaller<Object> plain) implements Marshaller<Object> {
    @Override
    public InputStream stream(Object value) {
      return value instanceof Encoded encoded ? encoded.bytes().get() : plain.stream(value);
    }

    @Override
    public Object parse(InputStream stream) {
      return plain.parse(stream);
    }

    Object encode(Object request) {
      try {
        byte[] bytes = plain.encode(request);
        return new Encoded(request, () -> TagwireMarshaller.streamOf(bytes));
      } catch (EncodeException e) {
        return new Encoded(
            request,
            () -> {
              throw e;
            });
      }
    }
  }

  @Override
  public <Q, R> ClientCall<Q, R> interceptCall(
      MethodDescriptor<Q, R> method, CallOptions options, Channel next) {
    ClientCall<Q, R> call = next.newCall(method, options);
    if (!(method.getRequestMarshaller() instanceof Marked marshaller)) {
      return call;
    }
    return new SimpleForwardingClientCall<>(call) {
      @Override
      @SuppressWarnings("unchecked") // With that marshaller, Q is Object.
      public void sendMessage(Q request) {
        super.sendMessage((Q) marshaller.encode(request));
      }
    };
  }
}
