/**
 * The settings and the cache of a configuration, and the other modules' access to them. This is not
 * public API.
 */
@NullMarked
package dev.tagwire.internal.runtime;

import org.jspecify.annotations.NullMarked;
