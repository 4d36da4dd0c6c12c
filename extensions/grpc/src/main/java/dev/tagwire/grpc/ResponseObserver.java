package dev.tagwire.grpc;

import io.grpc.stub.ServerCallStreamObserver;
import io.grpc.stub.StreamObserver;
import java.lang.System.Logger.Level;
import java.lang.reflect.UndeclaredThrowableException;
import java.util.concurrent.CompletionException;

/**
 * The observer through which a service method responds, and which ends the call if the method
 * fails. A method may pass it to an outgoing call of its own, so it does not forward a status that
 * a client stub received.
 */
final class ResponseObserver extends ServerCallStreamObserver<Object> {
  private final String methodName;
  private final ServerCallStreamObserver<Object> call;

  /** Once an exception is on its way to the interceptors, ending the call is up to them. */
  private volatile boolean handedOver;

  ResponseObserver(String methodName, StreamObserver<Object> call) {
    this.methodName = methodName;
    this.call = (ServerCallStreamObserver<Object>) call;
  }

  /**
   * Ends the call if the method threw a status of its own. Any other exception is thrown on, to the
   * interceptors and then to gRPC, as it would be from a generated stub.
   */
  void endOrRethrow(Throwable thrown) {
    Throwable failure = unwrapped(thrown);
    if (Statuses.isOwn(failure)) {
      end(failure);
      return;
    }
    handedOver = true;
    if (thrown instanceof Error error) {
      throw error;
    }
    throw thrown instanceof RuntimeException unchecked
        ? unchecked
        : new UndeclaredThrowableException(thrown, methodName + " has failed");
  }

  /** Ends the call with a failure that cannot be thrown, because the method has returned. */
  void endWith(Throwable failure) {
    end(Statuses.isOwn(failure) ? failure : withheld(failure));
  }

  /** Returns the cause of the exception in which a future wraps its failure. */
  static Throwable unwrapped(Throwable thrown) {
    return thrown instanceof CompletionException && thrown.getCause() != null
        ? thrown.getCause()
        : thrown;
  }

  private void end(Throwable status) {
    try {
      onError(status);
    } catch (IllegalStateException alreadyClosed) {
      // The method has ended the call itself before it failed.
    }
  }

  private Throwable withheld(Throwable failure) {
    // When a call is cancelled, the calls that its method made fail too, and that is not an error.
    Level level = call.isCancelled() ? Level.DEBUG : Level.ERROR;
    Implementation.LOG.log(level, methodName + " has failed", failure);
    return Statuses.unknown(failure);
  }

  @Override
  public void onError(Throwable failure) {
    if (!handedOver) {
      call.onError(Statuses.holdsReceived(failure) ? withheld(failure) : failure);
    }
  }

  @Override
  public void onCompleted() {
    if (!handedOver) {
      call.onCompleted();
    }
  }

  @Override
  public void onNext(Object response) {
    call.onNext(response);
  }

  @Override
  public boolean isCancelled() {
    return call.isCancelled();
  }

  @Override
  public boolean isReady() {
    return call.isReady();
  }

  @Override
  public void request(int count) {
    call.request(count);
  }

  @Override
  public void disableAutoRequest() {
    call.disableAutoRequest();
  }

  @Override
  public void disableAutoInboundFlowControl() {
    call.disableAutoRequest();
  }

  @Override
  public void setCompression(String compression) {
    call.setCompression(compression);
  }

  @Override
  public void setMessageCompression(boolean enable) {
    call.setMessageCompression(enable);
  }

  @Override
  public void setOnCancelHandler(Runnable handler) {
    call.setOnCancelHandler(handler);
  }

  @Override
  public void setOnCloseHandler(Runnable handler) {
    call.setOnCloseHandler(handler);
  }

  @Override
  public void setOnReadyHandler(Runnable handler) {
    call.setOnReadyHandler(handler);
  }

  @Override
  public void setOnReadyThreshold(int bytes) {
    call.setOnReadyThreshold(bytes);
  }
}
