package dev.tagwire.schema.internal.javagen;

import dev.tagwire.schema.internal.descriptor.FieldKind;
import dev.tagwire.schema.internal.descriptor.LinkedField;
import dev.tagwire.schema.internal.descriptor.LinkedMessage;
import dev.tagwire.schema.internal.javagen.JavaCopying.Content;
import dev.tagwire.schema.wellknown.Any;
import dev.tagwire.schema.wellknown.FieldMask;
import dev.tagwire.schema.wellknown.ListValue;
import dev.tagwire.schema.wellknown.Struct;
import dev.tagwire.schema.wellknown.Value;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Finds the imported messages that can change: those that reach a list, a map or a buffer. An
 * immutable import counts them too, since another import may write the same class with mutable
 * ones.
 */
final class JavaMutability {
  private static final Set<Class<?>> MUTABLE_WELL_KNOWN =
      Set.of(Any.class, FieldMask.class, ListValue.class, Struct.class, Value.class);

  private final JavaPlan plan;
  private final Set<LinkedMessage> mutable = new HashSet<>();

  JavaMutability(JavaPlan plan, Collection<LinkedMessage> messages) {
    this.plan = plan;
    Map<LinkedMessage, List<LinkedMessage>> holders = new HashMap<>();
    Deque<LinkedMessage> open = new ArrayDeque<>();
    for (LinkedMessage message : messages) {
      for (LinkedField field : message.fields()) {
        if (field.isRepeated() || contentOf(field) != Content.IMMUTABLE) {
          open.add(message);
        }
        field
            .messageType()
            .ifPresent(
                held -> holders.computeIfAbsent(held, key -> new ArrayList<>()).add(message));
      }
    }
    while (!open.isEmpty()) {
      LinkedMessage message = open.remove();
      if (mutable.add(message)) {
        open.addAll(holders.getOrDefault(message, List.of()));
      }
    }
  }

  /** Judges one value of the field, which for a map is the value of an entry. */
  Content contentOf(LinkedField field) {
    LinkedField value = field.isMap() ? field.side(2) : field;
    Class<?> library = plan.libraryClass(value);
    if (value.type() == FieldKind.BYTES || library == ByteBuffer.class) {
      return Content.BUFFER;
    }
    boolean canChange =
        library != null
            ? MUTABLE_WELL_KNOWN.contains(library)
            : value.messageType().filter(mutable::contains).isPresent();
    return canChange ? Content.MUTABLE_MESSAGE : Content.IMMUTABLE;
  }
}
