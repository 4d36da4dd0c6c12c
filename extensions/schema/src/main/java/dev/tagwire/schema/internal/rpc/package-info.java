/** What an annotated interface means as a service. It needs no gRPC. No API. */
@NullMarked
package dev.tagwire.schema.internal.rpc;

import org.jspecify.annotations.NullMarked;
