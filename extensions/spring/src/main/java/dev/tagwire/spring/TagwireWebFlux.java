package dev.tagwire.spring;

import dev.tagwire.Codecs;
import java.util.List;
import org.springframework.http.codec.ClientCodecConfigurer;
import org.springframework.http.codec.ServerCodecConfigurer;

/**
 * Adds Protobuf to a WebFlux client or server that Spring Boot has not set up. A {@code Mono} is
 * one message, and a {@code Flux} is a stream of delimited messages.
 */
public final class TagwireWebFlux {
  private TagwireWebFlux() {}

  /** Lets a client read and write the bodies whose content type is Protobuf. */
  public static void register(ClientCodecConfigurer client, Codecs codecs) {
    BodyTypes types = new BodyTypes(codecs);
    client.customCodecs().register(new ReactiveReader(types, RequestLimit.of(codecs, null), null));
    client.customCodecs().register(new ReactiveWriter(types, null, List.of()));
  }

  /**
   * Returns a server's codecs with Protobuf after all others, so that JSON remains the default.
   * Return it from {@code WebFluxConfigurationSupport.serverCodecConfigurer()}.
   */
  public static ServerCodecConfigurer extend(ServerCodecConfigurer server, Codecs codecs) {
    return new ServerCodecs(server, codecs, null);
  }
}
