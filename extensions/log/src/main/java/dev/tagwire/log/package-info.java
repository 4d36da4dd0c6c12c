/**
 * Stores messages in append-only files, with checksums and their schema. Start at {@link
 * dev.tagwire.log.RecordLog}.
 */
@NullMarked
package dev.tagwire.log;

import org.jspecify.annotations.NullMarked;
