/** A Boot application that speaks Protocol Buffers beside JSON. */
@NullMarked
package dev.tagwire.examples.spring;

import org.jspecify.annotations.NullMarked;
