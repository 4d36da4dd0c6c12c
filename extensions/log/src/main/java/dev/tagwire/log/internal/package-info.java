/** Implements the file format of a record log. This package is not API. */
@NullMarked
package dev.tagwire.log.internal;

import org.jspecify.annotations.NullMarked;
