package dev.tagwire.schema;

import dev.tagwire.schema.internal.descriptor.LinkedService;
import java.util.List;

/** A service in a {@link Schema}. Immutable. */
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

  /** Returns the name with its package. */
  public String fullName() {
    return linked.fullName();
  }

  /** Returns its methods, in declared order. */
  public List<Method> methods() {
    return methods;
  }

  @Override
  public String toString() {
    return linked.toString();
  }

  /** One call of a service. Immutable. */
  public static final class Method {
    private final LinkedService.Method linked;

    private Method(LinkedService.Method linked) {
      this.linked = linked;
    }

    /** Returns its name within the service. */
    public String name() {
      return linked.name();
    }

    /** Returns what the client sends. */
    public MessageType input() {
      return MessageType.of(linked.input());
    }

    /** Returns what the server answers. */
    public MessageType output() {
      return MessageType.of(linked.output());
    }

    /** Returns whether the client sends many messages. */
    public boolean clientStreaming() {
      return linked.clientStreaming();
    }

    /** Returns whether the server answers with many. */
    public boolean serverStreaming() {
      return linked.serverStreaming();
    }

    @Override
    public String toString() {
      return linked.toString();
    }
  }
}
