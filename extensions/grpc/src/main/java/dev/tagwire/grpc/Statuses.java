package dev.tagwire.grpc;

import io.grpc.Status;
import io.grpc.StatusException;
import io.grpc.StatusRuntimeException;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Distinguishes a status that a service method created for its caller from one that it received as
 * a client.
 */
final class Statuses {
  private Statuses() {}

  /** Whether the exception itself is a status, and no client stub made it. */
  static boolean isOwn(Throwable failure) {
    return isStatus(failure) && !isFromClientStub(failure);
  }

  /** Whether the status that gRPC would find among the causes is one that a client received. */
  static boolean holdsReceived(Throwable failure) {
    Throwable status = firstStatus(failure);
    return status != null && isFromClientStub(status);
  }

  /** Whether gRPC would find a status in the exception or among its causes. */
  static boolean holdsAny(Throwable failure) {
    return firstStatus(failure) != null;
  }

  /** Returns a bare {@code UNKNOWN}. Interceptors see its cause, and the client does not. */
  static StatusRuntimeException unknown(Throwable cause) {
    return Status.UNKNOWN.withCause(cause).asRuntimeException();
  }

  private static @Nullable Throwable firstStatus(Throwable failure) {
    Set<Throwable> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    for (Throwable cause = failure; cause != null && seen.add(cause); cause = cause.getCause()) {
      if (isStatus(cause)) {
        return cause;
      }
    }
    return null;
  }

  private static boolean isStatus(Throwable failure) {
    return failure instanceof StatusRuntimeException || failure instanceof StatusException;
  }

  /**
   * Generated stubs throw the same classes as a method does, so only the place where the exception
   * was created can tell them apart.
   */
  private static boolean isFromClientStub(Throwable status) {
    for (StackTraceElement frame : status.getStackTrace()) {
      String creator = frame.getClassName();
      if (!creator.equals(Status.class.getName())) {
        return (creator.startsWith("io.grpc.") && creator.contains("ClientCall"))
            || creator.equals(Client.class.getName())
            || creator.equals(FutureResponse.class.getName());
      }
    }
    // The JVM records no stack traces. A stub's exception has gRPC's own class, and trailers.
    return status.getClass().getName().startsWith("io.grpc.")
        && Status.trailersFromThrowable(status) != null;
  }
}
