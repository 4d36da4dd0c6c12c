package dev.tagwire.schema.internal.export;

import dev.tagwire.UnknownFields;
import dev.tagwire.annotations.Field;
import dev.tagwire.annotations.Presence;
import dev.tagwire.annotations.ProtoName;
import dev.tagwire.annotations.ProtoType;
import dev.tagwire.internal.model.EnumModel;
import dev.tagwire.internal.model.KotlinRules;
import dev.tagwire.internal.model.Member;
import dev.tagwire.internal.model.MessageKey;
import dev.tagwire.internal.model.MessageModel;
import dev.tagwire.internal.model.SchemaLabels;
import dev.tagwire.internal.model.SchemaModels;
import dev.tagwire.internal.model.Shape;
import dev.tagwire.internal.model.Value;
import dev.tagwire.schema.internal.descriptor.Descriptors;
import dev.tagwire.schema.internal.descriptor.Descriptors.Features;
import dev.tagwire.schema.internal.descriptor.Descriptors.FieldOptions;
import dev.tagwire.schema.internal.descriptor.Descriptors.FieldProto;
import dev.tagwire.schema.internal.descriptor.Descriptors.MessageOptions;
import dev.tagwire.schema.internal.descriptor.Descriptors.MessageProto;
import dev.tagwire.schema.internal.descriptor.Descriptors.OneofProto;
import dev.tagwire.schema.internal.descriptor.Descriptors.Range;
import dev.tagwire.schema.internal.descriptor.FieldKind;
import dev.tagwire.schema.internal.descriptor.ProtoNames;
import java.lang.reflect.AnnotatedElement;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Turns the members of one message into its fields. */
final class FieldDescriber {
  private final Describer describer;
  private final MessageModel model;
  private final String fullName;
  private final String packageName;
  private final Set<Integer> neededTags;
  private final MessageProto message = new MessageProto();

  FieldDescriber(Describer describer, MessageModel model, String fullName, String packageName) {
    this.describer = describer;
    this.model = model;
    this.fullName = fullName;
    this.packageName = packageName;
    this.neededTags =
        model.members().stream()
            .filter(KotlinRules::isNeeded)
            .map(member -> member.shape().firstTag())
            .collect(Collectors.toSet());
  }

  MessageProto message() {
    Class<?> raw = model.key().type().raw();
    boolean isClass = model.key().role() == MessageKey.Role.CLASS;
    if (isClass && describer.catalog.purpose == Purpose.EXPORT) {
      int most = model.isMessageSet() ? Integer.MAX_VALUE - 1 : Descriptors.MAX_TAG;
      message.extensionRanges = Ranges.of(describer.models.extensionRanges(raw), most, 1, true);
      message.untagged = describer.models.untaggedFields(model);
    }
    message.familyInJava = model.key().role() == MessageKey.Role.FAMILY;
    List<Member> members = new ArrayList<>(model.members());
    members.sort(Comparator.comparingInt(member -> member.shape().firstTag()));
    for (Member member : members) {
      int first = message.fields.size();
      add(member);
      message
          .fields
          .subList(first, message.fields.size())
          .forEach(field -> field.standInInJava = member.kotlin().hasStandIn());
    }
    if (model.isMessageSet()) {
      message.options = new MessageOptions();
      message.options.messageSet = true;
      message.fields.forEach(
          field ->
              describer.catalog.problem(
                  fullName,
                  "a message set can have only extensions",
                  "name '" + field.name + "' like @Field(name = \"[pkg.ext]\")"));
    }
    SchemaLabels labels = model.labels();
    boolean isVerbatim = isClass && describer.annotations.isVerbatim(raw);
    message.reserved = Ranges.of(labels.reserved(), Descriptors.MAX_TAG, 1, isVerbatim);
    Stream<String> names = labels.reservedNames().stream().filter(ProtoNames::isIdentifier);
    message.reservedNames =
        (isVerbatim
                ? names
                : names.flatMap(name -> Stream.of(name, SchemaModels.snakeCase(name))).sorted())
            .filter(name -> message.fields.stream().noneMatch(field -> field.name.equals(name)))
            .distinct()
            .toList();
    message.fields.stream()
        .filter(field -> isLeftToExtensions(field.number))
        .forEach(
            field ->
                describer.catalog.problem(
                    fullName + "." + field.name,
                    "its tag " + field.number + " is in a range for extensions",
                    "give it another tag, or change the extensions in @Message"));
    return message;
  }

  private boolean isLeftToExtensions(int tag) {
    return message.extensionRanges.stream()
        .anyMatch(range -> range.start() <= tag && tag < range.end());
  }

  private void add(Member member) {
    if (member.shape() instanceof Shape.Single single) {
      place(single(single));
    } else if (member.shape() instanceof Shape.Repeated repeated) {
      FieldProto field = labelled(repeated.number(), "values", repeated.element());
      field.label = Descriptors.REPEATED;
      field.setInJava = Set.class.isAssignableFrom(repeated.declared());
      if (repeated.element().isPackable() && !repeated.packed()) {
        features(field).repeated = Features.EXPANDED;
      }
      place(field);
    } else if (member.shape() instanceof Shape.Entries entries) {
      place(map(entries));
    } else if (member.shape() instanceof Shape.Choice choice && !choice.cases().isEmpty()) {
      ProtoName stated =
          choice.family() != null
              ? null
              : describer.models.mixIns().get(choice.declared(), ProtoName.class);
      String name =
          choice.family() != null ? "kind" : SchemaModels.snakeCase(member.step().substring(1));
      oneof(
          stated != null && ProtoNames.isIdentifier(stated.value()) ? stated.value() : name,
          choice);
    }
  }

  private FieldProto single(Shape.Single single) {
    String unlabelled =
        model.key().role() != MessageKey.Role.TIME
            ? "value"
            : single.number() == 1 ? "seconds" : "nanos";
    FieldProto field = labelled(single.number(), unlabelled, single.value());
    SchemaLabels.Label label = model.labels().byTag().get(single.number());
    if (label != null && label.defaultValue() != null) {
      field.defaultValue = DefaultText.of(label.defaultValue(), single.value());
    }
    field.absentInJava = single.absent();
    if (single.presence() == Presence.REQUIRED) {
      features(field).presence = Features.LEGACY_REQUIRED;
    } else if (single.presence() == Presence.IMPLICIT) {
      features(field).presence = Features.IMPLICIT;
    }
    return field;
  }

  private FieldProto map(Shape.Entries entries) {
    FieldProto field =
        field(label(entries.number(), "values"), entries.number(), FieldKind.MESSAGE);
    MessageProto entry = new MessageProto();
    entry.name = ProtoNames.entryName(field.name);
    entry.fields.add(typed(field("key", 1, FieldKind.of(entries.key())), entries.key()));
    entry.fields.add(typed(field("value", 2, FieldKind.of(entries.value())), entries.value()));
    field.label = Descriptors.REPEATED;
    field.typeName = "." + fullName + "." + entry.name;
    field.mapInJava = true;
    if (isMap(entries)) {
      entry.options = new MessageOptions();
      entry.options.mapEntry = true;
      message.messages.add(entry);
    } else {
      describer.catalog.add(
          describer.catalog.messages,
          field.typeName.substring(1),
          entry,
          fullName + "." + field.name);
    }
    return field;
  }

  /**
   * Returns whether Protobuf allows this as a map. It restricts the key types, and an enum value
   * must have a constant with the number 0.
   */
  private static boolean isMap(Shape.Entries entries) {
    boolean lacksZero =
        entries.value().wire() instanceof Value.Enumerated enumerated
            && enumerated.type() != ProtoType.STRING
            && !hasZero(enumerated.model());
    return switch (FieldKind.of(entries.key())) {
      case FLOAT, DOUBLE, BYTES, MESSAGE, GROUP, ENUM -> false;
      default -> !lacksZero;
    };
  }

  static boolean hasZero(EnumModel model) {
    return model.constants().stream().anyMatch(constant -> constant.number() == 0);
  }

  private void oneof(String name, Shape.Choice choice) {
    OneofProto oneof = new OneofProto();
    oneof.name = name;
    // The name of a oneof is never serialized, so it is the one to change in a clash.
    while (model.labels().byTag().values().stream().anyMatch(l -> l.name().equals(oneof.name))) {
      oneof.name += "_case";
    }
    for (Shape.Case option :
        choice.cases().stream().sorted(Comparator.comparingInt(Shape.Case::number)).toList()) {
      FieldProto field = labelled(option.number(), "", option.value());
      field.oneof = message.oneofs.size();
      message.fields.add(field);
    }
    if (choice.family() == null) {
      describer.annotations.addOptions(oneof, choice.declared());
    }
    message.oneofs.add(oneof);
  }

  /** A field named {@code [a.b]} is the extension {@code a.b}. */
  private void place(FieldProto field) {
    if (!field.name.startsWith("[") || !field.name.endsWith("]")) {
      message.fields.add(field);
      return;
    }
    String name = field.name.substring(1, field.name.length() - 1);
    if (field.features().presence != 0) {
      describer.catalog.problem(
          fullName,
          "the extension " + name + " needs presence = EXPLICIT",
          "set that in its @Field");
    }
    field.extendee = "." + fullName;
    field.jsonName = ProtoNames.jsonName(ProtoNames.simpleName(name));
    if (!isLeftToExtensions(field.number)) {
      message.extensionRanges.add(new Range(field.number, field.number + 1, UnknownFields.EMPTY));
    }
    AnnotatedElement source = label(field.number, "").source();
    describer.annotations.place(
        name, source == null ? null : describer.annotations.declaredIn(source));
    describer.catalog.add(describer.catalog.extensions, name, field, fullName);
  }

  private SchemaLabels.Label label(int number, String unlabelled) {
    return model.labels().byTag().getOrDefault(number, new SchemaLabels.Label(unlabelled));
  }

  private FieldProto labelled(int number, String unlabelled, Value value) {
    return typed(field(label(number, unlabelled), number, FieldKind.of(value)), value);
  }

  private FieldProto typed(FieldProto field, Value declared) {
    Value value = describer.models.withoutLazy(declared);
    field.adaptedInJava = !value.adapters().isEmpty();
    // A user's adapter decides the wire form as it always has. The fields of a map's entry have no
    // label.
    boolean isBuiltIn = value.former() != null || value.adapters().isEmpty();
    SchemaLabels.Label label = model.labels().byTag().get(field.number);
    ProtoType former =
        isBuiltIn && label != null && label.name().equals(field.name)
            ? describer.models.formerType(label.source())
            : null;
    describer.catalog.java.describe(
        field,
        value,
        describer.names,
        former,
        neededTags.contains(field.number) && label != null && label.name().equals(field.name));
    if (value.wire() instanceof Value.Nested nested) {
      field.typeName = "." + describer.message(nested.key(), packageName);
      if (nested.type() == ProtoType.GROUP) {
        features(field).encoding = Features.DELIMITED;
      }
    } else if (value.wire() instanceof Value.Enumerated type) {
      if (type.type() != ProtoType.STRING) {
        field.typeName = "." + describer.enumeration(type.model(), type.open());
        type.model().constants().stream()
            .filter(constant -> constant.fallback() && !type.open())
            .forEach(constant -> field.fallbackInJava = constant.number());
      }
      if (describer.catalog.forText) {
        restrict(field, type);
      }
    }
    return field;
  }

  /**
   * Records which constants the field accepts. The parser must reject an unknown constant itself,
   * because the codec would silently drop it.
   */
  private static void restrict(FieldProto field, Value.Enumerated type) {
    List<EnumModel.Constant> constants = type.model().constants();
    boolean closed = !type.open() && constants.stream().noneMatch(EnumModel.Constant::fallback);
    field.closedInJava = closed;
    if (closed && type.type() == ProtoType.STRING) {
      field.namesInJava =
          constants.stream()
              .flatMap(one -> Stream.concat(Stream.of(one.name()), one.aliases().stream()))
              .toList();
    }
  }

  private FieldProto field(SchemaLabels.Label label, int number, FieldKind type) {
    FieldProto field = field(label.name(), number, type);
    AnnotatedElement source = label.source();
    Field tagged = source == null ? null : describer.models.mixIns().get(source, Field.class);
    field.statesPresence = tagged != null && tagged.presence() == Presence.EXPLICIT;
    describer.annotations.addOptions(field, source);
    if (label.redacted()) {
      options(field).debugRedact = true;
    }
    field.jsonName = label.jsonName().isEmpty() ? field.jsonName : label.jsonName();
    return field;
  }

  static FieldProto field(String name, int number, FieldKind type) {
    FieldProto field = new FieldProto();
    field.name = name;
    field.jsonName = ProtoNames.jsonName(name);
    field.number = number;
    field.type = type.number();
    return field;
  }

  /** Returns the field's own features, attached to the field so that the caller can change them. */
  static Features features(FieldProto field) {
    Features features = field.features();
    options(field).features = features;
    return features;
  }

  /** Returns the field's options, and creates them if it has none. */
  static FieldOptions options(FieldProto field) {
    field.options = field.options != null ? field.options : new FieldOptions();
    return field.options;
  }
}
