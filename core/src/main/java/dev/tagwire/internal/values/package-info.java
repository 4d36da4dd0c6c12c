/**
 * Enums, containers and JDK value types, as generated code handles them. This is not public API.
 */
@NullMarked
package dev.tagwire.internal.values;

import org.jspecify.annotations.NullMarked;
