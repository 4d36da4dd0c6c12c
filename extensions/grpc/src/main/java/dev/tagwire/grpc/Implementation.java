package dev.tagwire.grpc;

import dev.tagwire.schema.internal.rpc.Call;
import dev.tagwire.schema.internal.rpc.ServiceModel;
import io.grpc.ServerCallHandler;
import io.grpc.ServerMethodDefinition;
import io.grpc.ServerServiceDefinition;
import io.grpc.ServiceDescriptor;
import io.grpc.Status;
import io.grpc.StatusException;
import io.grpc.StatusRuntimeException;
import io.grpc.stub.ServerCalls;
import io.grpc.stub.StreamObserver;
import java.lang.System.Logger.Level;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CompletionStage;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Runs one method of a user's implementation for the calls that a server gets. */
final class Implementation {
  static final System.Logger LOG = System.getLogger(TagwireGrpc.class.getName());

  /** The user's observer may throw as the method may. It then sees its call as cancelled. */
  private final class Requests implements StreamObserver<Object> {
    private final StreamObserver<Object> responses;
    private @Nullable StreamObserver<Object> observer;

    Requests(@Nullable StreamObserver<Object> observer, StreamObserver<Object> responses) {
      this.observer = observer;
      this.responses = responses;
    }

    @Override
    public void onNext(Object request) {
      try {
        if (observer != null) {
          observer.onNext(request);
        }
      } catch (Throwable thrown) {
        fail(thrown, responses);
        onError(Status.CANCELLED.withCause(thrown).asRuntimeException());
      }
    }

    @Override
    public void onError(Throwable failure) {
      end(last -> last.onError(failure));
    }

    @Override
    public void onCompleted() {
      end(StreamObserver::onCompleted);
    }

    private void end(Consumer<StreamObserver<Object>> event) {
      StreamObserver<Object> last = observer;
      observer = null;
      try {
        if (last != null) {
          event.accept(last);
        }
      } catch (Throwable thrown) {
        fail(thrown, responses);
      }
    }
  }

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
    // Each now takes a request and an observer, whether or not it uses them.
    this.method = bound.asType(bound.type().generic());
  }

  /** The definition holds the model, for reflection to find. */
  static ServerServiceDefinition bind(ServiceModel service, Object target) {
    ServiceDescriptor.Builder descriptor =
        ServiceDescriptor.newBuilder(service.fullName()).setSchemaDescriptor(service);
    List<ServerMethodDefinition<Object, Object>> methods = new ArrayList<>();
    for (Call call : service.calls()) {
      methods.add(
          RequestGuard.around(
              Methods.describe(service, call, RequestGuard.Lenient::new),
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
      return call.serverStreaming()
          ? ServerCalls.asyncBidiStreamingCall(this::open)
          : ServerCalls.asyncClientStreamingCall(this::open);
    }
    return call.serverStreaming()
        ? ServerCalls.asyncServerStreamingCall(this::answer)
        : ServerCalls.asyncUnaryCall(this::answer);
  }

  private void answer(Object request, StreamObserver<Object> responses) {
    try {
      Object result = (Object) method.invokeExact(request, (Object) responses);
      if (call.style() == Call.Style.BLOCKING) {
        finish(result, responses);
      } else if (call.style() == Call.Style.FUTURE) {
        finishLater((CompletionStage<?>) nonNull(result), responses);
      }
    } catch (Throwable thrown) {
      fail(thrown, responses);
    }
  }

  private StreamObserver<Object> open(StreamObserver<Object> responses) {
    try {
      Object observer = (Object) method.invokeExact((Object) Methods.NOTHING, (Object) responses);
      return new Requests(Methods.observer(nonNull(observer)), responses);
    } catch (Throwable thrown) {
      fail(thrown, responses);
      return new Requests(null, responses);
    }
  }

  /** A cancelled call leaves the future alone, since others may wait for it too. */
  private void finishLater(CompletionStage<?> future, StreamObserver<Object> responses) {
    BiConsumer<@Nullable Object, @Nullable Throwable> end =
        (result, failure) -> {
          if (failure != null) {
            fail(failure, responses);
            return;
          }
          try {
            finish(result, responses);
          } catch (RuntimeException thrown) {
            fail(thrown, responses);
          }
        };
    var unused = future.whenComplete(end);
  }

  private void finish(@Nullable Object result, StreamObserver<Object> responses) {
    responses.onNext(call.dropsResponse() ? Methods.NOTHING : nonNull(result));
    responses.onCompleted();
  }

  private Object nonNull(@Nullable Object result) {
    if (result == null) {
      throw new NullPointerException(
          name + " has returned null; return an object, or throw a status such as NOT_FOUND");
    }
    return result;
  }

  /** Only a status is meant for the client. Anything else goes to the log. */
  private void fail(Throwable thrown, StreamObserver<Object> responses) {
    Throwable failure =
        thrown instanceof CompletionException && thrown.getCause() != null
            ? thrown.getCause()
            : thrown;
    if (failure instanceof CancellationException) {
      failure = Status.CANCELLED.withCause(failure).asRuntimeException();
    } else if (!(failure instanceof StatusRuntimeException)
        && !(failure instanceof StatusException)) {
      LOG.log(Level.ERROR, name + " has failed", failure);
      failure =
          Status.UNKNOWN
              .withDescription("the server has failed; see its log")
              .withCause(failure)
              .asRuntimeException();
    }
    try {
      responses.onError(failure);
    } catch (IllegalStateException alreadyClosed) {
      // The method has ended the call itself before it threw.
    }
  }
}
