/** Turns descriptors into Java sources. This is no API. */
@NullMarked
package dev.tagwire.schema.internal.javagen;

import org.jspecify.annotations.NullMarked;
