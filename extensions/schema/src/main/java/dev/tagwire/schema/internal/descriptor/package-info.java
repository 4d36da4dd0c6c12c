/**
 * Holds the messages of {@code descriptor.proto}, their validated and linked form, and the rules
 * for names. This package is not API.
 */
@NullMarked
@Message(presence = Presence.IMPLICIT)
package dev.tagwire.schema.internal.descriptor;

import dev.tagwire.annotations.Message;
import dev.tagwire.annotations.Presence;
import org.jspecify.annotations.NullMarked;
