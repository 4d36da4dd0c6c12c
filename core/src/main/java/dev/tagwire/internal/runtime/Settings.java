package dev.tagwire.internal.runtime;

import dev.tagwire.annotations.Adapter;
import java.util.List;

/** A configuration, as {@code Codecs.Builder} describes it. */
public record Settings(
    List<Adapter<?, ?>> adapters,
    Lookups lookups,
    int maxDepth,
    int maxMessageBytes,
    int maxNumberChars,
    boolean deterministic,
    boolean rejectUnknownFields) {
  public Settings sorting() {
    return new Settings(
        adapters, lookups, maxDepth, maxMessageBytes, maxNumberChars, true, rejectUnknownFields);
  }
}
