/** Turns class files into running codecs. This is not public API. */
@NullMarked
package dev.tagwire.internal.install;

import org.jspecify.annotations.NullMarked;
