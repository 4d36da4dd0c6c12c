package dev.tagwire.grpc;

import dev.tagwire.Codecs;
import dev.tagwire.annotations.RpcService;
import dev.tagwire.schema.internal.service.ServiceModel;
import io.grpc.CallOptions;
import io.grpc.Channel;
import io.grpc.ClientInterceptor;
import io.grpc.ServerServiceDefinition;
import io.grpc.StatusRuntimeException;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;

/**
 * Creates gRPC servers and clients from an interface that is annotated with {@link RpcService}.
 *
 * <pre>{@code
 * @RpcService
 * interface Greeter {
 *   Reply greet(Request request);
 * }
 *
 * serverBuilder.addService(TagwireGrpc.bind(Greeter.class, new PoliteGreeter()));
 * Greeter greeter = TagwireGrpc.client(Greeter.class, channel);
 * }</pre>
 *
 * <p>If the interface is not a valid service, {@code bind} and {@code client} throw a {@link
 * dev.tagwire.DefinitionException} that lists every problem.
 */
public final class TagwireGrpc {
  private TagwireGrpc() {}

  /**
   * Returns a service definition that you can add to a server. It passes calls to {@code
   * implementation}, and uses the default settings.
   */
  public static <T> ServerServiceDefinition bind(Class<T> service, T implementation) {
    return bind(service, implementation, Codecs.standard());
  }

  /**
   * Returns a service definition that you can add to a server. It passes calls to {@code
   * implementation}, and uses the settings of {@code codecs}.
   */
  public static <T> ServerServiceDefinition bind(
      Class<T> service, T implementation, Codecs codecs) {
    Object checked = service.cast(Objects.requireNonNull(implementation, "implementation"));
    return Implementation.bind(ServiceModel.of(service, codecs), checked);
  }

  /** Returns a thread-safe client that uses the default settings. */
  public static <T> T client(Class<T> service, Channel channel) {
    return client(service, channel, Codecs.standard());
  }

  /**
   * Returns a thread-safe client that uses the settings of {@code codecs}. A failed call is
   * reported as a {@link StatusRuntimeException}.
   */
  public static <T> T client(Class<T> service, Channel channel, Codecs codecs) {
    Objects.requireNonNull(channel, "channel");
    return service.cast(new Client(ServiceModel.of(service, codecs), channel).proxy());
  }

  /**
   * Returns a copy of a client with other call options, such as a deadline, credentials or
   * compression. A copy is cheap, so create a new one for each deadline.
   *
   * @throws IllegalArgumentException if the object is not from {@link #client(Class, Channel)}
   */
  @SuppressWarnings("unchecked") // The copy has the same interface.
  public static <T> T withOptions(T client, UnaryOperator<CallOptions> change) {
    return (T) Client.ofProxy(client).withOptions(change).proxy();
  }

  /**
   * Returns a copy of a client whose calls pass through the interceptors first, for example to add
   * metadata. The last interceptor runs first.
   *
   * @throws IllegalArgumentException if the object is not from {@link #client(Class, Channel)}
   */
  @SuppressWarnings("unchecked") // The copy has the same interface.
  public static <T> T withInterceptors(T client, ClientInterceptor... interceptors) {
    return (T) Client.ofProxy(client).withInterceptors(interceptors).proxy();
  }

  /**
   * Returns the given services together with a server reflection service that describes them. Pass
   * the result to a server builder's {@code addServices}. The services may include ones that {@code
   * protoc} has generated.
   *
   * @throws dev.tagwire.DefinitionException if names in their schema clash
   * @throws IllegalArgumentException if two services have the same name
   */
  public static List<ServerServiceDefinition> withReflection(ServerServiceDefinition... services) {
    return ReflectionService.addTo(List.of(services));
  }
}
