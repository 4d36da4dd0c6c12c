package dev.tagwire.grpc;

import dev.tagwire.schema.internal.service.Call;
import dev.tagwire.schema.internal.service.ServiceModel;
import io.grpc.ForwardingServerCallListener.SimpleForwardingServerCallListener;
import io.grpc.Metadata;
import io.grpc.ServerCall;
import io.grpc.ServerCallHandler;
import io.grpc.ServerMethodDefinition;
import io.grpc.ServerServiceDefinition;
import io.grpc.ServiceDescriptor;
import io.grpc.Status;
import io.grpc.stub.ServerCalls;
import io.grpc.stub.StreamObserver;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Runs one method of a user's implementation for the calls that a server gets. */
final class Implementation {
  static final System.Logger LOG = System.getLogger(TagwireGrpc.class.getName());

  private final String name;
  private final Call call;
  private final MethodHandle method;

  private Implementation(ServiceModel service, Call call, Object target) {
    this.name = service.type().getSimpleName() + "." + call.method().getName();
    this.call = call;
    MethodHandle bound = service.handleOf(call.method()).asFixedArity().bindTo(target);
    if (!call.takesRequest()) {
      bound = MethodHandles.dropArguments(bound, 0, Object.class);
    }
    if (bound.type().parameterCount() == 1) {
      bound = MethodHandles.dropArguments(bound, 1, Object.class);
    }
    // The handle now takes a request and an observer, whether or not the method uses them.
    this.method = bound.asType(bound.type().generic());
  }

  /**
   * Builds the service definition. It holds the model as its schema descriptor, where server
   * reflection finds it.
   */
  static ServerServiceDefinition bind(ServiceModel service, Object target) {
    ServiceDescriptor.Builder descriptor =
        ServiceDescriptor.newBuilder(service.fullName()).setSchemaDescriptor(service);
    List<ServerMethodDefinition<Object, Object>> methods = new ArrayList<>();
    for (Call call : service.calls()) {
      methods.add(
          RequestGuard.around(
              MethodDescriptors.describe(service, call, RequestGuard.LenientMarshaller::new),
              new Implementation(service, call, target).handler()));
    }
    methods.forEach(method -> descriptor.addMethod(method.getMethodDescriptor()));
    ServerServiceDefinition.Builder definition =
        ServerServiceDefinition.builder(descriptor.build());
    methods.forEach(definition::addMethod);
    return definition.build();
  }

  private ServerCallHandler<Object, Object> handler() {
    if (call.clientStreaming()) {
      return this::startStreaming;
    }
    return call.serverStreaming()
        ? ServerCalls.asyncServerStreamingCall(this::answer)
        : ServerCalls.asyncUnaryCall(this::answer);
  }

  private void answer(Object request, StreamObserver<Object> observer) {
    ResponseObserver responses = new ResponseObserver(name, observer);
    try {
      Object result = (Object) method.invokeExact(request, (Object) responses);
      if (call.style() == Call.Style.BLOCKING) {
        finish(result, responses);
      } else if (call.style() == Call.Style.FUTURE) {
        finishLater((CompletionStage<?>) nonNull(result), responses);
      }
    } catch (Throwable thrown) {
      responses.endOrRethrow(thrown);
    }
  }

  private ServerCall.Listener<Object> startStreaming(
      ServerCall<Object, Object> started, Metadata headers) {
    AtomicReference<RequestObserver> opened = new AtomicReference<>();
    Function<StreamObserver<Object>, RequestObserver> opener =
        observer -> {
          RequestObserver requests = open(new ResponseObserver(name, observer));
          opened.set(requests);
          return requests;
        };
    ServerCallHandler<Object, Object> stub =
        call.serverStreaming()
            ? ServerCalls.asyncBidiStreamingCall(opener::apply)
            : ServerCalls.asyncClientStreamingCall(opener::apply);
    ServerCall.Listener<Object> listener = stub.startCall(started, headers);
    RequestObserver requests = Objects.requireNonNull(opened.get());
    return new SimpleForwardingServerCallListener<>(listener) {
      @Override
      public void onCancel() {
        super.onCancel();
        requests.afterCall();
      }

      @Override
      public void onComplete() {
        super.onComplete();
        requests.afterCall();
      }
    };
  }

  private RequestObserver open(ResponseObserver responses) {
    try {
      Object observer =
          (Object) method.invokeExact((Object) MethodDescriptors.EMPTY_MESSAGE, (Object) responses);
      return new RequestObserver(MethodDescriptors.observer(nonNull(observer)), responses);
    } catch (Throwable thrown) {
      // When a call fails to start, gRPC sends any status that it finds among the causes.
      if (Statuses.holdsAny(thrown) && !Statuses.isOwn(ResponseObserver.unwrapped(thrown))) {
        throw Statuses.unknown(thrown);
      }
      responses.endOrRethrow(thrown);
      return new RequestObserver(null, responses);
    }
  }

  /**
   * Ends the call when the future completes. Cancelling the call does not cancel the future,
   * because others may wait for it too.
   */
  private void finishLater(CompletionStage<?> future, ResponseObserver responses) {
    BiConsumer<@Nullable Object, @Nullable Throwable> end =
        (result, thrown) -> {
          if (thrown != null) {
            Throwable failure = ResponseObserver.unwrapped(thrown);
            responses.endWith(
                failure instanceof CancellationException
                    ? Status.CANCELLED.withCause(failure).asRuntimeException()
                    : failure);
            return;
          }
          try {
            finish(result, responses);
          } catch (RuntimeException failure) {
            responses.endWith(failure);
          }
        };
    var unused = future.whenComplete(end);
  }

  private void finish(@Nullable Object result, StreamObserver<Object> responses) {
    responses.onNext(call.dropsResponse() ? MethodDescriptors.EMPTY_MESSAGE : nonNull(result));
    responses.onCompleted();
  }

  private Object nonNull(@Nullable Object result) {
    if (result == null) {
      throw new NullPointerException(
          name + " returned null; return an object, or throw a status such as NOT_FOUND");
    }
    return result;
  }
}
