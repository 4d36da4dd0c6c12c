/** Turns a message's model into a class file and its constants. This is not public API. */
@NullMarked
package dev.tagwire.internal.emit;

import org.jspecify.annotations.NullMarked;
