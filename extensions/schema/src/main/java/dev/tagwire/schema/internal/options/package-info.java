/** Options as the text that a {@code .proto} file and an annotation have. */
@NullMarked
package dev.tagwire.schema.internal.options;

import org.jspecify.annotations.NullMarked;
