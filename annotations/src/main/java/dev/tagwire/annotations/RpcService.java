package dev.tagwire.annotations;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks an interface as a gRPC service. Each abstract method is a gRPC method, and has one of these
 * forms:
 *
 * <pre>{@code
 * Reply get(Request request);                                  // unary
 * CompletableFuture<Reply> fetch(Request request);             // unary, without blocking
 * void watch(Request request, StreamObserver<Reply> replies);  // server streaming
 * StreamObserver<Request> chat(StreamObserver<Reply> replies); // bidirectional streaming
 * }</pre>
 *
 * <p>With {@link Rpc#singleResponse}, the third form is unary and the fourth is client streaming. A
 * method without a request parameter, or with a {@code void} result, uses {@code
 * google.protobuf.Empty} in its place.
 *
 * <p>The names of the service and its methods are sent with each call, so client and server must
 * agree on them. You can set them with {@link ProtoName} and {@link Rpc#name}.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
public @interface RpcService {}
