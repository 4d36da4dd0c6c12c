/** Builds the model of a service from an annotated interface. This package is not API. */
@NullMarked
package dev.tagwire.schema.internal.service;

import org.jspecify.annotations.NullMarked;
