/** Turns descriptors into Java sources. This package is not API. */
@NullMarked
package dev.tagwire.schema.internal.javagen;

import org.jspecify.annotations.NullMarked;
