/** gRPC for annotated classes and interfaces. Start at {@link dev.tagwire.grpc.TagwireGrpc}. */
@NullMarked
package dev.tagwire.grpc;

import org.jspecify.annotations.NullMarked;
