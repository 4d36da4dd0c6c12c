/** Implements the text format and the comparison of messages. This package is not API. */
@NullMarked
package dev.tagwire.schema.internal.text;

import org.jspecify.annotations.NullMarked;
