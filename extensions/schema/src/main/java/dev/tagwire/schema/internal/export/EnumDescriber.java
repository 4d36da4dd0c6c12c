package dev.tagwire.schema.internal.export;

import dev.tagwire.internal.model.EnumModel;
import dev.tagwire.internal.model.SchemaLabels;
import dev.tagwire.schema.internal.descriptor.Descriptors.ConstantProto;
import dev.tagwire.schema.internal.descriptor.Descriptors.EnumOptions;
import dev.tagwire.schema.internal.descriptor.Descriptors.EnumProto;
import dev.tagwire.schema.internal.descriptor.Descriptors.Features;
import dev.tagwire.schema.internal.descriptor.MemberOrder;
import dev.tagwire.schema.internal.descriptor.ProtoNames;
import dev.tagwire.schema.internal.descriptor.WellKnown;
import java.lang.reflect.AnnotatedElement;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** Turns the model of an enum into its descriptor. */
final class EnumDescriber {
  private EnumDescriber() {}

  static EnumProto describe(Describer describer, EnumModel model) {
    String origin = model.type().getName();
    Map<String, AnnotatedElement> sources = new HashMap<>();
    Stream.of(model.type().getDeclaredFields())
        .forEach(field -> sources.put(field.getName(), field));
    EnumProto type = new EnumProto();
    for (EnumModel.Constant one : model.constants()) {
      int first = type.constants.size();
      for (String name :
          Stream.concat(Stream.of(one.name()), one.aliases().stream()).distinct().toList()) {
        if (!ProtoNames.isIdentifier(name)) {
          describer.catalog.problem(
              origin,
              "'" + name + "' is not a valid Protobuf name",
              "give it a valid name with @EnumValue(name = ...)");
        }
        ConstantProto constant = new ConstantProto();
        constant.name = name;
        constant.number = one.number();
        type.constants.add(constant);
      }
      describer.annotations.addOptions(type.constants.get(first), sources.get(one.value().name()));
    }
    if (type.constants.isEmpty()) {
      describer.catalog.problem(
          origin, "an enum in a schema needs at least one constant", "add one");
    }
    type.constants.sort(MemberOrder.ofConstants());
    if (type.constants.size() > model.constants().size()) {
      type.options = new EnumOptions();
      type.options.allowAlias = true;
    }
    if (!FieldDescriber.hasZero(model)
        || WellKnown.isInDescriptorFile(describer.names.fullName(model.type()))) {
      features(type).enumType = Features.CLOSED;
    }
    describer.annotations.addOptions(type, model.type());
    SchemaLabels labels = describer.models.labelsOfEnum(model.type());
    boolean isVerbatim = describer.annotations.isVerbatim(model.type());
    type.reserved = Ranges.of(labels.reserved(), Integer.MAX_VALUE, 0, isVerbatim);
    Stream<String> names = labels.reservedNames().stream().filter(ProtoNames::isIdentifier);
    type.reservedNames = (isVerbatim ? names : names.sorted()).toList();
    return type;
  }

  /** Returns the enum's own features, attached to the enum so that the caller can change them. */
  static Features features(EnumProto type) {
    EnumOptions options = Objects.requireNonNullElseGet(type.options, EnumOptions::new);
    Features features = Objects.requireNonNullElseGet(options.features, Features::new);
    options.features = features;
    type.options = options;
    return features;
  }
}
