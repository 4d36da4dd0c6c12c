package dev.tagwire.schema;

import dev.tagwire.schema.internal.descriptor.LinkedService;
import java.util.List;

/** Describes an RPC service in a {@link Schema}. It is immutable. */
public final class Service {
  private final LinkedService linked;
  private final List<Method> methods;

  private Service(LinkedService linked) {
    this.linked = linked;
    this.methods = linked.methods().stream().map(Method::new).toList();
  }

  static Service of(LinkedService linked) {
    return linked.attachment(Service.class, () -> new Service(linked));
  }

  /** Returns the full name, which includes the package. */
  public String fullName() {
    return linked.fullName();
  }

  /** Returns the service's methods, in declaration order. */
  public List<Method> methods() {
    return methods;
  }

  @Override
  public String toString() {
    return linked.toString();
  }

  /** Describes one method of a service. It is immutable. */
  public static final class Method {
    private final LinkedService.Method linked;

    private Method(LinkedService.Method linked) {
      this.linked = linked;
    }

    /** Returns the method's name, without the name of the service. */
    public String name() {
      return linked.name();
    }

    /** Returns the type of the request. */
    public MessageType input() {
      return MessageType.of(linked.input());
    }

    /** Returns the type of the response. */
    public MessageType output() {
      return MessageType.of(linked.output());
    }

    /** Returns whether the client sends a stream of requests. */
    public boolean clientStreaming() {
      return linked.clientStreaming();
    }

    /** Returns whether the server sends a stream of responses. */
    public boolean serverStreaming() {
      return linked.serverStreaming();
    }

    @Override
    public String toString() {
      return linked.toString();
    }
  }
}
