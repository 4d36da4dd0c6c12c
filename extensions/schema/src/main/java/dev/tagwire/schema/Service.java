package dev.tagwire.schema;

import java.util.List;

/** A service in a {@link Schema}. Immutable. */
public final class Service {
  final Declaration declaration;
  private final List<Method> methods;

  Service(Declaration declaration, List<Method> methods) {
    this.declaration = declaration;
    this.methods = methods;
  }

  /** Returns the name with its package. */
  public String fullName() {
    return declaration.fullName();
  }

  /** Returns its methods, in declared order. */
  public List<Method> methods() {
    return methods;
  }

  @Override
  public String toString() {
    return declaration.fullName();
  }

  /** One call of a service. Immutable. */
  public static final class Method {
    final String comment;
    private final String name;
    private final MessageType input;
    private final MessageType output;
    private final boolean clientStreaming;
    private final boolean serverStreaming;

    Method(
        String name,
        MessageType input,
        MessageType output,
        boolean clientStreaming,
        boolean serverStreaming,
        String comment) {
      this.comment = comment;
      this.name = name;
      this.input = input;
      this.output = output;
      this.clientStreaming = clientStreaming;
      this.serverStreaming = serverStreaming;
    }

    /** Returns its name within the service. */
    public String name() {
      return name;
    }

    /** Returns what the client sends. */
    public MessageType input() {
      return input;
    }

    /** Returns what the server answers. */
    public MessageType output() {
      return output;
    }

    /** Returns whether the client sends many messages. */
    public boolean clientStreaming() {
      return clientStreaming;
    }

    /** Returns whether the server answers with many. */
    public boolean serverStreaming() {
      return serverStreaming;
    }

    @Override
    public String toString() {
      return name;
    }
  }
}
