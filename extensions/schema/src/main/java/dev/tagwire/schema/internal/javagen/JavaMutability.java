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
 * Finds the imported messages that are mutable, because they contain a list, a map or a buffer at
 * some depth. An immutable import counts them too, because another import may generate the same
 * class with mutable collections.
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

  /** Classifies one value of the field. For a map, that is the value of an entry. */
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
