package dev.tagwire.schema.internal.compat;

import dev.tagwire.annotations.Presence;
import dev.tagwire.schema.internal.compat.Baseline.ConstantEntry;
import dev.tagwire.schema.internal.compat.Baseline.EnumEntry;
import dev.tagwire.schema.internal.compat.Baseline.FieldEntry;
import dev.tagwire.schema.internal.compat.Baseline.MessageEntry;
import dev.tagwire.schema.internal.compat.Baseline.MethodEntry;
import dev.tagwire.schema.internal.compat.Baseline.Reservation;
import dev.tagwire.schema.internal.compat.Baseline.ServiceEntry;
import dev.tagwire.schema.internal.descriptor.FieldKind;
import dev.tagwire.schema.internal.descriptor.JavaFacts;
import dev.tagwire.schema.internal.descriptor.LinkedEnum;
import dev.tagwire.schema.internal.descriptor.LinkedField;
import dev.tagwire.schema.internal.descriptor.LinkedMessage;
import dev.tagwire.schema.internal.descriptor.LinkedSchema;
import dev.tagwire.schema.internal.descriptor.LinkedService;
import dev.tagwire.schema.internal.descriptor.LinkedType;
import dev.tagwire.schema.internal.descriptor.ProtoNames;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/** Turns a schema into the text of a {@link Baseline}. */
public final class BaselineWriter {
  private static final String HEADING =
      "# The accepted schema, which Tagwire's check compares with the classes.\n";

  private final Version version;

  private BaselineWriter(LinkedSchema schema) {
    this.version = Version.of(schema);
  }

  /** {@code printer} returns a message in the text format, as {@code protoc} prints it. */
  public static String write(LinkedSchema schema, Function<Baseline, String> printer) {
    return HEADING + BaselineLines.of(printer.apply(new BaselineWriter(schema).baseline()));
  }

  private Baseline baseline() {
    List<MessageEntry> messages = new ArrayList<>();
    List<EnumEntry> enums = new ArrayList<>();
    for (LinkedType type : types()) {
      if (type instanceof LinkedMessage message) {
        messages.add(entryOf(message));
      } else {
        enums.add(entryOf((LinkedEnum) type));
      }
    }
    JavaFacts java = version.java;
    return new Baseline(
        java != null,
        java == null ? null : java.root(),
        messages,
        enums,
        java == null ? List.of() : java.textEnums(),
        services().stream().map(BaselineWriter::entryOf).toList());
  }

  private Set<String> othersFiles() {
    Set<String> files = new HashSet<>();
    if (version.java != null) {
      files.addAll(version.java.externalFiles());
      files.addAll(version.java.generatedFiles());
    }
    return files;
  }

  private List<LinkedService> services() {
    Set<String> others = othersFiles();
    return version.schema.services().stream()
        .filter(service -> !others.contains(service.declaration.file()))
        .sorted(Comparator.comparing(LinkedService::fullName))
        .toList();
  }

  /** Returns the project's own types and those that they use, but for the well-known ones. */
  private List<LinkedType> types() {
    Set<String> others = othersFiles();
    Deque<LinkedType> open = new ArrayDeque<>();
    version.schema.types().stream()
        .filter(type -> !others.contains(type.declaration().file()) && !version.isNamespace(type))
        .forEach(open::add);
    Stream.ofNullable(version.root()).forEach(open::add);
    services().stream()
        .flatMap(service -> service.methods().stream())
        .forEach(method -> open.addAll(List.of(method.input(), method.output())));
    Set<LinkedType> reached = new HashSet<>();
    while (!open.isEmpty()) {
      LinkedType type = open.remove();
      if (reached.add(type) && type instanceof LinkedMessage message) {
        message.fields().forEach(field -> field.namedType().ifPresent(open::add));
      }
    }
    return reached.stream()
        .filter(type -> !type.declaration().isWellKnown() && !TypePair.isEntry(type))
        .sorted(Comparator.comparing(LinkedType::fullName))
        .toList();
  }

  private MessageEntry entryOf(LinkedMessage type) {
    return new MessageEntry(
        type.fullName(),
        type.messageSet,
        type.fields().stream().map(field -> entryOf(type, field)).toList(),
        reservations(type),
        type.declaration.reservedNames().stream().sorted().toList(),
        version.untaggedIn(type));
  }

  private FieldEntry entryOf(LinkedMessage owner, LinkedField field) {
    LinkedMessage entry = field.isMap() ? field.messageType().orElseThrow() : null;
    LinkedField value = entry != null ? field.side(2) : field;
    JavaFacts.OfField java = version.javaOf(entry != null ? entry : owner, value);
    boolean isList = field.isRepeated() && entry == null;
    boolean hasUsualJson =
        field.isExtension() || field.jsonName().equals(ProtoNames.jsonName(field.name()));
    return new FieldEntry(
        owner.mapEntry ? 0 : field.number(),
        owner.mapEntry ? null : field.name(),
        entry == null ? null : entryOf(entry, field.side(1)),
        value.namedType().map(type -> "." + type.fullName()).orElse(value.typeName()),
        isList,
        isList && field.type().isPackable() && !field.isPacked(),
        field.presence() == Presence.IMPLICIT && !field.isRepeated() && !owner.mapEntry,
        field.presence() == Presence.REQUIRED,
        field.type() == FieldKind.GROUP,
        field.oneof().orElse(null),
        field.defaultValue().orElse(null),
        hasUsualJson ? null : field.jsonName(),
        java.type(),
        java.textEnum(),
        java.closed(),
        java.fallback(),
        java.needed());
  }

  private static EnumEntry entryOf(LinkedEnum type) {
    List<ConstantEntry> constants = new ArrayList<>();
    type.constants().forEach((name, number) -> constants.add(new ConstantEntry(number, name)));
    return new EnumEntry(
        type.fullName(),
        !type.isOpen(),
        constants,
        reservations(type),
        type.declaration.reservedNames().stream().sorted().toList());
  }

  private static List<Reservation> reservations(LinkedType type) {
    return type.declaration().reserved().ranges.stream()
        .map(range -> new Reservation(range.first(), range.last()))
        .toList();
  }

  private static ServiceEntry entryOf(LinkedService service) {
    return new ServiceEntry(
        service.fullName(),
        service.methods().stream()
            .sorted(Comparator.comparing(LinkedService.Method::name))
            .map(
                method ->
                    new MethodEntry(
                        method.name(),
                        "." + method.input(),
                        "." + method.output(),
                        method.clientStreaming(),
                        method.serverStreaming()))
            .toList());
  }
}
