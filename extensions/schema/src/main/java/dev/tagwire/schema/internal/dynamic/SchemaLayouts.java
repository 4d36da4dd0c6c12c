package dev.tagwire.schema.internal.dynamic;

import dev.tagwire.annotations.Presence;
import dev.tagwire.schema.internal.descriptor.FieldKind;
import dev.tagwire.schema.internal.descriptor.LinkedEnum;
import dev.tagwire.schema.internal.descriptor.LinkedField;
import dev.tagwire.schema.internal.descriptor.LinkedMessage;
import dev.tagwire.schema.internal.descriptor.LinkedSchema;
import dev.tagwire.schema.internal.descriptor.ProtoNames;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;

/** The layouts of all messages of one schema. They are built when the first one is needed. */
public final class SchemaLayouts {
  private final Map<String, MessageLayout> byName;

  private SchemaLayouts(LinkedSchema schema) {
    this.byName = build(schema.messages());
  }

  public static MessageLayout of(LinkedMessage type) {
    SchemaLayouts all =
        type.schema.attachment(SchemaLayouts.class, () -> new SchemaLayouts(type.schema));
    return Objects.requireNonNull(all.byName.get(type.fullName()));
  }

  private static Map<String, MessageLayout> build(Collection<LinkedMessage> types) {
    boolean mayRequire =
        types.stream()
            .flatMap(type -> type.fields().stream())
            .anyMatch(field -> field.presence() == Presence.REQUIRED);
    Map<String, MessageLayout> layouts = new HashMap<>();
    for (LinkedMessage type : types) {
      layouts.put(
          type.fullName(),
          new MessageLayout(
              type, type.messageSet, type.declaration.reservedNames(), layouts, mayRequire));
    }
    Map<LinkedEnum, FieldLayout.Constants> enums = new HashMap<>();
    for (MessageLayout layout : layouts.values()) {
      List<FieldLayout> slots = new ArrayList<>();
      // In proto2, two fields may have one JSON name. Their own names then keep them apart.
      Map<String, Integer> jsonNames = new HashMap<>();
      layout.type.fields().forEach(field -> jsonNames.merge(field.jsonName(), 1, Integer::sum));
      for (LinkedField field : layout.type.fields()) {
        MessageLayout held =
            field.messageType().map(type -> layouts.get(type.fullName())).orElse(null);
        FieldLayout.Constants constants =
            field
                .enumType()
                .map(type -> enums.computeIfAbsent(type, SchemaLayouts::constants))
                .orElse(null);
        slots.add(
            new FieldLayout(
                field,
                slots.size(),
                textName(layout.type, field),
                jsonNames.getOrDefault(field.jsonName(), 0) > 1 ? field.name() : field.jsonName(),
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

  private static FieldLayout.Constants constants(LinkedEnum type) {
    Map<Integer, String> names = new HashMap<>();
    type.constants().forEach((name, number) -> names.putIfAbsent(number, name));
    return new FieldLayout.Constants(type.fullName(), type.constants(), names);
  }

  private static String textName(LinkedMessage owner, LinkedField field) {
    String held = field.messageType().map(LinkedMessage::fullName).orElse("");
    if (owner.messageSet && ProtoNames.scopeOf(field.name()).equals("[" + held)) {
      return "[" + held + "]";
    }
    boolean likeGroup =
        field.type() == FieldKind.GROUP
            && ProtoNames.scopeOf(held).equals(owner.fullName())
            && ProtoNames.simpleName(held).toLowerCase(Locale.ROOT).equals(field.name());
    return likeGroup ? ProtoNames.simpleName(held) : field.name();
  }
}
