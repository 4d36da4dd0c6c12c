package dev.tagwire.schema;

import dev.tagwire.annotations.Presence;
import dev.tagwire.schema.internal.Descriptors.FileSet;
import dev.tagwire.schema.internal.Protos;
import dev.tagwire.schema.internal.tree.Internals;
import dev.tagwire.schema.internal.tree.Layout;
import dev.tagwire.schema.internal.tree.Rooted;
import dev.tagwire.schema.internal.tree.Slot;
import dev.tagwire.schema.internal.tree.Tree;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Gives a schema's messages their layouts, and lets the internal code reach those. */
final class Layouts extends Internals {
  static Map<String, Layout> of(Collection<MessageType> types) {
    boolean mayRequire =
        types.stream()
            .flatMap(type -> type.fields().stream())
            .anyMatch(field -> field.presence() == Presence.REQUIRED);
    Map<String, Layout> layouts = new HashMap<>();
    for (MessageType type : types) {
      layouts.put(
          type.fullName(),
          new Layout(type, type.messageSet, type.declaration.reservedNames(), layouts, mayRequire));
    }
    Map<EnumType, Slot.Constants> enums = new HashMap<>();
    for (Layout layout : layouts.values()) {
      List<Slot> slots = new ArrayList<>();
      for (MessageField field : layout.type.fields()) {
        Layout held = field.messageType().map(type -> layouts.get(type.fullName())).orElse(null);
        Slot.Constants constants =
            field
                .enumType()
                .map(type -> enums.computeIfAbsent(type, Layouts::constants))
                .orElse(null);
        slots.add(
            new Slot(
                field,
                slots.size(),
                textName(layout.type, field),
                held,
                constants,
                field.onlyValues(),
                field.fallback(),
                field.holdsEntries()));
      }
      layout.link(slots);
    }
    return layouts;
  }

  private static Slot.Constants constants(EnumType type) {
    Map<Integer, String> names = new HashMap<>();
    type.constants().forEach((name, number) -> names.putIfAbsent(number, name));
    return new Slot.Constants(type.fullName(), type.constants(), names);
  }

  private static String textName(MessageType owner, MessageField field) {
    String held = field.messageType().map(MessageType::fullName).orElse("");
    if (owner.messageSet && Protos.scopeOf(field.name()).equals("[" + held)) {
      return "[" + held + "]";
    }
    boolean likeGroup =
        field.type() == FieldType.GROUP
            && Protos.scopeOf(held).equals(owner.fullName())
            && Protos.simpleName(held).toLowerCase(Locale.ROOT).equals(field.name());
    return likeGroup ? Protos.simpleName(held) : field.name();
  }

  @Override
  public Schema schema(FileSet files) {
    return new Schema(files);
  }

  @Override
  protected List<Change> misreads(Collection<Rooted> written, Rooted reader) {
    return Misreads.find(written, reader);
  }

  @Override
  protected Layout layout(MessageType type) {
    return type.layout();
  }

  @Override
  protected Tree tree(DynamicMessage message) {
    return message.tree;
  }

  @Override
  protected DynamicMessage message(Tree tree) {
    return new DynamicMessage(tree);
  }
}
