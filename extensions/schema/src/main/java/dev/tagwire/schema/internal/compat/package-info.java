/** Compares two versions of a schema. This package is not API. */
@NullMarked
package dev.tagwire.schema.internal.compat;

import org.jspecify.annotations.NullMarked;
