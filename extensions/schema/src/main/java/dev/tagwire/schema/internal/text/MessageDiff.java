package dev.tagwire.schema.internal.text;

import dev.tagwire.internal.wire.SafeText;
import dev.tagwire.schema.internal.dynamic.AnyTypes;
import dev.tagwire.schema.internal.dynamic.Failures;
import dev.tagwire.schema.internal.dynamic.FieldLayout;
import dev.tagwire.schema.internal.dynamic.Limits;
import dev.tagwire.schema.internal.dynamic.MessageLayout;
import dev.tagwire.schema.internal.dynamic.MessageValues;
import dev.tagwire.schema.internal.dynamic.ValuesReader;
import dev.tagwire.schema.internal.dynamic.ValuesWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Finds where two messages of one type differ. */
public final class MessageDiff {
  /** Once the paths have this many characters in all, later ones do not repeat a long start. */
  private static final int WHOLE_PATH_CHARS = 10_000_000;

  private final List<DifferingValue> found = new ArrayList<>();
  private final Limits limits;
  private final AnyTypes anyTypes;
  private final Redaction redaction;
  private long pathChars;

  private MessageDiff(Limits limits, AnyTypes anyTypes, Redaction redaction) {
    this.redaction = redaction;
    this.limits = limits;
    this.anyTypes = anyTypes;
  }

  public static List<DifferingValue> between(
      MessageValues first, MessageValues second, Limits limits, AnyTypes anyTypes) {
    MessageDiff diff =
        new MessageDiff(limits, anyTypes, Redaction.ofBoth(anyTypes, first.layout, second.layout));
    diff.messages(ValuePath.ROOT, first, second, limits.maxDepth());
    return List.copyOf(diff.found);
  }

  private TextPrinter printer() {
    return new TextPrinter(TextPrinter.Style.BRIEF, limits, redaction);
  }

  private void messages(ValuePath path, MessageValues first, MessageValues second, int depth) {
    Failures.checkDepth(depth, -1);
    if (!first.layout.equals(second.layout)) {
      // The messages come from two versions of a schema, so use the first version for both.
      second =
          ValuesReader.read(
              first.layout, ValuesWriter.write(second, depth, limits.maxBytes(), true), depth);
    }
    if (first.layout.special == MessageLayout.Special.ANY
        && comparedContent(path, first, second, depth)) {
      return;
    }
    Set<FieldLayout> slots = new TreeSet<>(first.fields());
    slots.addAll(second.fields());
    for (FieldLayout slot : slots) {
      ValuePath step = path.field(slot.field.name());
      if (redaction.hides(first.layout, slot.number)) {
        secrets(step, slot, first.get(slot), second.get(slot));
      } else if (slot.map) {
        maps(
            step, slot, (Map<?, ?>) first.orZero(slot), (Map<?, ?>) second.orZero(slot), depth - 1);
      } else if (slot.repeated) {
        lists(step, slot, (List<?>) first.orZero(slot), (List<?>) second.orZero(slot), depth);
      } else if (!slot.hasPresence()) {
        values(step, slot, first.orZero(slot), second.orZero(slot), depth);
      } else {
        values(step, slot, first.get(slot), second.get(slot), depth);
      }
    }
    unknownFields(path, first, second);
  }

  /** Says only that a field differs, since even its keys or its size may be secret. */
  private void secrets(
      ValuePath path, FieldLayout slot, @Nullable Object first, @Nullable Object second) {
    if (!Objects.equals(first, second)) {
      Function<Boolean, Optional<String>> text =
          isSet -> isSet || !slot.hasPresence() ? Optional.of(SafeText.REDACTED) : Optional.empty();
      add(path, text.apply(first != null), text.apply(second != null));
    }
  }

  private void unknownFields(ValuePath path, MessageValues first, MessageValues second) {
    if (!Arrays.equals(first.unknown(), second.unknown())) {
      add(path.field("(unknown fields)"), unknownText(first), unknownText(second));
    }
  }

  private void add(ValuePath path, Optional<String> first, Optional<String> second) {
    ValuePath repeated = path.show();
    found.add(
        new DifferingValue(
            path, pathChars > WHOLE_PATH_CHARS ? repeated : ValuePath.ROOT, first, second));
    pathChars += path.length;
  }

  private Optional<String> unknownText(MessageValues tree) {
    return tree.hasUnknown() ? Optional.of(printer().printUnknown(tree)) : Optional.empty();
  }

  /**
   * Compares the contents of two {@code Any} messages. Returns false if they must be compared as
   * bytes instead.
   */
  private boolean comparedContent(
      ValuePath path, MessageValues first, MessageValues second, int depth) {
    FieldLayout url = first.layout.slots[0];
    if (!first.orZero(url).equals(second.orZero(url))) {
      return false;
    }
    List<MessageValues> held;
    try {
      held = List.of(anyTypes.unpack(first, depth - 1), anyTypes.unpack(second, depth - 1));
    } catch (RuntimeException unknownOrDamaged) {
      Failures.ignore(unknownOrDamaged);
      return false;
    }
    messages(path.field("[" + held.get(0).layout.type + "]"), held.get(0), held.get(1), depth - 1);
    unknownFields(path, first, second);
    return true;
  }

  private void maps(
      ValuePath path, FieldLayout slot, Map<?, ?> first, Map<?, ?> second, int depth) {
    Set<Object> keys = new LinkedHashSet<>(first.keySet());
    keys.addAll(second.keySet());
    for (Object key : keys) {
      values(
          path.element(printer().printValue(slot.key(), key)),
          slot.value(),
          first.get(key),
          second.get(key),
          depth);
    }
  }

  private void lists(ValuePath path, FieldLayout slot, List<?> first, List<?> second, int depth) {
    for (int i = 0; i < Math.max(first.size(), second.size()); i++) {
      values(
          path.element(Integer.toString(i)),
          slot,
          i < first.size() ? first.get(i) : null,
          i < second.size() ? second.get(i) : null,
          depth);
    }
  }

  private void values(
      ValuePath path,
      FieldLayout slot,
      @Nullable Object first,
      @Nullable Object second,
      int depth) {
    if (first instanceof MessageValues one && second instanceof MessageValues other) {
      messages(path, one, other, depth - 1);
    } else if (!Objects.equals(first, second)) {
      Function<Object, String> text = value -> printer().printValue(slot, value);
      add(path, Optional.ofNullable(first).map(text), Optional.ofNullable(second).map(text));
    }
  }
}
