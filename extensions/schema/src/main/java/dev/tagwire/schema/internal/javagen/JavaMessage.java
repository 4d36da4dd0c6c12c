package dev.tagwire.schema.internal.javagen;

import dev.tagwire.annotations.Presence;
import dev.tagwire.schema.internal.descriptor.FieldKind;
import dev.tagwire.schema.internal.descriptor.LinkedField;
import dev.tagwire.schema.internal.descriptor.LinkedMessage;
import dev.tagwire.schema.internal.descriptor.ProtoNames;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The members of one imported message, and the helper classes that are nested in it. */
final class JavaMessage {
  /** The JVM allows 255 parameter slots for a constructor, and {@code this} takes one. */
  private static final int MAX_SLOTS = 254;

  private static final int MOST_IN_SHORT_CONSTRUCTOR = 4;

  /** One field, or else a {@code oneof} with its interface and the field of each of its classes. */
  record PlannedMember(
      String name,
      LinkedField field,
      @Nullable JavaClass oneof,
      Map<JavaClass, LinkedField> cases) {}

  final LinkedMessage type;
  final JavaClass owner;
  final List<PlannedMember> slots = new ArrayList<>();
  final JavaClass builder;
  final @Nullable JavaClass adapter;

  JavaMessage(JavaPlan plan, LinkedMessage type, JavaClass owner) {
    this.type = type;
    this.owner = owner;
    Set<String> names = new HashSet<>();
    Map<String, PlannedMember> oneofs = new HashMap<>();
    for (LinkedField field : type.declaredFields()) {
      String oneof = field.oneof().orElse(null);
      if (oneof == null) {
        slots.add(
            new PlannedMember(
                JavaNames.unique(memberName(field), names.size(), names::add),
                field,
                null,
                Map.of()));
        continue;
      }
      PlannedMember slot =
          oneofs.computeIfAbsent(oneof, name -> addOneof(plan, name, field, names));
      String caseName = ProtoNames.capitalized(memberName(field)).replace("_", "") + "Case";
      slot.cases().put(Objects.requireNonNull(slot.oneof()).nest(caseName, null, plan), field);
    }
    this.builder = owner.nest("Builder", null, plan);
    this.adapter = plan.needsAdapter(type.declaration) ? owner.nest("Unwrapper", null, plan) : null;
  }

  private PlannedMember addOneof(JavaPlan plan, String name, LinkedField first, Set<String> names) {
    String member = JavaNames.unique(JavaNames.member(name), names.size(), names::add);
    PlannedMember slot =
        new PlannedMember(
            member, first, owner.nest(JavaNames.type(name), null, plan), new LinkedHashMap<>());
    slots.add(slot);
    return slot;
  }

  static String memberName(LinkedField field) {
    return JavaNames.member(ProtoNames.simpleName(field.name()).replace("[", "").replace("]", ""));
  }

  boolean hasShortConstructor() {
    return slots.size() <= MOST_IN_SHORT_CONSTRUCTOR;
  }

  boolean fitsRecord() {
    long wide =
        slots.stream()
            .map(PlannedMember::field)
            .filter(
                field ->
                    JavaField.isPrimitive(field)
                        && (field.type().isLong || field.type() == FieldKind.DOUBLE))
            .count();
    int unknownFields = 1;
    return slots.size() + wide + unknownFields <= MAX_SLOTS;
  }

  /**
   * Returns the presence for the class's {@code @Message}, or null if it has no string, bytes or
   * enum field to which that applies.
   */
  @Nullable Presence classPresence() {
    List<Presence> all =
        type.fields().stream().filter(JavaField::followsClass).map(LinkedField::presence).toList();
    return Stream.of(Presence.IMPLICIT, Presence.EXPLICIT)
        .filter(all::contains)
        .findFirst()
        .orElse(null);
  }
}
