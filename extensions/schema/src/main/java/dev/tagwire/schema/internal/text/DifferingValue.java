package dev.tagwire.schema.internal.text;

import java.util.Optional;

/** A place where two messages differ, with each value in the text format, or empty if absent. */
public record DifferingValue(String path, Optional<String> first, Optional<String> second) {}
