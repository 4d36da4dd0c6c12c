package dev.tagwire.internal.model;

import dev.tagwire.annotations.Message;
import dev.tagwire.annotations.Presence;
import dev.tagwire.annotations.ProtoType;
import dev.tagwire.internal.runtime.DefinitionFailure;
import dev.tagwire.internal.runtime.MixIns;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Inspects a record or a class: its members, their tags, and how it is built. */
final class ClassInspector {
  private final MixIns mixIns;
  private final Introspector introspector;
  private final ProblemCollector problems;
  private final JavaType type;
  private final List<Property> properties;
  private final @Nullable Construction construction;
  private final Lifecycle lifecycle;
  private final Set<String> redacted;

  ClassInspector(Introspector introspector, JavaType type) {
    this.introspector = introspector;
    this.mixIns = introspector.settings().mixIns();
    this.problems = introspector.problems();
    this.type = type;
    this.properties = TaggedProperties.of(mixIns, type, problems);
    this.construction = Creators.of(mixIns, type, properties, problems);
    this.lifecycle = Lifecycle.of(mixIns, type, problems);
    this.redacted = RedactedProperties.namesIn(mixIns, type, properties, construction, problems);
    Set<Class<?>> owners = new LinkedHashSet<>(List.of(type.raw()));
    for (Property property : properties) {
      owners.add(property.member().getDeclaringClass());
    }
    for (Class<?> owner : owners) {
      problems.attempt(type.toString(), () -> introspector.settings().lookups().privateIn(owner));
    }
  }

  /**
   * Returns the class's only property. It throws {@code otherwise} unless there is exactly one, and
   * it is {@code wanted}.
   */
  Property only(Predicate<Property> wanted, DefinitionFailure otherwise) {
    if (properties.size() != 1 || !wanted.test(properties.get(0))) {
      throw otherwise;
    }
    if (lifecycle.linksParents() || !lifecycle.afterDecode().isEmpty()) {
      throw new DefinitionFailure(
          "it only holds one value of the enclosing message, so it cannot have @Parent or @AfterDecode",
          "move that to a message that it holds, or use @Subtype and a plain @Field");
    }
    return properties.get(0);
  }

  boolean isRedacted(Property property) {
    return redacted.contains(property.name());
  }

  /** Describes the class as a holder of its {@link #only} property. */
  Shape.Holder holder() {
    Property only = properties.get(0);
    // The value of a holder is never absent, so its member needs no default.
    Member member = new Member("", only.access(), List.of(), new Shape.Unknown());
    return new Shape.Holder(
        type.raw(),
        only.access(),
        KotlinDefaults.withDefaults(construction(), List.of(member), type, problems),
        KotlinTypes.checkers(KotlinTypes.unboxedIn(only.member())));
  }

  /** Returns a placeholder if problems were found, because the model is then never used. */
  private Construction construction() {
    return construction != null ? construction : Construction.SELF;
  }

  MessageModel message(MessageKey key) {
    List<Class<?>> reserving = TaggedProperties.lineage(type.raw());
    for (Property property : properties) {
      if (!reserving.contains(property.member().getDeclaringClass())) {
        reserving.add(property.member().getDeclaringClass());
      }
    }
    for (Class<?> root : Families.roots(mixIns, type.raw())) {
      if (Families.includes(mixIns, root)) {
        // The reservations on a hierarchy's base type are for its subtypes, not for fields.
        reserving.remove(root);
      }
    }
    Numbering numbering = Numbering.ofMessage(mixIns, type.toString(), reserving, problems);
    boolean keepsUnknown = hasUnknownFields() && !introspector.settings().rejectUnknownFields();
    List<Member> members = new ArrayList<>();
    Construction construction = construction();
    for (Property property : properties) {
      if (property.type().raw() == Void.class
          && property.annotation() != null
          && this.construction != null) {
        // It can only be null, so it is left out, and data with its tag is unknown.
        numbering.claim(Property.tag(property.annotation()), property.label());
        construction = construction.without(members.size());
        continue;
      }
      Member member =
          problems.attempt(
              type + "." + property.name(), () -> member(property, numbering, keepsUnknown));
      if (member != null) {
        members.add(KotlinDefaults.withRules(member, property, construction, members.size()));
      }
    }
    construction = KotlinDefaults.withDefaults(construction, members, type, problems);
    numbering.finish();
    Message options = mixIns.get(type.raw(), Message.class);
    MessageModel model =
        new MessageModel(
            key,
            List.copyOf(members),
            construction,
            numbering.labels(),
            lifecycle,
            options != null && options.messageSet());
    if (model.isMessageSet()) {
      members.forEach(this::checkItem);
    }
    return model;
  }

  private void checkItem(Member member) {
    boolean isMessage =
        member.shape() instanceof Shape.Single single
            && single.value().wire().type() == ProtoType.AUTO
            && single.presence() == Presence.EXPLICIT;
    if (!isMessage && !(member.shape() instanceof Shape.Unknown)) {
      problems.add(
          type + member.step(),
          "each field of a message set must be a single, optional message",
          "declare the field as one message that is not REQUIRED, or remove messageSet = true");
    }
  }

  private boolean hasUnknownFields() {
    List<String> names = new ArrayList<>();
    for (Property property : properties) {
      if (property.isUnknownFields()) {
        names.add("'" + property.label() + "'");
      }
    }
    if (names.size() > 1) {
      problems.add(
          type.toString(),
          String.join(" and ", names) + " have the type UnknownFields, but only one field may",
          "keep one of them");
    }
    return !names.isEmpty();
  }

  private Member member(Property property, Numbering numbering, boolean keepsUnknown) {
    if (property.isUnknownFields()) {
      Access access = property.access();
      return new Member("." + property.name(), access, List.of(), new Shape.Unknown());
    }
    if (property.isOneOf()) {
      return OneOfs.member(introspector, property, numbering, keepsUnknown, isRedacted(property));
    }
    property.claim(numbering, property.label());
    FieldInspector field = new FieldInspector(introspector, property, type.raw());
    Member member = field.member(keepsUnknown);
    field.addLabel(numbering, isRedacted(property));
    return member;
  }
}
