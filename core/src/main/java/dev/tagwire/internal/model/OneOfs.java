package dev.tagwire.internal.model;

import dev.tagwire.internal.runtime.DefinitionFailure;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** Inspects an inline {@code oneof}: a sealed type whose classes hold one field each. */
final class OneOfs {
  private OneOfs() {}

  static Member member(
      Introspector introspector,
      Property property,
      Numbering numbering,
      boolean keepsUnknown,
      boolean redacted) {
    boolean optional = property.type().raw() == Optional.class;
    JavaType declared = (optional ? property.type().argument(0) : property.type()).orBound();
    if (!SealedTypes.isSealed(declared.raw())) {
      throw new DefinitionFailure(
          "@OneOf needs a sealed type, and " + declared + " is not sealed",
          "make it sealed, with one record for each case");
    }
    List<Shape.Case> cases = new ArrayList<>();
    for (Class<?> permitted :
        Families.descendants(introspector.settings().mixIns(), declared.raw())) {
      JavaType type = declared.narrowTo(permitted);
      if (type != null
          && !(SealedTypes.isSealed(permitted) && Modifier.isAbstract(permitted.getModifiers()))) {
        Shape.Case option =
            introspector
                .problems()
                .attempt(
                    type.toString(),
                    () -> option(introspector, type, numbering, keepsUnknown, redacted));
        if (option != null) {
          cases.add(option);
        }
      }
    }
    return new Member(
        "." + property.name(),
        property.access(),
        optional ? List.of(new Member.Held(Optional.class)) : List.of(),
        new Shape.Choice(declared.raw(), List.copyOf(cases), null));
  }

  private static Shape.Case option(
      Introspector introspector,
      JavaType type,
      Numbering numbering,
      boolean keepsUnknown,
      boolean redacted) {
    DefinitionFailure notACase =
        new DefinitionFailure(
            "a case of a @OneOf must be a concrete class with exactly one @Field",
            "move its fields into a new message, and make that message its only @Field, or use @Subtype and a plain @Field instead");
    if ((Modifier.isAbstract(type.raw().getModifiers())
            && !ValueTypes.includes(introspector.settings().mixIns(), type.raw()))
        || type.raw().isEnum()) {
      throw notACase;
    }
    ClassInspector inspector = new ClassInspector(introspector, type);
    Property property = inspector.only(only -> only.annotation() != null, notACase);
    property.claim(numbering, type.raw().getSimpleName() + "." + property.name());
    FieldInspector field = new FieldInspector(introspector, property, type.raw());
    Value value = field.caseValue(keepsUnknown);
    field.addLabel(numbering, redacted || inspector.isRedacted(property));
    int number = Property.tag(Objects.requireNonNull(property.annotation()));
    return new Shape.Case(number, value, inspector.holder(), "." + property.name());
  }
}
