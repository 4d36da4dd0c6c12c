package dev.tagwire.internal.model;

import dev.tagwire.annotations.Field;
import dev.tagwire.annotations.Message;
import dev.tagwire.annotations.Presence;
import dev.tagwire.internal.runtime.DefinitionFailure;
import dev.tagwire.internal.runtime.MixIns;
import java.lang.reflect.AnnotatedElement;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/** Turns a tagged field into a member: its shape, its presence and its default. */
final class FieldInspector {
  private final MixIns mixIns;
  private final ValueResolver resolver;
  private final Property property;
  private final Field field;
  private final Class<?> message;

  FieldInspector(Introspector introspector, Property property, Class<?> message) {
    this.resolver = new ValueResolver(introspector);
    this.property = property;
    this.mixIns = introspector.settings().mixIns();
    this.field = Objects.requireNonNull(property.annotation());
    this.message = message;
  }

  Member member(boolean keepsUnknown) {
    ValueOptions options = ValueOptions.of(field, keepsUnknown, isImmutable());
    ValueResolver.Adapted adapted = resolver.adapt(property, options);
    List<Member.Conversion> conversions = adapted.conversions();
    Shape shape;
    if (adapted.isContainer()) {
      shape = container(adapted, conversions);
    } else if (adapted.isOptional()) {
      shape = optional(resolver.content(adapted));
    } else {
      conversions.clear();
      shape = single(resolver.leaf(adapted));
    }
    resolver.checkUsed(property.type(), options);
    Access access = property.access();
    return new Member("." + property.name(), access, List.copyOf(conversions), shape);
  }

  /** Returns the field's value as a case of a {@code oneof}. */
  Value caseValue(boolean keepsUnknown) {
    if (hasDefault()
        || (field.presence() != Presence.AUTO && field.presence() != Presence.EXPLICIT)) {
      throw new DefinitionFailure(
          "a case of a oneof is always written, so it cannot have a presence or a defaultValue",
          "remove its presence and defaultValue");
    }
    ValueOptions options = ValueOptions.of(field, keepsUnknown, isImmutable());
    Value value = resolver.value(resolver.adapt(property, options));
    resolver.checkUsed(property.type(), options);
    return value;
  }

  /**
   * Gives {@code numbering} what a schema says about the field, once that has been inspected. A
   * redacted member of a class that is converted makes all of the field a secret.
   */
  void addLabel(Numbering numbering, boolean redacted) {
    Set<Class<?>> converted = resolver.converted();
    for (Class<?> type : converted) {
      redacted |= RedactedProperties.marksAny(mixIns, type);
    }
    property.addLabel(numbering, redacted, converted);
  }

  private boolean hasDefault() {
    return !field.defaultValue().equals(Field.NO_DEFAULT);
  }

  private Shape container(ValueResolver.Adapted adapted, List<Member.Conversion> conversions) {
    if (hasDefault()) {
      throw new DefinitionFailure(
          "a collection cannot have a defaultValue, because an absent one is decoded as empty",
          "remove the defaultValue");
    }
    if (field.presence() == Presence.EXPLICIT || field.presence() == Presence.REQUIRED) {
      throw new DefinitionFailure(
          "a collection cannot be EXPLICIT or REQUIRED, because an empty one is not written",
          "remove the presence, and if you must tell absent from empty, declare the field as Optional<"
              + property.type()
              + ">");
    }
    return resolver.container(Property.tag(field), adapted, conversions);
  }

  private Shape optional(Value content) {
    if (field.presence() == Presence.IMPLICIT || field.presence() == Presence.REQUIRED) {
      throw new DefinitionFailure(
          "an Optional cannot be " + field.presence(), "remove the presence, or the Optional");
    }
    if (hasDefault()) {
      // This default appears only in a schema, but an invalid one should still fail now.
      DefaultValues.parse(field.defaultValue(), content);
    }
    return new Shape.Single(Property.tag(field), content, Presence.EXPLICIT, null);
  }

  private Shape single(Value value) {
    // A Kotlin duration was once a number, which could be implicit. An absent one is zero either
    // way.
    boolean isStated =
        field.presence() != Presence.AUTO
            && (field.presence() != Presence.IMPLICIT || value.former() == null);
    Presence presence = isStated ? field.presence() : automatic(value);
    Object absent = value.isPrimitive() || presence == Presence.IMPLICIT ? value.zero() : null;
    if (presence == Presence.IMPLICIT) {
      checkImplicit(value);
      absent = value.isConvertedText() ? null : absent;
    }
    if (hasDefault()) {
      absent = DefaultValues.parse(field.defaultValue(), value);
    }
    return new Shape.Single(
        Property.tag(field), value, presence, presence == Presence.REQUIRED ? null : absent);
  }

  private void checkImplicit(Value value) {
    if (hasDefault()) {
      throw new DefinitionFailure(
          "an IMPLICIT field cannot have a defaultValue, because it is decoded as zero when absent",
          "remove the defaultValue, or the presence");
    }
    if (value.wire() instanceof Value.Nested) {
      throw new DefinitionFailure(
          "a message has no zero value, so it cannot be IMPLICIT", "remove the presence");
    }
    if (!value.hasZero() && !value.isConvertedText()) {
      throw new DefinitionFailure(
          "an IMPLICIT enum needs a constant numbered 0", "add one, or set presence = EXPLICIT");
    }
  }

  private Presence automatic(Value value) {
    if (hasDefault()) {
      return Presence.EXPLICIT;
    }
    if (value.isPrimitive()) {
      return Presence.IMPLICIT;
    }
    if (value.isTextOrBytes() || value.wire() instanceof Value.Enumerated) {
      return classPresence();
    }
    return Presence.EXPLICIT;
  }

  /** Returns the presence from the nearest {@code @Message} that sets one. */
  private Presence classPresence() {
    for (Message annotation : classOptions()) {
      if (annotation.presence() != Presence.AUTO) {
        return annotation.presence();
      }
    }
    return Presence.EXPLICIT;
  }

  private boolean isImmutable() {
    for (Message annotation : classOptions()) {
      if (annotation.immutable()) {
        return true;
      }
    }
    return false;
  }

  /**
   * Returns the {@code @Message} annotations that apply to the field, nearest first. They come from
   * the message class up to the class that declares the field, and then from their packages.
   */
  private List<Message> classOptions() {
    Class<?> owner = property.member().getDeclaringClass();
    List<Class<?>> lineage = TaggedProperties.lineage(message);
    List<AnnotatedElement> places =
        new ArrayList<>(
            owner.isInterface() ? lineage : lineage.subList(0, lineage.indexOf(owner) + 1));
    places.add(owner);
    places.add(message.getPackage());
    places.add(owner.getPackage());
    List<Message> annotations = new ArrayList<>();
    for (AnnotatedElement place : places) {
      Message annotation = mixIns.get(place, Message.class);
      if (annotation != null) {
        annotations.add(annotation);
      }
    }
    return annotations;
  }
}
