/** Provides classes for those of Google's well-known types that have no equivalent in the JDK. */
@NullMarked
@Message(presence = Presence.IMPLICIT)
@ProtoName("google.protobuf")
package dev.tagwire.schema.wellknown;

import dev.tagwire.annotations.Message;
import dev.tagwire.annotations.Presence;
import dev.tagwire.annotations.ProtoName;
import org.jspecify.annotations.NullMarked;
