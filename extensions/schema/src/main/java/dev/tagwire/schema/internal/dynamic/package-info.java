/**
 * Implements dynamic messages, which JSON and the text format also use. This package is not API.
 */
@NullMarked
package dev.tagwire.schema.internal.dynamic;

import org.jspecify.annotations.NullMarked;
