/** The annotations that map a class to a Protobuf message. Start with {@link Field}. */
@NullMarked
package dev.tagwire.annotations;

import org.jspecify.annotations.NullMarked;
