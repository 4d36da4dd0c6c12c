/** A typed layer over the assembler. It knows nothing of messages. No API. */
@NullMarked
package dev.tagwire.internal.code;

import org.jspecify.annotations.NullMarked;
