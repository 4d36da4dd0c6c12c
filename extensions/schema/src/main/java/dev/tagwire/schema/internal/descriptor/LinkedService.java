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

    /** Returns its name within the service. */
    public String name() {
      return name;
    }

    /** Returns what the client sends. */
    public LinkedMessage input() {
      return input;
    }

    /** Returns what the server answers. */
    public LinkedMessage output() {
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
