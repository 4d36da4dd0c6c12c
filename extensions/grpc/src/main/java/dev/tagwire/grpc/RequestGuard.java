package dev.tagwire.grpc;

import dev.tagwire.DecodeException;
import dev.tagwire.Problem;
import io.grpc.ForwardingServerCall.SimpleForwardingServerCall;
import io.grpc.Metadata;
import io.grpc.MethodDescriptor;
import io.grpc.MethodDescriptor.Marshaller;
import io.grpc.ServerCall;
import io.grpc.ServerCallHandler;
import io.grpc.ServerMethodDefinition;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import java.io.InputStream;
import java.nio.ByteBuffer;

/**
 * Fails a call whose request cannot be decoded, and tells the client why. If a marshaller throws,
 * gRPC sends only {@code UNKNOWN}. So the marshaller here returns the status in place of the
 * request, and this listener closes the call with it.
 */
final class RequestGuard extends ServerCall.Listener<Object> {
  private static final int KEPT_AT_EACH_END = 300;

  private record Undecodable(Status status, ByteBuffer bytes) {}

  /** A request marshaller that returns an {@link Undecodable} instead of throwing. */
  record LenientMarshaller(TagwireMarshaller<Object> strict) implements Marshaller<Object> {
    /** An interceptor may turn a request back into bytes. */
    @Override
    public InputStream stream(Object value) {
      return value instanceof Undecodable bad
          ? TagwireMarshaller.streamOf(bad.bytes().array())
          : strict.stream(value);
    }

    @Override
    public Object parse(InputStream stream) {
      // This invalid byte stands in for bytes that cannot be read. An empty array would be a valid
      // message.
      byte[] bytes = {0};
      try {
        bytes = strict.read(stream);
        return strict.decode(bytes);
      } catch (StatusRuntimeException e) {
        return new Undecodable(e.getStatus(), ByteBuffer.wrap(bytes));
      }
    }
  }

  /**
   * A synchronized call, because the implementation may be sending from its own thread while the
   * call is rejected.
   */
  private static final class SharedCall extends SimpleForwardingServerCall<Object, Object> {
    private volatile boolean refused;
    private boolean closed;

    SharedCall(ServerCall<Object, Object> call) {
      super(call);
    }

    synchronized void refuse(Status status) {
      if (!closed) {
        super.close(status, new Metadata());
      }
      refused = true;
    }

    @Override
    public synchronized void sendHeaders(Metadata headers) {
      if (!refused) {
        super.sendHeaders(headers);
      }
    }

    @Override
    public synchronized void sendMessage(Object message) {
      if (!refused) {
        super.sendMessage(message);
      }
    }

    @Override
    public synchronized void close(Status status, Metadata trailers) {
      if (!refused) {
        closed = true;
        super.close(status, trailers);
      }
    }

    @Override
    public boolean isCancelled() {
      return refused || super.isCancelled();
    }
  }

  private final SharedCall call;
  private ServerCall.Listener<Object> listener;

  private RequestGuard(SharedCall call, ServerCall.Listener<Object> listener) {
    this.call = call;
    this.listener = listener;
  }

  static ServerMethodDefinition<Object, Object> around(
      MethodDescriptor<Object, Object> method, ServerCallHandler<Object, Object> handler) {
    return ServerMethodDefinition.create(
        method,
        (call, headers) -> {
          SharedCall shared = new SharedCall(call);
          return new RequestGuard(shared, handler.startCall(shared, headers));
        });
  }

  @Override
  public void onMessage(Object request) {
    if (request instanceof Undecodable bad) {
      call.refuse(bad.status().withDescription(forClient(bad.status())));
      // The implementation sees a cancelled call, and gets no further events.
      ServerCall.Listener<Object> last = listener;
      listener = new ServerCall.Listener<>() {};
      last.onCancel();
    } else {
      listener.onMessage(request);
    }
  }

  /**
   * Returns the description for the client. It leaves out exceptions from the user's code, and is
   * shortened to fit a trailer.
   */
  private static String forClient(Status status) {
    String text = String.valueOf(status.getDescription());
    if (status.getCause() instanceof DecodeException e
        && e.problem().kind() == Problem.Kind.THROWN_BY_USER_CODE) {
      Implementation.LOG.log(System.Logger.Level.WARNING, "A request was refused", e);
      text = e.path() + ": the server's code rejected the value; see the server's log";
    }
    return text.length() <= 2 * KEPT_AT_EACH_END
        ? text
        : text.substring(0, KEPT_AT_EACH_END)
            + "..."
            + text.substring(text.length() - KEPT_AT_EACH_END);
  }

  @Override
  public void onHalfClose() {
    listener.onHalfClose();
  }

  @Override
  public void onCancel() {
    listener.onCancel();
  }

  @Override
  public void onComplete() {
    listener.onComplete();
  }

  @Override
  public void onReady() {
    listener.onReady();
  }
}
