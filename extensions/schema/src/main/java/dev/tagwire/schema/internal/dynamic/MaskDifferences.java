package dev.tagwire.schema.internal.dynamic;

import dev.tagwire.internal.wire.FieldSkipper;
import dev.tagwire.internal.wire.WireType;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Finds the paths of the fields in which two encoded messages differ. It ignores unknown fields.
 */
final class MaskDifferences {
  private final List<String> paths = new ArrayList<>();

  private MaskDifferences() {}

  static List<String> between(MessageLayout layout, byte[] first, byte[] second, int depth) {
    MaskDifferences found = new MaskDifferences();
    found.messages(
        "", layout, EncodedField.ofMessage(first), EncodedField.ofMessage(second), depth);
    return found.paths;
  }

  private void messages(
      String path,
      MessageLayout layout,
      List<EncodedField> first,
      List<EncodedField> second,
      int depth) {
    Map<Integer, List<EncodedField>> left = fieldsOf(layout, first, depth);
    Map<Integer, List<EncodedField>> right = fieldsOf(layout, second, depth);
    Set<Integer> numbers = new TreeSet<>(left.keySet());
    numbers.addAll(right.keySet());
    boolean changesClass =
        layout.type.family
            && (numbers.size() > 1
                || numbers.stream().anyMatch(number -> layout.slot(number) == null));
    if (changesClass || (layout.special != MessageLayout.Special.NONE && !path.isEmpty())) {
      if (!canonical(layout, first, depth).equals(canonical(layout, second, depth))) {
        paths.add(path.isEmpty() ? MaskPaths.EACH : path);
      }
      return;
    }
    for (int number : numbers) {
      FieldLayout slot = Objects.requireNonNull(layout.slot(number));
      String step = (path.isEmpty() ? "" : path + ".") + MaskPaths.stepOf(slot);
      List<EncodedField> one = left.getOrDefault(number, List.of());
      List<EncodedField> other = right.getOrDefault(number, List.of());
      if (isOneMessage(slot, one) && isOneMessage(slot, other)) {
        messages(step, slot.held(), one, other, depth - 1);
      } else if (!values(slot, one, depth).equals(values(slot, other, depth))) {
        paths.add(step);
      }
    }
  }

  private static boolean isOneMessage(FieldLayout slot, List<EncodedField> fields) {
    return slot.isMessage() && !slot.repeated && fields.size() == 1 && fields.get(0).fits(slot);
  }

  private static Map<Integer, List<EncodedField>> fieldsOf(
      MessageLayout layout, List<EncodedField> message, int depth) {
    Map<Integer, List<EncodedField>> fields =
        EncodedField.byNumber(EncodedField.inside(message, layout, depth));
    fields.keySet().removeIf(number -> layout.slot(number) == null && !layout.type.family);
    return fields;
  }

  /** Returns bytes that are equal for equal messages, whatever the order of their sets and maps. */
  private static ByteBuffer canonical(MessageLayout layout, List<EncodedField> message, int depth) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    fieldsOf(layout, message, depth)
        .forEach(
            (number, fields) -> {
              for (ByteBuffer value : values(layout.slot(number), fields, depth)) {
                EncodedField.writeVarint(number, out);
                EncodedField.writeVarint(value.remaining(), out);
                out.write(value.array(), value.arrayOffset() + value.position(), value.remaining());
              }
            });
    return ByteBuffer.wrap(out.toByteArray());
  }

  /** Returns the canonical bytes of each value. The slot is null for an unknown subtype. */
  private static List<ByteBuffer> values(
      @Nullable FieldLayout slot, List<EncodedField> fields, int depth) {
    List<ByteBuffer> values = new ArrayList<>();
    for (EncodedField field : fields) {
      if (slot != null && slot.isMessage() && field.fits(slot)) {
        values.add(canonical(slot.held(), List.of(field), depth - 1));
      } else if (slot != null
          && slot.packable
          && slot.field.isUnordered()
          && WireType.of(field.tag()) == WireType.DELIMITED) {
        addPacked(slot, field, values);
      } else {
        values.add(field.contentBytes());
      }
    }
    if (slot != null && slot.field.isUnordered()) {
      Collections.sort(values);
    }
    return values;
  }

  private static void addPacked(FieldLayout slot, EncodedField run, List<ByteBuffer> values) {
    for (int pos = run.content(), end; pos < run.end(); pos = end) {
      end =
          FieldSkipper.skip(
              run.buf(), pos, pos, run.end(), WireType.tag(slot.number, slot.wireType), 0);
      values.add(ByteBuffer.wrap(run.buf(), pos, end - pos));
    }
  }
}
