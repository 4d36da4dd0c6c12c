/** What an annotated interface means as a service. This is no API. */
@NullMarked
package dev.tagwire.schema.internal.service;

import org.jspecify.annotations.NullMarked;
