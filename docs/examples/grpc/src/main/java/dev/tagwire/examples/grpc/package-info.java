/** A gRPC service as a Java interface. */
@NullMarked
package dev.tagwire.examples.grpc;

import org.jspecify.annotations.NullMarked;
