package dev.tagwire.annotations;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks an interface as a gRPC service. Each abstract method is a call, in one of these forms:
 *
 * <pre>{@code
 * Reply get(Request request);                                  // unary
 * CompletableFuture<Reply> fetch(Request request);             // unary, without blocking
 * void watch(Request request, StreamObserver<Reply> replies);  // server streaming
 * StreamObserver<Request> chat(StreamObserver<Reply> replies); // bidirectional streaming
 * }</pre>
 *
 * <p>{@link Rpc#singleResponse} makes the last two unary and client streaming. A missing request,
 * and a {@code void} result, are {@code google.protobuf.Empty}. The names of the service and its
 * methods are on the wire; {@link ProtoName} and {@link Rpc#name} set them.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
public @interface RpcService {}
