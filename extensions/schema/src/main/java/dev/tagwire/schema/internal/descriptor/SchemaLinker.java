package dev.tagwire.schema.internal.descriptor;

import dev.tagwire.DefinitionException;
import dev.tagwire.internal.model.SchemaLabels;
import dev.tagwire.internal.wire.SafeText;
import dev.tagwire.schema.internal.descriptor.Descriptors.EnumProto;
import dev.tagwire.schema.internal.descriptor.Descriptors.Features;
import dev.tagwire.schema.internal.descriptor.Descriptors.FieldProto;
import dev.tagwire.schema.internal.descriptor.Descriptors.FileProto;
import dev.tagwire.schema.internal.descriptor.Descriptors.Location;
import dev.tagwire.schema.internal.descriptor.Descriptors.MessageProto;
import dev.tagwire.schema.internal.descriptor.Descriptors.Named;
import dev.tagwire.schema.internal.descriptor.Descriptors.Range;
import dev.tagwire.schema.internal.descriptor.Descriptors.ServiceProto;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Checks descriptors, and links them into types. */
final class SchemaLinker {
  /**
   * A declaration's place in a file, as the path of field numbers and indexes that identifies its
   * comments. It is a string, because a hash table cannot order lists whose hash codes are equal.
   */
  private record Place(FileProto file, Map<String, StringBuilder> comments, String path) {
    Place at(int field, int index) {
      return new Place(file, comments, path + field + "," + index + ",");
    }

    String comment() {
      return Objects.toString(comments.get(path), "");
    }
  }

  // A full name repeats its scope, so without this a short input could describe gigabytes of
  // names.
  private static final int MAX_NAME_CHARS = 1024;

  // These two are protoc's limits.
  private static final int MAX_PACKAGE_CHARS = 511;
  private static final int MAX_PACKAGE_PARTS = 101;

  private final LinkedSchema schema;
  private final Map<String, LinkedMessage> messages;
  private final Map<String, LinkedEnum> enums;
  private final Map<String, LinkedService> services;

  private final Set<String> paths = new HashSet<>();

  /** The steps that can only run after all types have been declared. */
  private final List<Runnable> later = new ArrayList<>();

  SchemaLinker(LinkedSchema schema) {
    this.schema = schema;
    this.messages = schema.messages;
    this.enums = schema.enums;
    this.services = schema.services;
  }

  void linkAll() {
    schema.files.files.forEach(this::declare);
    later.forEach(Runnable::run);
  }

  private static void require(boolean valid, String where, String problem) {
    if (!valid) {
      throw new DefinitionException(
          SafeText.shorten(where),
          problem,
          "write the descriptor set again, with protoc --include_imports");
    }
  }

  private static void requireShort(String name) {
    requireShort(name, MAX_NAME_CHARS);
  }

  private static void requireShort(String name, int limit) {
    if (name.length() > limit) {
      throw new DefinitionException(
          SafeText.shorten(name),
          "the name is longer than the limit of " + limit + " characters",
          "shorten it");
    }
  }

  private static void requireShortPackage(String name) {
    requireShort(name, MAX_PACKAGE_CHARS);
    if (name.chars().filter(c -> c == '.').count() >= MAX_PACKAGE_PARTS) {
      throw new DefinitionException(
          SafeText.shorten(name),
          "the package has more parts than the limit of " + MAX_PACKAGE_PARTS,
          "shorten it");
    }
  }

  private void declare(FileProto file) {
    requireShort(file.name);
    if (!file.standsForScope) {
      requireShortPackage(file.packageName);
    }
    require(!file.name.isEmpty(), "the descriptor set", "a file has no name");
    require(
        ProtoNames.isSafePath(file.name),
        file.name,
        "a file's name must be a relative path, without '..' or a control character");
    require(paths.add(file.name), file.name, "the descriptor set has two versions of this file");
    require(
        file.packageName.isEmpty() || ProtoNames.isFullName(file.packageName),
        file.name,
        "its package name is not valid");
    boolean known =
        file.hasEdition()
            ? Descriptors.EDITIONS.containsKey(file.edition)
            : file.syntax.matches("|proto2|proto3");
    if (!known) {
      throw new DefinitionException(
          SafeText.shorten(file.name),
          "its syntax or edition is unknown",
          "use proto2, proto3, or edition 2023");
    }
    Map<String, StringBuilder> comments = new HashMap<>();
    if (file.source != null) {
      for (Location location : file.source.locations()) {
        String path = location.path.stream().map(step -> step + ",").collect(Collectors.joining());
        comments.computeIfAbsent(path, unseen -> new StringBuilder()).append(location.comment());
      }
    }
    Place root = new Place(file, comments, "");
    each(root, 4, file.messages, (message, place) -> declare(file.packageName, message, place));
    each(root, 5, file.enums, (type, place) -> declare(file.packageName, type, place));
    each(root, 6, file.services, (service, place) -> later.add(() -> link(service, place)));
    each(
        root,
        7,
        file.extensions,
        (field, place) -> later.add(() -> extend(file.packageName, field, place)));
  }

  private static <T extends Named> void each(
      Place parent, int field, List<T> items, BiConsumer<T, Place> action) {
    for (int i = 0; i < items.size(); i++) {
      require(
          ProtoNames.isIdentifier(items.get(i).name),
          parent.file().name,
          "it declares a name that is not valid");
      requireShort(items.get(i).name);
      action.accept(items.get(i), parent.at(field, i));
    }
  }

  private Declaration declaration(
      String scope, String name, Place place, List<Range> ranges, int beyond, List<String> names) {
    requireShort(name);
    require(
        !messages.containsKey(name) && !enums.containsKey(name) && !services.containsKey(name),
        name,
        "it is declared twice");
    require(
        ranges.stream().allMatch(range -> range.start() <= (long) range.end() - beyond),
        name,
        "a reserved range is empty");
    // In an edition, reserved names are written without quotes, so they must be identifiers.
    require(
        !place.file().hasEdition() || names.stream().allMatch(ProtoNames::isIdentifier),
        name,
        "it reserves a name that is not valid");
    List<SchemaLabels.Range> reserved =
        ranges.stream()
            .map(range -> new SchemaLabels.Range(range.start(), range.end() - beyond))
            .toList();
    LinkedMessage outer = scope.equals(place.file().packageName) ? null : messages.get(scope);
    return new Declaration(
        name,
        scope,
        outer == null ? name : outer.declaration.topLevelName(),
        place.file().name,
        place.file().packageName,
        place.comment(),
        new ReservedNumbers(reserved),
        new LinkedHashSet<>(names));
  }

  private void declare(String scope, MessageProto proto, Place place) {
    String name = ProtoNames.join(scope, proto.name);
    LinkedMessage type =
        new LinkedMessage(
            schema, declaration(scope, name, place, proto.reserved, 1, proto.reservedNames), proto);
    messages.put(name, type);
    require(!type.messageSet || proto.fields.isEmpty(), name, "a message set has a field");
    require(!type.mapEntry || isEntry(proto), name, "a map entry needs a key and a value");
    each(
        place,
        2,
        proto.fields,
        (field, at) ->
            later.add(() -> link(type, field.name, field, oneof(name, proto, field), at)));
    each(place, 3, proto.messages, (message, at) -> declare(name, message, at));
    each(place, 4, proto.enums, (nested, at) -> declare(name, nested, at));
    each(place, 6, proto.extensions, (field, at) -> later.add(() -> extend(name, field, at)));
    each(place, 8, proto.oneofs, (oneof, at) -> type.oneofComments.put(oneof.name, at.comment()));
  }

  private static boolean isEntry(MessageProto entry) {
    return entry.fields.stream().map(field -> field.number).toList().equals(List.of(1, 2))
        && entry.fields.stream()
            .allMatch(field -> field.label == Descriptors.OPTIONAL && field.oneof == null)
        && Stream.of(FieldKind.FLOAT, FieldKind.DOUBLE, FieldKind.BYTES)
            .noneMatch(type -> type.isTypeOf(entry.fields.get(0)))
        && entry.fields.get(0).typeName.isEmpty()
        && entry.messages.isEmpty()
        && entry.enums.isEmpty();
  }

  private static @Nullable String oneof(String name, MessageProto message, FieldProto field) {
    require(field.extendee.isEmpty(), name, "an ordinary field is marked as an extension");
    if (field.oneof == null) {
      return null;
    }
    boolean valid =
        field.oneof >= 0
            && field.oneof < message.oneofs.size()
            && field.label == Descriptors.OPTIONAL;
    require(valid, name + "." + field.name, "its oneof is not valid");
    return field.proto3Optional ? null : message.oneofs.get(field.oneof).name;
  }

  private void declare(String scope, EnumProto proto, Place place) {
    String name = ProtoNames.join(scope, proto.name);
    Map<String, Integer> constants = new LinkedHashMap<>();
    Map<String, String> comments = new HashMap<>();
    each(
        place,
        2,
        proto.constants,
        (constant, at) -> {
          require(
              constants.put(constant.name, constant.number) == null,
              name,
              "two of its constants have the same name");
          comments.put(constant.name, at.comment());
        });
    require(!constants.isEmpty(), name, "it has no constants");
    Features features =
        Features.of(place.file()).with(proto.options == null ? null : proto.options.features);
    Declaration declaration =
        declaration(scope, name, place, proto.reserved, 0, proto.reservedNames);
    require(
        constants.values().stream().noneMatch(declaration::reserves),
        name,
        "it uses a number that it reserves");
    enums.put(
        name, new LinkedEnum(declaration, constants, features.enumType == Features.OPEN, comments));
  }

  private void extend(String scope, FieldProto field, Place place) {
    String name = ProtoNames.join(scope, field.name);
    LinkedMessage extended = find(messages, field.extendee, name);
    require(!extended.mapEntry, name, "it extends a map entry");
    boolean isItem =
        field.type == FieldKind.MESSAGE.number() && field.label == Descriptors.OPTIONAL;
    require(isItem || !extended.messageSet, name, "a message set can hold only messages");
    // An item's number may be too large for a tag, and it then stays an unknown field.
    if (!extended.messageSet || field.number <= Descriptors.MAX_TAG) {
      link(extended, "[" + name + "]", field, null, place);
    } else {
      find(messages, field.typeName, name);
      checkDefault(field, FieldKind.MESSAGE, null, name);
    }
  }

  private void link(
      LinkedMessage owner, String name, FieldProto field, @Nullable String oneof, Place place) {
    String where = owner.fullName() + "." + name;
    requireShort(field.jsonName);
    FieldKind type = FieldKind.ofNumber(field.type);
    require(type != null, where, "it has no type");
    require(
        field.number >= 1 && field.number <= Descriptors.MAX_TAG, where, "its tag is not valid");
    require(!owner.declaration.reserves(field.number), where, "its tag is reserved");
    Object named = null;
    Features features = Features.of(place.file()).with(field.features());
    if (Objects.requireNonNull(type).isMessage()) {
      LinkedMessage held = find(messages, field.typeName, where);
      boolean isMap = type == FieldKind.MESSAGE && field.label == Descriptors.REPEATED;
      require(isMap || !held.mapEntry, where, "its type is a map entry, but it is not a map");
      require(
          type != FieldKind.GROUP || isBeside(held, owner, name),
          where,
          "its group is not declared in the same scope as the field");
      boolean delimited =
          features.encoding == Features.DELIMITED
              && !held.mapEntry
              && !owner.mapEntry
              && !owner.messageSet;
      type = delimited ? FieldKind.GROUP : type;
      named = held;
    } else if (type == FieldKind.ENUM) {
      LinkedEnum held = find(enums, field.typeName, where);
      require(
          !owner.mapEntry || held.numbers.contains(0),
          where,
          "the enum of a map's values has no constant with the number 0");
      named = held;
    }
    require(named != null || field.typeName.isEmpty(), where, "a scalar field has a type name");
    checkDefault(field, type, named, where);
    LinkedField linked =
        new LinkedField(field, name, type, features, oneof, named, place.comment());
    require(owner.add(linked), where, "its tag " + linked.number() + " or its name is used twice");
  }

  private static void checkDefault(
      FieldProto field, FieldKind type, @Nullable Object named, String where) {
    String text = field.defaultValue;
    if (text != null) {
      Set<String> constants =
          named instanceof LinkedEnum held ? held.constants().keySet() : Set.of();
      require(field.label != Descriptors.REPEATED, where, "a repeated field has a default");
      require(
          DeclaredDefaults.fits(text, type, constants),
          where,
          "its default '%s' is not a valid %s"
              .formatted(SafeText.shorten(text), type.name().toLowerCase(Locale.ROOT)));
    }
  }

  /** Returns whether a group is declared in the same scope as its field, as proto2 requires. */
  private static boolean isBeside(LinkedMessage group, LinkedMessage owner, String name) {
    String field = name.startsWith("[") ? name.substring(1) : owner.fullName() + "." + name;
    return group.declaration.scope().equals(ProtoNames.scopeOf(field));
  }

  private void link(ServiceProto service, Place place) {
    String name = ProtoNames.join(place.file().packageName, service.name);
    Declaration declaration =
        declaration(place.file().packageName, name, place, List.of(), 0, List.of());
    List<LinkedService.Method> methods = new ArrayList<>();
    each(
        place,
        2,
        service.methods,
        (method, at) ->
            methods.add(
                new LinkedService.Method(
                    method.name,
                    requestOrResponse(method.input, name),
                    requestOrResponse(method.output, name),
                    method.clientStreaming,
                    method.serverStreaming,
                    at.comment())));
    services.put(name, new LinkedService(declaration, List.copyOf(methods)));
  }

  private LinkedMessage requestOrResponse(String typeName, String service) {
    LinkedMessage type = find(messages, typeName, service);
    require(!type.mapEntry, service, "a method's request or response is a map entry");
    return type;
  }

  private static <T> T find(Map<String, T> types, String typeName, String where) {
    T type = typeName.startsWith(".") ? types.get(typeName.substring(1)) : null;
    require(type != null, where, "the type '" + SafeText.shorten(typeName) + "' is missing");
    return Objects.requireNonNull(type);
  }
}
