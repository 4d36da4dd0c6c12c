package dev.tagwire.schema.internal.descriptor;

import dev.tagwire.internal.runtime.Attachments;
import java.util.List;

/** A service of a {@link LinkedSchema}. It is immutable. */
public final class LinkedService extends Attachments {
  public final Declaration declaration;
  private final List<Method> methods;

  public LinkedService(Declaration declaration, List<Method> methods) {
    this.declaration = declaration;
    this.methods = methods;
  }

  /** Returns the full name, which includes the package. */
  public String fullName() {
    return declaration.fullName();
  }

  /** Returns the service's methods, in declaration order. */
  public List<Method> methods() {
    return methods;
  }

  @Override
  public String toString() {
    return declaration.fullName();
  }

  /** Describes one method of a service. It is immutable. */
  public static final class Method {
    public final String comment;
    private final String name;
    private final LinkedMessage input;
    private final LinkedMessage output;
    private final boolean clientStreaming;
    private final boolean serverStreaming;

    Method(
        String name,
        LinkedMessage input,
        LinkedMessage output,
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

    /** Returns the method's name, without the name of the service. */
    public String name() {
      return name;
    }

    /** Returns the type of the request. */
    public LinkedMessage input() {
      return input;
    }

    /** Returns the type of the response. */
    public LinkedMessage output() {
      return output;
    }

    /** Returns whether the client sends a stream of requests. */
    public boolean clientStreaming() {
      return clientStreaming;
    }

    /** Returns whether the server sends a stream of responses. */
    public boolean serverStreaming() {
      return serverStreaming;
    }

    @Override
    public String toString() {
      return name;
    }
  }
}
