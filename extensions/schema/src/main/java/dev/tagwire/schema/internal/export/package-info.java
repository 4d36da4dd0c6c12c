/** Keeps a folder of exported files current, for the command line and the build plugins. */
@NullMarked
package dev.tagwire.schema.internal.export;

import org.jspecify.annotations.NullMarked;
