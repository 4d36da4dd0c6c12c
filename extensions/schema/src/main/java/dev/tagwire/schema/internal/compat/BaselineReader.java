package dev.tagwire.schema.internal.compat;

import dev.tagwire.UnknownFields;
import dev.tagwire.schema.internal.compat.Baseline.ConstantEntry;
import dev.tagwire.schema.internal.compat.Baseline.EnumEntry;
import dev.tagwire.schema.internal.compat.Baseline.FieldEntry;
import dev.tagwire.schema.internal.compat.Baseline.MessageEntry;
import dev.tagwire.schema.internal.compat.Baseline.MethodEntry;
import dev.tagwire.schema.internal.compat.Baseline.Reservation;
import dev.tagwire.schema.internal.compat.Baseline.ServiceEntry;
import dev.tagwire.schema.internal.descriptor.Descriptors;
import dev.tagwire.schema.internal.descriptor.Descriptors.ConstantProto;
import dev.tagwire.schema.internal.descriptor.Descriptors.EnumOptions;
import dev.tagwire.schema.internal.descriptor.Descriptors.EnumProto;
import dev.tagwire.schema.internal.descriptor.Descriptors.Features;
import dev.tagwire.schema.internal.descriptor.Descriptors.FieldOptions;
import dev.tagwire.schema.internal.descriptor.Descriptors.FieldProto;
import dev.tagwire.schema.internal.descriptor.Descriptors.FileProto;
import dev.tagwire.schema.internal.descriptor.Descriptors.FileSet;
import dev.tagwire.schema.internal.descriptor.Descriptors.MessageOptions;
import dev.tagwire.schema.internal.descriptor.Descriptors.MessageProto;
import dev.tagwire.schema.internal.descriptor.Descriptors.MethodProto;
import dev.tagwire.schema.internal.descriptor.Descriptors.OneofProto;
import dev.tagwire.schema.internal.descriptor.Descriptors.Range;
import dev.tagwire.schema.internal.descriptor.Descriptors.ServiceProto;
import dev.tagwire.schema.internal.descriptor.FieldKind;
import dev.tagwire.schema.internal.descriptor.JavaFacts;
import dev.tagwire.schema.internal.descriptor.ProtoNames;
import dev.tagwire.schema.internal.descriptor.WellKnown;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Turns a {@link Baseline} into descriptors. Each scope becomes a file of its own, in edition 2023,
 * so that no type needs to be nested.
 */
public final class BaselineReader {
  private final Map<String, FileProto> files = new LinkedHashMap<>();
  private final Set<String> enums;
  private final Set<String> wellKnownFiles = new TreeSet<>();
  private final List<JavaFacts.OfMessage> java = new ArrayList<>();

  private BaselineReader(Baseline baseline) {
    this.enums =
        baseline.enums().stream().map(type -> "." + type.name()).collect(Collectors.toSet());
  }

  /** The result imports the well-known files, and does not have them. */
  public static FileSet read(Baseline lines) {
    Baseline baseline = BaselineMerger.merge(lines);
    BaselineReader reader = new BaselineReader(baseline);
    baseline.message().forEach(reader::add);
    baseline.enums().forEach(reader::add);
    baseline.service().forEach(reader::add);
    Stream.ofNullable(baseline.root()).forEach(root -> reader.use("." + root));
    reader.fileOf("").imports.addAll(reader.wellKnownFiles);
    FileSet set = new FileSet();
    set.files.addAll(reader.files.values());
    if (baseline.fromJava()) {
      set.java =
          new JavaFacts(reader.java, baseline.textEnum(), baseline.root(), List.of(), List.of());
    }
    return set;
  }

  private FileProto fileOf(String fullName) {
    return files.computeIfAbsent(
        ProtoNames.scopeOf(fullName),
        scope -> {
          FileProto file = new FileProto();
          file.name = ProtoNames.join(scope, "baseline");
          file.packageName = scope;
          file.standsForScope = true;
          file.syntax = "editions";
          file.edition = Descriptors.EDITION_2023;
          return file;
        });
  }

  private String use(String typeName) {
    Stream.ofNullable(WellKnown.fileOf(typeName.replaceFirst("^\\.", "")))
        .forEach(wellKnownFiles::add);
    return typeName;
  }

  private void add(MessageEntry entry) {
    MessageProto message = new MessageProto();
    message.name = ProtoNames.simpleName(entry.name());
    message.options = new MessageOptions();
    message.options.messageSet = entry.messageSet();
    message.reserved = ranges(entry.reserved(), 1);
    message.reservedNames = identifiers(entry.reservedName());
    Map<String, Integer> oneofs = new HashMap<>();
    List<JavaFacts.OfField> inJava = new ArrayList<>();
    for (FieldEntry member : entry.field()) {
      String name = Objects.toString(member.name(), "");
      FieldProto field =
          member.key() == null
              ? field(member, name, member.tag(), inJava)
              : map(member, name, entry.name(), message);
      field.jsonName = Objects.toString(member.jsonName(), "");
      if (member.oneof() != null) {
        field.oneof = oneofs.computeIfAbsent(member.oneof(), oneof -> addOneof(message, oneof));
      }
      if (name.matches("\\[.+]")) {
        String extension = name.substring(1, name.length() - 1);
        field.name = ProtoNames.simpleName(extension);
        field.extendee = "." + entry.name();
        fileOf(extension).extensions.add(field);
      } else {
        message.fields.add(field);
      }
    }
    java.add(new JavaFacts.OfMessage(entry.name(), inJava, entry.untagged()));
    fileOf(entry.name()).messages.add(message);
  }

  private static int addOneof(MessageProto message, String name) {
    OneofProto oneof = new OneofProto();
    oneof.name = name;
    message.oneofs.add(oneof);
    return message.oneofs.size() - 1;
  }

  private FieldProto map(FieldEntry member, String name, String owner, MessageProto message) {
    MessageProto entry = new MessageProto();
    entry.name = ProtoNames.entryName(name);
    entry.options = new MessageOptions();
    entry.options.mapEntry = true;
    List<JavaFacts.OfField> inJava = new ArrayList<>();
    entry.fields.add(field(Objects.requireNonNull(member.key()), "key", 1, inJava));
    entry.fields.add(field(member, "value", 2, inJava));
    java.add(new JavaFacts.OfMessage(owner + "." + entry.name, inJava, List.of()));
    message.messages.add(entry);
    FieldProto field = new FieldProto();
    field.name = name;
    field.number = member.tag();
    field.label = Descriptors.REPEATED;
    field.type = FieldKind.MESSAGE.number();
    field.typeName = "." + owner + "." + entry.name;
    return field;
  }

  private FieldProto field(FieldEntry entry, String name, int tag, List<JavaFacts.OfField> inJava) {
    FieldProto field = new FieldProto();
    field.name = name;
    field.number = tag;
    field.label = entry.repeated() ? Descriptors.REPEATED : Descriptors.OPTIONAL;
    field.defaultValue = entry.defaultValue();
    if (entry.type().startsWith(".")) {
      boolean isEnum =
          enums.contains(entry.type()) || entry.type().equals(".google.protobuf.NullValue");
      field.type = (isEnum ? FieldKind.ENUM : FieldKind.MESSAGE).number();
      field.typeName = use(entry.type());
    } else {
      Stream.of(FieldKind.values())
          .filter(kind -> kind.name().equalsIgnoreCase(entry.type()))
          .forEach(kind -> field.type = kind.number());
    }
    Features features = new Features();
    features.presence =
        entry.required() ? Features.LEGACY_REQUIRED : entry.implicit() ? Features.IMPLICIT : 0;
    features.repeated = entry.unpacked() ? Features.EXPANDED : 0;
    features.encoding = entry.group() ? Features.DELIMITED : 0;
    field.options = new FieldOptions();
    field.options.features = features;
    inJava.add(
        new JavaFacts.OfField(
            tag,
            entry.javaType(),
            entry.textEnum(),
            entry.closedInJava(),
            null,
            entry.fallbackInJava(),
            entry.neededInKotlin()));
    return field;
  }

  private void add(EnumEntry entry) {
    EnumProto type = new EnumProto();
    type.name = ProtoNames.simpleName(entry.name());
    for (ConstantEntry one : entry.constant()) {
      ConstantProto constant = new ConstantProto();
      constant.name = one.name();
      constant.number = one.number();
      type.constants.add(constant);
    }
    type.options = new EnumOptions();
    type.options.features = new Features();
    type.options.features.enumType = entry.closed() ? Features.CLOSED : 0;
    type.reserved = ranges(entry.reserved(), 0);
    type.reservedNames = identifiers(entry.reservedName());
    fileOf(entry.name()).enums.add(type);
  }

  private static List<Range> ranges(List<Reservation> reserved, int beyond) {
    return reserved.stream()
        .map(range -> new Range(range.first(), range.last() + beyond, UnknownFields.EMPTY))
        .toList();
  }

  /** An edition can reserve nothing else, and no field could have any other name. */
  private static List<String> identifiers(List<String> names) {
    return names.stream().filter(ProtoNames::isIdentifier).toList();
  }

  private void add(ServiceEntry entry) {
    ServiceProto service = new ServiceProto();
    service.name = ProtoNames.simpleName(entry.name());
    for (MethodEntry one : entry.method()) {
      MethodProto method = new MethodProto();
      method.name = one.name();
      method.input = use(one.request());
      method.output = use(one.response());
      method.clientStreaming = one.clientStreaming();
      method.serverStreaming = one.serverStreaming();
      service.methods.add(method);
    }
    fileOf(entry.name()).services.add(service);
  }
}
