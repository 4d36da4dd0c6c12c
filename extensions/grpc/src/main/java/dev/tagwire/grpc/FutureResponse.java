package dev.tagwire.grpc;

import io.grpc.ClientCall;
import io.grpc.Status;
import io.grpc.stub.ClientCalls;
import io.grpc.stub.StreamObserver;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** Completes a future with the outcome of a unary call. */
final class FutureResponse implements StreamObserver<Object> {
  private final CompletableFuture<@Nullable Object> future = new CompletableFuture<>();
  private final boolean dropsResponse;
  private @Nullable Object response;
  private volatile boolean ended;

  private FutureResponse(boolean dropsResponse) {
    this.dropsResponse = dropsResponse;
  }

  /** Starts the call. Whatever ends the future first, such as a timeout, cancels it. */
  static CompletableFuture<@Nullable Object> of(
      ClientCall<Object, Object> call, Object request, boolean dropsResponse) {
    FutureResponse observer = new FutureResponse(dropsResponse);
    ClientCalls.asyncUnaryCall(call, request, observer);
    var unused =
        observer.future.whenComplete(
            (response, failure) -> {
              if (!observer.ended) {
                call.cancel("the future of the call was completed or cancelled", failure);
              }
            });
    return observer.future;
  }

  @Override
  public void onNext(Object value) {
    response = value;
  }

  @Override
  public void onError(Throwable failure) {
    ended = true;
    future.completeExceptionally(failure);
  }

  @Override
  public void onCompleted() {
    if (response == null) {
      onError(Status.INTERNAL.withDescription("the server sent no response").asRuntimeException());
    } else {
      ended = true;
      future.complete(dropsResponse ? null : response);
    }
  }
}
