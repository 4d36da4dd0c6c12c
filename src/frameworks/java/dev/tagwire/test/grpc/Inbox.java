package dev.tagwire.test.grpc;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import io.grpc.Status;
import io.grpc.stub.StreamObserver;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;

/** An observer that a test can wait on. */
class Inbox<T> implements StreamObserver<T> {
  static final int PATIENCE_SECONDS = 60;

  final BlockingQueue<T> received = new LinkedBlockingQueue<>();
  final CompletableFuture<Status> end = new CompletableFuture<>();

  static <T> T await(CompletableFuture<T> future) {
    return future.orTimeout(PATIENCE_SECONDS, SECONDS).join();
  }

  @Override
  public void onNext(T message) {
    received.add(message);
  }

  @Override
  public void onError(Throwable failure) {
    end.complete(Status.fromThrowable(failure));
  }

  @Override
  public void onCompleted() {
    end.complete(Status.OK);
  }

  T next() throws InterruptedException {
    return Objects.requireNonNull(received.poll(PATIENCE_SECONDS, SECONDS), "nothing has come");
  }

  List<T> all() {
    assertThat(await(end)).isEqualTo(Status.OK);
    return List.copyOf(received);
  }
}
