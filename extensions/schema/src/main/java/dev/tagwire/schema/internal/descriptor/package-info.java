/**
 * {@code descriptor.proto}, its checked and linked form, and how names are spelled. This is no API.
 */
@NullMarked
package dev.tagwire.schema.internal.descriptor;

import org.jspecify.annotations.NullMarked;
