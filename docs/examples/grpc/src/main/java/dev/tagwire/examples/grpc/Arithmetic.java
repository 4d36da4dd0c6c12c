package dev.tagwire.examples.grpc;

import io.grpc.Context;
import io.grpc.Status;
import io.grpc.stub.StreamObserver;

/** The service's implementation. It knows nothing of Tagwire. */
final class Arithmetic implements Calculator {
  @Override
  public Amount divide(Operands operands) {
    if (operands.right() == 0) {
      throw Status.INVALID_ARGUMENT.withDescription("right is zero").asRuntimeException();
    }
    return new Amount(operands.left() / operands.right());
  }

  @Override
  public void factors(Amount amount, StreamObserver<Amount> factors) {
    long rest = amount.value();
    for (long factor = 2; rest > 1 && !Context.current().isCancelled(); factor++) {
      for (; rest % factor == 0; rest /= factor) {
        factors.onNext(new Amount(factor));
      }
    }
    factors.onCompleted();
  }

  @Override
  public StreamObserver<Amount> sum(StreamObserver<Amount> total) {
    return new Adder(total, false);
  }

  @Override
  public StreamObserver<Amount> runningSum(StreamObserver<Amount> totals) {
    return new Adder(totals, true);
  }

  private static final class Adder implements StreamObserver<Amount> {
    private final StreamObserver<Amount> responses;
    private final boolean answersEach;
    private long total;

    Adder(StreamObserver<Amount> responses, boolean answersEach) {
      this.responses = responses;
      this.answersEach = answersEach;
    }

    @Override
    public void onNext(Amount amount) {
      total += amount.value();
      if (answersEach) {
        responses.onNext(new Amount(total));
      }
    }

    @Override
    public void onError(Throwable cancelled) {}

    @Override
    public void onCompleted() {
      if (!answersEach) {
        responses.onNext(new Amount(total));
      }
      responses.onCompleted();
    }
  }
}
