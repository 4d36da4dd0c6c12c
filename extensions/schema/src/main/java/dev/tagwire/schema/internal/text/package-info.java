/**
 * The text format, and the differences between messages, which are printed in it. This is no API.
 */
@NullMarked
package dev.tagwire.schema.internal.text;

import org.jspecify.annotations.NullMarked;
