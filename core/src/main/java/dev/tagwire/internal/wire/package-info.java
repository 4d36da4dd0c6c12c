/**
 * The Protobuf wire format, as generated code calls it. It does not depend on the model. This is
 * not public API.
 */
@NullMarked
package dev.tagwire.internal.wire;

import org.jspecify.annotations.NullMarked;
