/** Compares two versions of a schema. This is no API. */
@NullMarked
package dev.tagwire.schema.internal.compat;

import org.jspecify.annotations.NullMarked;
