/** Spring's message converters for annotated classes. Boot configures them by itself. */
@NullMarked
package dev.tagwire.spring;

import org.jspecify.annotations.NullMarked;
