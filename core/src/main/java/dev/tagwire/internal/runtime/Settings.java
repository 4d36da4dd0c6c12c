package dev.tagwire.internal.runtime;

import dev.tagwire.annotations.Adapter;
import dev.tagwire.internal.values.CostLimits;
import dev.tagwire.internal.values.Unproxy;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A configuration, as {@code Codecs.Builder} describes it. */
public record Settings(
    List<Adapter<?, ?>> adapters,
    Lookups lookups,
    int maxDepth,
    int maxMessageBytes,
    int maxNumberChars,
    CostLimits costLimits,
    boolean isMaxMessageBytesSet,
    boolean deterministic,
    boolean rejectUnknownFields,
    @Nullable Unproxy unproxy,
    MixIns mixIns) {
  public Settings sorting() {
    return new Settings(
        adapters,
        lookups,
        maxDepth,
        maxMessageBytes,
        maxNumberChars,
        costLimits,
        isMaxMessageBytesSet,
        true,
        rejectUnknownFields,
        unproxy,
        mixIns);
  }
}
