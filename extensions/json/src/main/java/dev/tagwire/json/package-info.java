/** Converts messages to and from ProtoJSON. Start at {@link dev.tagwire.json.Json}. */
@NullMarked
package dev.tagwire.json;

import org.jspecify.annotations.NullMarked;
