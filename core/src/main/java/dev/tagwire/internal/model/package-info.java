/** Inspects classes, and describes how each maps to a Protobuf message. This is not public API. */
@NullMarked
package dev.tagwire.internal.model;

import org.jspecify.annotations.NullMarked;
