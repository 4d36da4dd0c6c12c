package dev.tagwire.grpc;

import dev.tagwire.schema.internal.service.Call;
import dev.tagwire.schema.internal.service.ServiceModel;
import io.grpc.CallOptions;
import io.grpc.Channel;
import io.grpc.ClientCall;
import io.grpc.ClientInterceptor;
import io.grpc.ClientInterceptors;
import io.grpc.MethodDescriptor;
import io.grpc.StatusException;
import io.grpc.StatusRuntimeException;
import io.grpc.stub.ClientCalls;
import io.grpc.stub.StreamObserver;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns the calls of a service's interface into those of gRPC. Immutable. */
final class Client implements InvocationHandler {
  private record Route(Call call, MethodDescriptor<Object, Object> descriptor) {}

  private final ServiceModel service;
  private final Map<Method, Route> routes;
  private final Channel channel;
  private final CallOptions options;

  Client(ServiceModel service, Channel channel) {
    this(
        service,
        routesOf(service),
        ClientInterceptors.intercept(channel, new EagerRequests()),
        CallOptions.DEFAULT);
  }

  private Client(
      ServiceModel service, Map<Method, Route> routes, Channel channel, CallOptions options) {
    this.service = service;
    this.routes = routes;
    this.channel = channel;
    this.options = options;
  }

  private static Map<Method, Route> routesOf(ServiceModel service) {
    service.checkFitsProxy();
    Map<Method, Route> routes = new HashMap<>();
    for (Call call : service.calls()) {
      boolean blocks = call.style() == Call.Style.BLOCKING;
      Route route =
          new Route(
              call,
              MethodDescriptors.describe(
                  service, call, plain -> new EagerRequests.RequestMarshaller(plain, blocks)));
      call.declarations().forEach(method -> routes.put(method, route));
    }
    return routes;
  }

  static Client ofProxy(Object proxy) {
    if (Proxy.isProxyClass(proxy.getClass())
        && Proxy.getInvocationHandler(proxy) instanceof Client client) {
      return client;
    }
    throw new IllegalArgumentException(
        proxy.getClass().getName()
            + " is not a Tagwire client; pass an object that TagwireGrpc.client returned");
  }

  Client withOptions(UnaryOperator<CallOptions> change) {
    return new Client(
        service, routes, channel, Objects.requireNonNull(change.apply(options), "options"));
  }

  Client withInterceptors(ClientInterceptor... interceptors) {
    return new Client(
        service, routes, ClientInterceptors.intercept(channel, interceptors), options);
  }

  Object proxy() {
    return Proxy.newProxyInstance(
        service.type().getClassLoader(), new Class<?>[] {service.type()}, this);
  }

  @Override
  public @Nullable Object invoke(Object proxy, Method method, Object @Nullable [] given)
      throws Throwable {
    Object[] arguments = given == null ? new Object[0] : given;
    Route route = routes.get(method);
    if (route != null) {
      return call(route, arguments);
    }
    if (method.isDefault()) {
      return service.invokeDefault(proxy, method, arguments);
    }
    return switch (method.getName()) {
      case "equals" ->
          proxy.getClass().isInstance(arguments[0])
              && equals(Proxy.getInvocationHandler(arguments[0]));
      case "hashCode" -> hashCode();
      default -> service.fullName() + " at " + channel.authority();
    };
  }

  private @Nullable Object call(Route route, Object[] arguments) throws StatusException {
    Call call = route.call();
    for (Object argument : arguments) {
      if (argument == null) {
        throw new NullPointerException(
            route.descriptor().getFullMethodName() + ": an argument is null; pass an object");
      }
    }
    Object request = call.takesRequest() ? arguments[0] : MethodDescriptors.EMPTY_MESSAGE;
    return switch (call.style()) {
      case BLOCKING -> await(route, request);
      case FUTURE -> callWithFuture(route, request);
      case OBSERVER, TWO_OBSERVERS ->
          observe(route, request, MethodDescriptors.observer(arguments[arguments.length - 1]));
    };
  }

  private @Nullable Object await(Route route, Object request) throws StatusException {
    try {
      Object response =
          ClientCalls.blockingUnaryCall(channel, route.descriptor(), options, request);
      return route.call().dropsResponse() ? null : response;
    } catch (StatusRuntimeException e) {
      if (declaresStatus(route.call())) {
        throw e.getStatus().asException(e.getTrailers());
      }
      throw e;
    }
  }

  /**
   * Returns whether every declaration of the method allows a StatusException, as a proxy needs to
   * throw it.
   */
  private static boolean declaresStatus(Call call) {
    return List.of(call.method().getExceptionTypes()).contains(StatusException.class)
        && call.declarations().stream()
            .allMatch(
                method ->
                    Stream.of(method.getExceptionTypes())
                        .anyMatch(type -> type.isAssignableFrom(StatusException.class)));
  }

  private CompletableFuture<@Nullable Object> callWithFuture(Route route, Object request) {
    ClientCall<Object, Object> call = channel.newCall(route.descriptor(), options);
    return FutureResponse.of(call, request, route.call().dropsResponse());
  }

  private @Nullable StreamObserver<Object> observe(
      Route route, Object request, StreamObserver<Object> responses) {
    ClientCall<Object, Object> call = channel.newCall(route.descriptor(), options);
    if (route.call().clientStreaming()) {
      return route.call().serverStreaming()
          ? ClientCalls.asyncBidiStreamingCall(call, responses)
          : ClientCalls.asyncClientStreamingCall(call, responses);
    }
    if (route.call().serverStreaming()) {
      ClientCalls.asyncServerStreamingCall(call, request, responses);
    } else {
      ClientCalls.asyncUnaryCall(call, request, responses);
    }
    return null;
  }
}
