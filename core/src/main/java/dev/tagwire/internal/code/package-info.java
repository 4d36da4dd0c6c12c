/** A typed layer over the assembler. It knows nothing of messages. This is not public API. */
@NullMarked
package dev.tagwire.internal.code;

import org.jspecify.annotations.NullMarked;
