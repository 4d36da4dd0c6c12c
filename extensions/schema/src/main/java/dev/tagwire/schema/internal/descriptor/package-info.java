/** {@code descriptor.proto}, its checked and linked form, and how names are spelled. No API. */
@NullMarked
@Message(presence = Presence.IMPLICIT)
package dev.tagwire.schema.internal.descriptor;

import dev.tagwire.annotations.Message;
import dev.tagwire.annotations.Presence;
import org.jspecify.annotations.NullMarked;
