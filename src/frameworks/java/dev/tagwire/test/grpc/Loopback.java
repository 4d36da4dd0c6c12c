package dev.tagwire.test.grpc;

import dev.tagwire.grpc.TagwireGrpc;
import io.grpc.ManagedChannel;
import io.grpc.Server;
import io.grpc.ServerServiceDefinition;
import io.grpc.netty.shaded.io.grpc.netty.NettyChannelBuilder;
import io.grpc.netty.shaded.io.grpc.netty.NettyServerBuilder;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/** Netty servers and their channels, for the length of one test. */
final class Loopback implements AfterEachCallback {
  /** Small and fixed, so that a test can fill it. */
  static final int WINDOW_BYTES = 1 << 16;

  private final List<Server> servers = new ArrayList<>();
  private final List<ManagedChannel> channels = new ArrayList<>();

  ManagedChannel serve(ServerServiceDefinition service) throws IOException {
    return serve(List.of(service));
  }

  ManagedChannel serve(List<ServerServiceDefinition> services) throws IOException {
    return connect(NettyChannelBuilder.forAddress(start(services)));
  }

  /** Its channel holds calls back until it has resolved a name, as most channels do. */
  ManagedChannel serveByName(ServerServiceDefinition service, Map<String, ?> serviceConfig)
      throws IOException {
    InetSocketAddress address = start(List.of(service));
    return connect(
        NettyChannelBuilder.forAddress(address.getAddress().getHostAddress(), address.getPort())
            .defaultServiceConfig(serviceConfig));
  }

  private InetSocketAddress start(List<ServerServiceDefinition> services) throws IOException {
    Server server =
        NettyServerBuilder.forAddress(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0))
            .flowControlWindow(WINDOW_BYTES)
            .addServices(services)
            .build()
            .start();
    servers.add(server);
    return (InetSocketAddress) server.getListenSockets().get(0);
  }

  private ManagedChannel connect(NettyChannelBuilder builder) {
    ManagedChannel channel = builder.flowControlWindow(WINDOW_BYTES).usePlaintext().build();
    channels.add(channel);
    return channel;
  }

  <T> T client(Class<T> service, T implementation) throws IOException {
    return TagwireGrpc.client(service, serve(TagwireGrpc.bind(service, implementation)));
  }

  @Override
  public void afterEach(ExtensionContext context) {
    channels.forEach(ManagedChannel::shutdownNow);
    servers.forEach(Server::shutdownNow);
  }
}
