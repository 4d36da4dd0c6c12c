/**
 * Turns classes and services into descriptors, and descriptors into {@code .proto} files. This
 * package is not API.
 */
@NullMarked
package dev.tagwire.schema.internal.export;

import org.jspecify.annotations.NullMarked;
