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
 * Servers and clients for an interface that has {@link RpcService}.
 *
 * <pre>{@code
 * serverBuilder.addService(TagwireGrpc.bind(Greeter.class, new PoliteGreeter()));
 * Greeter greeter = TagwireGrpc.client(Greeter.class, channel);
 * }</pre>
 *
 * <p>Both throw a {@link dev.tagwire.DefinitionException} with every problem of the interface.
 */
public final class TagwireGrpc {
  private TagwireGrpc() {}

  /** Returns an implementation in the form that a server takes, with the standard configuration. */
  public static <T> ServerServiceDefinition bind(Class<T> service, T implementation) {
    return bind(service, implementation, Codecs.standard());
  }

  /** Returns an implementation in the form that a server takes. */
  public static <T> ServerServiceDefinition bind(
      Class<T> service, T implementation, Codecs codecs) {
    Object checked = service.cast(Objects.requireNonNull(implementation, "implementation"));
    return Implementation.bind(ServiceModel.of(service, codecs), checked);
  }

  /** Returns a thread-safe client, with the standard configuration. */
  public static <T> T client(Class<T> service, Channel channel) {
    return client(service, channel, Codecs.standard());
  }

  /** Returns a thread-safe client. A call that fails gives a {@link StatusRuntimeException}. */
  public static <T> T client(Class<T> service, Channel channel, Codecs codecs) {
    Objects.requireNonNull(channel, "channel");
    return service.cast(new Client(ServiceModel.of(service, codecs), channel).proxy());
  }

  /**
   * Returns a copy of a client with other options, such as a deadline, credentials or compression.
   * It is cheap, so make one for each deadline.
   *
   * @throws IllegalArgumentException if the object is not from {@link #client(Class, Channel)}
   */
  @SuppressWarnings("unchecked") // The copy has the same interface.
  public static <T> T withOptions(T client, UnaryOperator<CallOptions> change) {
    return (T) Client.behind(client).withOptions(change).proxy();
  }

  /**
   * Returns a copy of a client whose calls first pass some interceptors, as for metadata. The last
   * one runs first.
   *
   * @throws IllegalArgumentException if the object is not from {@link #client(Class, Channel)}
   */
  @SuppressWarnings("unchecked") // The copy has the same interface.
  public static <T> T withInterceptors(T client, ClientInterceptor... interceptors) {
    return (T) Client.behind(client).withInterceptors(interceptors).proxy();
  }

  /**
   * Returns the services together with server reflection that describes them, for a server's {@code
   * addServices}. Services that {@code protoc} has generated may be among them.
   *
   * @throws dev.tagwire.DefinitionException if names in their schema clash
   * @throws IllegalArgumentException if two services have one name
   */
  public static List<ServerServiceDefinition> withReflection(ServerServiceDefinition... services) {
    return Reflector.addTo(List.of(services));
  }
}
