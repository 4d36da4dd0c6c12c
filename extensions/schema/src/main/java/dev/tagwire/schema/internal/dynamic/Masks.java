package dev.tagwire.schema.internal.dynamic;

import dev.tagwire.DecodeException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;

/** Applies field masks to the objects of one codec, by way of their field values. */
public final class Masks<T> {
  private final MessageConverter<T> converter;

  public Masks(MessageConverter<T> converter) {
    this.converter = converter;
  }

  private MaskNode selection(List<String> paths) {
    MaskNode mask = MaskPaths.parse(paths, converter.layout);
    mask.isWhole |= paths.isEmpty();
    mask.keepRequired(converter.layout);
    return mask;
  }

  public T select(List<String> paths, T message) {
    return select(selection(paths), message);
  }

  private T select(MaskNode mask, T message) {
    MessageValues values = valuesOf(message);
    return objectOf(
        mask.isWhole ? values : MaskMerge.of(mask, new MessageValues(converter.layout), values));
  }

  public T update(List<String> paths, T base, T changes) {
    MaskNode mask = MaskPaths.parse(paths, converter.layout);
    MessageValues changed = valuesOf(changes);
    for (FieldLayout slot : converter.layout.slots) {
      if (mask.isWhole || (paths.isEmpty() && changed.get(slot) != null)) {
        mask.field(slot).isWhole = true;
      }
    }
    return objectOf(MaskMerge.of(mask, valuesOf(base), changed));
  }

  /** Returns a function that decodes what {@link #select} would leave. */
  public Function<byte[], T> decoder(List<String> paths) {
    MaskNode mask = selection(paths);
    MaskFilter filter = new MaskFilter(mask, converter.layout);
    return bytes -> {
      MaskFilter.Output kept =
          bytes.length > converter.limits.maxBytes()
              ? null
              : filter.apply(bytes, converter.limits.maxDepth());
      if (kept != null) {
        try {
          T message = converter.decode(kept.bytes, kept.size);
          return filter.isExact() ? message : select(mask, message);
        } catch (DecodeException atWrongOffset) {
          // Decoding all of it finds the same fault, with its place in the caller's bytes.
        }
      }
      return select(mask, converter.decode(bytes, bytes.length));
    };
  }

  /**
   * Returns the paths of the fields that differ. It does not look into lists, maps or well-known
   * types.
   */
  public List<String> differences(T first, T second) {
    MessageConverter<T> sorted = converter.sorted();
    List<String> paths = new ArrayList<>();
    addDifferences(
        "",
        sorted.inspect(first, values -> values),
        sorted.inspect(second, values -> values),
        paths);
    return paths;
  }

  private static void addDifferences(
      String prefix, MessageValues first, MessageValues second, List<String> paths) {
    Set<FieldLayout> slots = new TreeSet<>(first.fields());
    slots.addAll(second.fields());
    for (FieldLayout slot : slots) {
      String path = prefix + MaskPaths.stepOf(slot);
      if (first.get(slot) instanceof MessageValues left
          && second.get(slot) instanceof MessageValues right
          && left.layout.special == MessageLayout.Special.NONE) {
        addDifferences(path + ".", left, right, paths);
      } else if (!Objects.equals(first.get(slot), second.get(slot))) {
        paths.add(path);
      }
    }
  }

  private MessageValues valuesOf(T message) {
    return converter.inspect(message, values -> values);
  }

  private T objectOf(MessageValues values) {
    byte[] bytes = converter.encode(values);
    return converter.decode(bytes, bytes.length);
  }
}
