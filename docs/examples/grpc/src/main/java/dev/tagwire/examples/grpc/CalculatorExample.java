package dev.tagwire.examples.grpc;

import static java.util.concurrent.TimeUnit.SECONDS;

import dev.tagwire.examples.grpc.Calculator.Amount;
import dev.tagwire.examples.grpc.Calculator.Operands;
import dev.tagwire.grpc.TagwireGrpc;
import io.grpc.ManagedChannel;
import io.grpc.ManagedChannelBuilder;
import io.grpc.Server;
import io.grpc.ServerServiceDefinition;
import io.grpc.StatusRuntimeException;
import io.grpc.netty.shaded.io.grpc.netty.NettyServerBuilder;
import io.grpc.stub.StreamObserver;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.UnaryOperator;
import java.util.stream.LongStream;

/** Serves the calculator on loopback, and calls it. With the argument "serve", it stays up. */
public final class CalculatorExample {
  private CalculatorExample() {}

  public static void main(String[] args) throws IOException, InterruptedException {
    ServerServiceDefinition service = TagwireGrpc.bind(Calculator.class, new Arithmetic());
    Server server =
        NettyServerBuilder.forAddress(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0))
            .addServices(TagwireGrpc.withReflection(service))
            .build()
            .start();
    String address = "localhost:" + server.getPort();
    if (List.of(args).contains("serve")) {
      System.out.println(address);
      server.awaitTermination();
      return;
    }
    ManagedChannel channel = ManagedChannelBuilder.forTarget(address).usePlaintext().build();
    try {
      call(channel);
    } finally {
      channel.shutdown();
      server.shutdown().awaitTermination();
    }
  }

  private static void call(ManagedChannel channel) {
    Calculator calculator = TagwireGrpc.client(Calculator.class, channel);
    System.out.println("84 / 2: " + calculator.divide(new Operands(84, 2)).value());

    Calculator hurried =
        TagwireGrpc.withOptions(calculator, options -> options.withDeadlineAfter(30, SECONDS));
    try {
      hurried.divide(new Operands(1, 0));
    } catch (StatusRuntimeException e) {
      System.out.println("1 / 0: " + e.getMessage());
    }

    Gathered factors = new Gathered();
    calculator.factors(new Amount(42), factors);
    System.out.println("factors of 42: " + factors.all.join());
    System.out.println("sum of 1, 2, 3: " + send(calculator::sum));
    System.out.println("running sum: " + send(calculator::runningSum));
  }

  private static List<Long> send(UnaryOperator<StreamObserver<Amount>> method) {
    Gathered responses = new Gathered();
    StreamObserver<Amount> requests = method.apply(responses);
    LongStream.of(1, 2, 3).mapToObj(Amount::new).forEach(requests::onNext);
    requests.onCompleted();
    return responses.all.join();
  }

  private static final class Gathered implements StreamObserver<Amount> {
    final CompletableFuture<List<Long>> all = new CompletableFuture<>();
    private final List<Long> values = new ArrayList<>();

    @Override
    public void onNext(Amount amount) {
      values.add(amount.value());
    }

    @Override
    public void onError(Throwable failure) {
      all.completeExceptionally(failure);
    }

    @Override
    public void onCompleted() {
      all.complete(values);
    }
  }
}
