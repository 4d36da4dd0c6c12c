package dev.tagwire.grpc;

import io.grpc.Status;
import io.grpc.stub.StreamObserver;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Passes streamed requests to the observer that a method returned. That observer may throw as the
 * method may. It then gets no more requests, and sees its call as cancelled once that has ended.
 */
final class RequestObserver implements StreamObserver<Object> {
  private final ResponseObserver responses;
  private @Nullable StreamObserver<Object> observer;
  private @Nullable Throwable thrownByOnNext;

  /** The observer is null where the method has failed before it returned one. */
  RequestObserver(@Nullable StreamObserver<Object> observer, ResponseObserver responses) {
    this.observer = observer;
    this.responses = responses;
  }

  @Override
  public void onNext(Object request) {
    try {
      if (observer != null && thrownByOnNext == null) {
        observer.onNext(request);
      }
    } catch (Throwable thrown) {
      thrownByOnNext = thrown;
      responses.endOrRethrow(thrown);
    }
  }

  @Override
  public void onError(Throwable failure) {
    if (thrownByOnNext == null) {
      end(last -> last.onError(failure));
    }
  }

  @Override
  public void onCompleted() {
    if (thrownByOnNext == null) {
      end(StreamObserver::onCompleted);
    }
  }

  /**
   * Tells the observer that the call was cancelled. If it were told sooner, it could end the call
   * before an interceptor chose the status.
   */
  void afterCall() {
    if (thrownByOnNext != null) {
      Status cancelled = Status.CANCELLED.withCause(thrownByOnNext);
      end(last -> last.onError(cancelled.asRuntimeException()));
    }
  }

  private void end(Consumer<StreamObserver<Object>> event) {
    StreamObserver<Object> last = observer;
    observer = null;
    try {
      if (last != null) {
        event.accept(last);
      }
    } catch (Throwable thrown) {
      responses.endOrRethrow(thrown);
    }
  }
}
