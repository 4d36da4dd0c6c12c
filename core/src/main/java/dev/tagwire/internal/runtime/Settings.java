package dev.tagwire.internal.runtime;

import dev.tagwire.annotations.Adapter;
import dev.tagwire.internal.values.CostLimits;
import dev.tagwire.internal.values.LazyCodec;
import dev.tagwire.internal.values.Unproxy;
import dev.tagwire.internal.wire.MessageCodec;
import java.util.Arrays;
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

  /**
   * Returns the codec of a {@code Lazy} whose value has the codec {@code content}.
   *
   * @param options those of the field's options that change the value's bytes
   * @param usesAdapters whether one of {@link #adapters} converts any part of the value
   */
  public MessageCodec lazy(
      MessageCodec content,
      String typeName,
      String options,
      boolean linksParents,
      boolean usesAdapters) {
    List<Object> mapping =
        Arrays.asList(typeName, options, usesAdapters ? adapters : List.of(), mixIns.tags());
    return new LazyCodec(content, typeName, mapping, linksParents, maxDepth, deterministic);
  }
}
