package dev.tagwire.schema.internal.export;

import dev.tagwire.Codec;
import dev.tagwire.UnknownFields;
import dev.tagwire.internal.model.EnumModel;
import dev.tagwire.internal.model.JavaType;
import dev.tagwire.internal.model.MessageKey;
import dev.tagwire.internal.model.SchemaLabels;
import dev.tagwire.internal.model.SchemaModels;
import dev.tagwire.internal.wire.Headroom;
import dev.tagwire.schema.internal.descriptor.Descriptors.ConstantProto;
import dev.tagwire.schema.internal.descriptor.Descriptors.EnumOptions;
import dev.tagwire.schema.internal.descriptor.Descriptors.EnumProto;
import dev.tagwire.schema.internal.descriptor.Descriptors.Features;
import dev.tagwire.schema.internal.descriptor.Descriptors.FieldProto;
import dev.tagwire.schema.internal.descriptor.Descriptors.FileSet;
import dev.tagwire.schema.internal.descriptor.Descriptors.MessageProto;
import dev.tagwire.schema.internal.descriptor.Descriptors.MethodProto;
import dev.tagwire.schema.internal.descriptor.Descriptors.Range;
import dev.tagwire.schema.internal.descriptor.Descriptors.ServiceProto;
import dev.tagwire.schema.internal.descriptor.FieldKind;
import dev.tagwire.schema.internal.descriptor.GeneratedDescriptor;
import dev.tagwire.schema.internal.descriptor.LinkedMessage;
import dev.tagwire.schema.internal.descriptor.LinkedSchema;
import dev.tagwire.schema.internal.descriptor.MessageName;
import dev.tagwire.schema.internal.descriptor.ProtoNames;
import dev.tagwire.schema.internal.descriptor.TypeNames;
import dev.tagwire.schema.internal.descriptor.WellKnown;
import dev.tagwire.schema.internal.service.Call;
import dev.tagwire.schema.internal.service.ServiceModel;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/** Walks the models behind some codecs, and names and declares each message and enum. */
public final class Describer {

  final TypeCatalog catalog;
  private final SchemaModels models;
  private final TypeNames names;
  private final Set<Object> seen = new HashSet<>();
  private final Deque<MessageName> open = new ArrayDeque<>();

  private Describer(TypeCatalog catalog, SchemaModels models) {
    this.catalog = catalog;
    this.models = models;
    this.names = new TypeNames(models.mixIns());
  }

  /**
   * Describes a type for JSON and the text format. That schema is never written to files, so its
   * packages may refer to each other, and its enums follow Java's rules.
   */
  public static FileSet describeForText(Codec<?> root) {
    return describe(new TypeCatalog(true), new SchemaRoots().add(root));
  }

  static FileSet describe(TypeCatalog catalog, SchemaRoots subjects) {
    Headroom.require();
    subjects.messages.forEach(root -> walk(catalog, root, MessageName.packageOfRoot(root)));
    subjects.services.forEach(service -> declare(catalog, service));
    catalog.finish();
    return FileLayout.of(catalog);
  }

  private static void declare(TypeCatalog catalog, ServiceModel model) {
    String packageName = ProtoNames.scopeOf(model.fullName());
    // Methods often share a message type, and each walk visits every type that it uses.
    Map<Codec<?>, String> typeNames = new HashMap<>();
    Function<Codec<?>, String> describe = codec -> "." + walk(catalog, codec, packageName);
    ServiceProto service = new ServiceProto();
    for (Call call : model.calls()) {
      MethodProto method = new MethodProto();
      method.name = call.name();
      method.input = typeNames.computeIfAbsent(call.request(), describe);
      method.output = typeNames.computeIfAbsent(call.response(), describe);
      method.clientStreaming = call.clientStreaming();
      method.serverStreaming = call.serverStreaming();
      service.methods.add(method);
    }
    catalog.addService(model.fullName(), service, model.type());
  }

  private String root(Codec<?> codec, String usersPackage) {
    return message(models.inspect(JavaType.of(codec.type())), usersPackage);
  }

  /** Returns the full name of the root's message. */
  private static String walk(TypeCatalog catalog, Codec<?> root, String usersPackage) {
    Describer describer = new Describer(catalog, new SchemaModels(root));
    String name = describer.root(root, usersPackage);
    while (!describer.open.isEmpty()) {
      describer.declare(describer.open.remove());
    }
    return name;
  }

  /** Returns the message's full name, and queues the message to be declared. */
  String message(MessageKey key, String usersPackage) {
    MessageName use = MessageName.of(models, key, usersPackage);
    if (seen.add(use)) {
      open.add(use);
    }
    return use.name();
  }

  private void declare(MessageName use) {
    MessageKey key = use.key();
    if (key.role() == MessageKey.Role.GENERATED) {
      new GeneratedDescriptor(models.defaultInstance(key)).addFiles(catalog.generated.files);
      return;
    }
    if (WellKnown.wrappedBy(use.name()) != null) {
      declareWrappers();
      if (key.role() == MessageKey.Role.WRAPPER) {
        return;
      }
    }
    MessageProto message =
        new FieldDescriber(this, models.model(key), use.name(), use.packageName()).message();
    String origin =
        key.type().arguments().isEmpty() ? key.type().raw().getName() : key.type().toString();
    catalog.add(catalog.messages, use.name(), message, origin);
    if (key.role() == MessageKey.Role.CLASS || key.role() == MessageKey.Role.FAMILY) {
      declareParents(key.type().raw());
    }
  }

  /** Declares all wrapper types, so that the file matches the one that compilers include. */
  private void declareWrappers() {
    for (FieldKind type : WellKnown.wrapped()) {
      FieldProto value = FieldDescriber.field("value", 1, type);
      FieldDescriber.features(value).presence = Features.IMPLICIT;
      MessageProto wrapper = new MessageProto();
      wrapper.fields.add(value);
      catalog.add(catalog.messages, WellKnown.wrapperOf(type), wrapper, "type = WRAPPER");
    }
  }

  private void declareParents(Class<?> type) {
    Class<?> parent = names.parent(type);
    if (parent == null || !seen.add(parent.getName())) {
      return;
    }
    catalog.addNamespace(names.fullName(parent));
    declareParents(parent);
    MessageKey key = catalog.forText ? null : models.inspectIfMessage(parent);
    if (key != null) {
      // The enclosing class is a message, so an empty placeholder would describe it wrongly.
      message(key, names.packageOf(parent));
    }
  }

  /** Returns the enum's full name, and declares it. */
  String enumeration(EnumModel model, boolean needsOpen) {
    String name = names.fullName(model.type());
    if (needsOpen) {
      catalog.openEnums.add(name);
    }
    if (seen.add(model.type())) {
      catalog.add(catalog.enums, name, enumProto(model), model.type().getName());
      declareParents(model.type());
    }
    return name;
  }

  private EnumProto enumProto(EnumModel model) {
    EnumProto type = new EnumProto();
    for (EnumModel.Constant constant : model.constants()) {
      Stream.concat(Stream.of(constant.name()), constant.aliases().stream())
          .distinct()
          .forEach(name -> type.constants.add(constant(model, name, constant.number())));
    }
    if (type.constants.isEmpty()) {
      catalog.problem(
          model.type().getName(), "an enum in a schema needs at least one constant", "add one");
    }
    // The first constant is the default, so the one with the number 0 must come first.
    type.constants.sort(
        Comparator.comparingLong(
            constant -> constant.number == 0 ? Long.MIN_VALUE : constant.number));
    EnumOptions options = new EnumOptions();
    if (type.constants.size() > model.constants().size()) {
      options.allowAlias = true;
      type.options = options;
    }
    if (!FieldDescriber.hasZero(model)
        || WellKnown.isInDescriptorFile(names.fullName(model.type()))) {
      options.features = new Features();
      options.features.enumType = Features.CLOSED;
      type.options = options;
    }
    SchemaLabels labels = models.labelsOfEnum(model.type());
    type.reserved = ranges(labels.reserved(), Integer.MAX_VALUE, 0);
    type.reservedNames =
        labels.reservedNames().stream().filter(ProtoNames::isIdentifier).sorted().toList();
    return type;
  }

  private ConstantProto constant(EnumModel model, String name, int number) {
    if (!ProtoNames.isIdentifier(name)) {
      catalog.problem(
          model.type().getName(),
          "'" + name + "' is not a valid Protobuf name",
          "give it a valid name with @EnumValue(name = ...)");
    }
    ConstantProto constant = new ConstantProto();
    constant.name = name;
    constant.number = number;
    return constant;
  }

  /**
   * Sorts ranges and merges those that overlap. {@code beyond} is 1 if the result's ends are
   * exclusive, and otherwise 0.
   */
  static List<Range> ranges(List<SchemaLabels.Range> declared, int most, int beyond) {
    List<Range> ranges = new ArrayList<>();
    for (SchemaLabels.Range range :
        declared.stream().sorted(Comparator.comparingInt(SchemaLabels.Range::first)).toList()) {
      int start = beyond == 1 ? Math.max(1, range.first()) : range.first();
      int end = Math.min(most, range.last()) + beyond;
      if (!ranges.isEmpty() && start <= ranges.get(ranges.size() - 1).end() - beyond) {
        Range earlier = ranges.remove(ranges.size() - 1);
        start = earlier.start();
        end = Math.max(end, earlier.end());
      }
      if (start <= end - beyond) {
        ranges.add(new Range(start, end, UnknownFields.EMPTY));
      }
    }
    return ranges;
  }

  /** Returns the codec's own message, in a schema from {@link #describeForText}. */
  public static LinkedMessage messageForText(Codec<?> codec) {
    return new LinkedSchema(describeForText(codec))
        .message(MessageName.ofRoot(codec))
        .orElseThrow();
  }
}
