/** A configuration's settings and cache, and the other modules' way to them. No API. */
@NullMarked
package dev.tagwire.internal.runtime;

import org.jspecify.annotations.NullMarked;
