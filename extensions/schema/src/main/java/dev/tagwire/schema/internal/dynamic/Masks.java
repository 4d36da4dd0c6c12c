package dev.tagwire.schema.internal.dynamic;

import dev.tagwire.Codec;
import dev.tagwire.DecodeException;
import dev.tagwire.EncodeException;
import dev.tagwire.internal.wire.RawField;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Applies field masks to the objects of one codec, by way of their bytes. */
public final class Masks<T> {
  private final Codec<T> codec;
  private final MessageConverter<T> converter;
  private final MessageLayout layout;
  private final int depth;

  public Masks(Codec<T> codec) {
    this.codec = codec;
    this.converter = MessageConverter.of(codec, CodecDescriber::messageOf);
    this.layout = converter.layout;
    this.depth = converter.limits.maxDepth();
  }

  private MaskNode selection(List<String> paths) {
    MaskNode mask = MaskPaths.parse(paths, layout);
    mask.isWhole |= paths.isEmpty();
    return mask;
  }

  public T select(List<String> paths, T message) {
    return select(selection(paths), message);
  }

  private T select(MaskNode mask, T message) {
    byte[] bytes = codec.encode(message);
    return codec.decode(
        mask.isWhole
            ? bytes
            : converter.encoding(() -> MaskMerge.select(mask, layout, bytes, depth)));
  }

  public T update(List<String> paths, T base, T changes) {
    MaskNode mask = MaskPaths.parse(paths, layout);
    byte[] old = codec.encode(base);
    byte[] changed = codec.encode(changes);
    return codec.decode(converter.encoding(() -> update(mask, paths.isEmpty(), old, changed)));
  }

  private byte[] update(MaskNode mask, boolean isEmpty, byte[] old, byte[] changed) {
    if (layout.type.family && (mask.isWhole || isEmpty) && !haveSameKnownSubtype(old, changed)) {
      return changed;
    }
    if (mask.isWhole) {
      addAllFields(mask, layout);
    } else if (isEmpty) {
      addSetFields(mask, List.of(), EncodedField.ofMessage(changed), changed);
    }
    return MaskMerge.update(mask, layout, old, changed, depth);
  }

  private static void addAllFields(MaskNode mask, MessageLayout type) {
    for (FieldLayout slot : type.slots) {
      if (type.type.family) {
        addAllFields(mask.field(slot), slot.held());
      } else {
        mask.field(slot).isWhole = true;
      }
    }
  }

  private boolean haveSameKnownSubtype(byte[] first, byte[] second) {
    if (first.length == 0 || second.length == 0) {
      return false;
    }
    RawField subtype = RawField.at(first, 0, first.length);
    FieldLayout slot = layout.slot(subtype.number());
    return slot != null
        && subtype.wireType() == slot.wireType
        && subtype.tag() == RawField.at(second, 0, second.length).tag();
  }

  /**
   * A field that cannot be absent in its class counts as set only if it differs from its default.
   *
   * @param subtypes the way from the root to {@code message}
   */
  private void addSetFields(
      MaskNode mask, List<FieldLayout> subtypes, List<EncodedField> message, byte[] root) {
    MessageLayout type = subtypes.isEmpty() ? layout : subtypes.get(subtypes.size() - 1).held();
    for (EncodedField field : EncodedField.inside(message, type, depth)) {
      FieldLayout slot = type.slot(field.number());
      if (slot == null) {
        continue;
      }
      List<FieldLayout> path = Stream.concat(subtypes.stream(), Stream.of(slot)).toList();
      Object absent = field.fits(slot) ? slot.field.absentValue() : null;
      if (type.type.family) {
        // A subtype's fields are the object's own.
        addSetFields(mask.field(slot), path, List.of(field), root);
      } else if (slot.field.hasStandIn()
          ? !isSameWithout(path, root)
          : absent == null || !absent.equals(field.scalar(slot))) {
        mask.field(slot).isWhole = true;
      }
    }
  }

  /**
   * Only Kotlin's constructor knows a default argument, so this builds the object without the
   * field.
   */
  private boolean isSameWithout(List<FieldLayout> path, byte[] message) {
    MaskNode mask = new MaskNode();
    MaskNode last = mask;
    for (FieldLayout slot : path) {
      last = last.field(slot);
    }
    last.isWhole = true;
    try {
      T without = codec.decode(MaskMerge.update(mask, layout, message, new byte[0], depth));
      return Arrays.equals(codec.encode(without), codec.encode(codec.decode(message)));
    } catch (DecodeException needed) {
      return false;
    }
  }

  /** Returns a function that decodes what {@link #select} would leave. */
  public Function<byte[], T> decoder(List<String> paths) {
    MaskNode mask = selection(paths);
    if (mask.isWhole) {
      return codec::decode;
    }
    MaskFilter filter = mask.cutsMap() ? null : new MaskFilter(mask, layout);
    return bytes -> {
      T message =
          bytes.length > codec.maxMessageBytes() ? null : decodeIfValid(mask, filter, bytes);
      return message != null ? message : decodeAll(mask, bytes);
    };
  }

  /** Finds a fault again, with its place in the caller's bytes. */
  private T decodeAll(MaskNode mask, byte[] bytes) {
    try {
      return select(mask, codec.decode(bytes));
    } catch (EncodeException e) {
      throw new DecodeException(e.problem(), 0, "the body of that Lazy", e.getCause());
    }
  }

  private @Nullable T decodeIfValid(MaskNode mask, @Nullable MaskFilter filter, byte[] bytes) {
    try {
      MaskFilter.Output kept = filter == null ? null : filter.apply(bytes, depth);
      return kept != null
          ? codec.decode(kept.bytes, 0, kept.size)
          : codec.decode(MaskMerge.select(mask, layout, bytes, depth));
    } catch (DecodeException | StackOverflowError invalid) {
      return null;
    } catch (RuntimeException damaged) {
      Failures.ignore(damaged);
      return null;
    }
  }

  public List<String> differences(T first, T second) {
    return converter.inspectBytes(
        first,
        left ->
            converter.inspectBytes(
                second, right -> MaskDifferences.between(layout, left, right, depth)));
  }
}
