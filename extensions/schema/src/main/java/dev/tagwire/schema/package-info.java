/**
 * Describes messages as schemas, and exports, imports and compares those schemas. Start at {@link
 * dev.tagwire.schema.Schema}.
 */
@NullMarked
package dev.tagwire.schema;

import org.jspecify.annotations.NullMarked;
