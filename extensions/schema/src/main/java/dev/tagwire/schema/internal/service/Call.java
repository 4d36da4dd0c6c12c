package dev.tagwire.schema.internal.service;

import dev.tagwire.Codec;
import java.lang.reflect.Method;
import java.util.List;

/**
 * A method of a service.
 *
 * @param name the method's name on the wire
 * @param declarations the Java method, followed by its declarations in superinterfaces
 * @param takesRequest false if the method has no parameter for a single request
 * @param dropsResponse true if the result is {@code void} or {@code Void}, which stands for an
 *     empty message
 */
public record Call(
    String name,
    List<Method> declarations,
    Style style,
    boolean serverStreaming,
    boolean takesRequest,
    boolean dropsResponse,
    Codec<?> request,
    Codec<?> response) {

  /** How the Java method hands over its messages. */
  public enum Style {
    /** {@code Reply call(Request)} */
    BLOCKING,
    /** {@code CompletableFuture<Reply> call(Request)} */
    FUTURE,
    /** {@code void call(Request, StreamObserver<Reply>)} */
    OBSERVER,
    /** {@code StreamObserver<Request> call(StreamObserver<Reply>)} */
    TWO_OBSERVERS
  }

  public Method method() {
    return declarations.get(0);
  }

  public boolean clientStreaming() {
    return style == Style.TWO_OBSERVERS;
  }
}
