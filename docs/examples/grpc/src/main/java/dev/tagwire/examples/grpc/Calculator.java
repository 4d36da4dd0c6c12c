package dev.tagwire.examples.grpc;

import dev.tagwire.annotations.Field;
import dev.tagwire.annotations.ProtoName;
import dev.tagwire.annotations.Rpc;
import dev.tagwire.annotations.RpcService;
import io.grpc.stub.StreamObserver;

/** A service with a call of each type. */
@RpcService
@ProtoName("demo.Calculator")
public interface Calculator {
  record Operands(@Field(1) long left, @Field(2) long right) {}

  record Amount(@Field(1) long value) {}

  Amount divide(Operands operands);

  void factors(Amount amount, StreamObserver<Amount> factors);

  @Rpc(singleResponse = true)
  StreamObserver<Amount> sum(StreamObserver<Amount> total);

  StreamObserver<Amount> runningSum(StreamObserver<Amount> totals);
}
