/** Messages without a class, which JSON and the text format also work on. This is no API. */
@NullMarked
package dev.tagwire.schema.internal.dynamic;

import org.jspecify.annotations.NullMarked;
