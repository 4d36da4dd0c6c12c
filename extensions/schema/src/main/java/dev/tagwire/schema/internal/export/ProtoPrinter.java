package dev.tagwire.schema.internal.export;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tagwire.internal.wire.CEscapes;
import dev.tagwire.schema.internal.descriptor.DeclaredDefaults;
import dev.tagwire.schema.internal.descriptor.Descriptors;
import dev.tagwire.schema.internal.descriptor.Descriptors.EnumProto;
import dev.tagwire.schema.internal.descriptor.Descriptors.Features;
import dev.tagwire.schema.internal.descriptor.Descriptors.FieldProto;
import dev.tagwire.schema.internal.descriptor.Descriptors.FileProto;
import dev.tagwire.schema.internal.descriptor.Descriptors.FileSet;
import dev.tagwire.schema.internal.descriptor.Descriptors.MessageProto;
import dev.tagwire.schema.internal.descriptor.Descriptors.MethodProto;
import dev.tagwire.schema.internal.descriptor.Descriptors.Range;
import dev.tagwire.schema.internal.descriptor.Descriptors.ServiceProto;
import dev.tagwire.schema.internal.descriptor.FieldKind;
import dev.tagwire.schema.internal.descriptor.IndentedText;
import dev.tagwire.schema.internal.descriptor.ProtoNames;
import dev.tagwire.schema.internal.descriptor.WellKnown;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes one file's descriptor as {@code .proto} text. */
public final class ProtoPrinter {
  private final FileProto file;
  private final TypeReferences references;
  private final IndentedText out = new IndentedText();

  private ProtoPrinter(FileProto file, TypeReferences references) {
    this.file = file;
    this.references = references;
  }

  /** Returns the text of each file by its path, except for the well-known files. */
  public static SortedMap<String, String> print(FileSet set) {
    TypeReferences references = new TypeReferences(set);
    SortedMap<String, String> texts = new TreeMap<>();
    for (FileProto file : set.files) {
      if (!WellKnown.isFile(file.name)) {
        texts.put(file.name, new ProtoPrinter(file, references).text());
      }
    }
    return texts;
  }

  private String text() {
    if (file.hasEdition()) {
      out.add("edition = \"" + Descriptors.EDITIONS.get(file.edition) + "\";");
    } else {
      out.add("syntax = \"" + (file.isProto3() ? "proto3" : "proto2") + "\";");
    }
    out.gap();
    if (!file.packageName.isEmpty()) {
      out.add("package " + file.packageName + ";");
    }
    out.gap();
    Set<Integer> publicImports = new HashSet<>(file.publicImports);
    for (int i = 0; i < file.imports.size(); i++) {
      out.add(
          (publicImports.contains(i) ? "import public " : "import ")
              + quoted(file.imports.get(i))
              + ";");
    }
    out.gap();
    options(features(file.options == null ? null : file.options.features));
    types(file.packageName, file.enums, file.messages, file.extensions.stream());
    extensions(file.packageName, file.extensions);
    file.services.forEach(this::service);
    return out.toString();
  }

  /**
   * Prints enums and messages. Map entries and proto2 groups are printed with their fields instead.
   */
  private void types(
      String scope, List<EnumProto> enums, List<MessageProto> messages, Stream<FieldProto> fields) {
    enums.forEach(this::enumeration);
    Set<String> groups =
        fields
            .filter(field -> FieldKind.GROUP.isTypeOf(field))
            .map(f -> f.typeName)
            .collect(Collectors.toSet());
    for (MessageProto message : messages) {
      String name = ProtoNames.join(scope, message.name);
      if (!message.isMapEntry() && !groups.contains("." + name)) {
        out.gap();
        out.block("message " + message.name, () -> message(name, message));
      }
    }
    out.gap();
  }

  private void message(String name, MessageProto message) {
    if (message.isMessageSet()) {
      options(List.of("message_set_wire_format = true"));
    }
    types(
        name,
        message.enums,
        message.messages,
        Stream.concat(message.fields.stream(), message.extensions.stream()));
    Map<Integer, List<FieldProto>> oneofs =
        message.fields.stream()
            .filter(field -> field.oneof != null)
            .collect(Collectors.groupingBy(field -> Objects.requireNonNull(field.oneof)));
    for (FieldProto field : message.fields) {
      Integer oneof = field.proto3Optional ? null : field.oneof;
      if (oneof == null) {
        field(name, label(field), field);
      } else if (oneofs.containsKey(oneof)) {
        List<FieldProto> cases = oneofs.remove(oneof);
        out.block(
            "oneof " + message.oneofs.get(oneof).name,
            () -> cases.forEach(one -> field(name, "", one)));
      }
    }
    out.gap();
    ranges("extensions", message.extensionRanges, 1, Descriptors.MAX_TAG);
    ranges("reserved", message.reserved, 1, Descriptors.MAX_TAG);
    reservedNames(message.reservedNames);
    extensions(name, message.extensions);
  }

  private String label(FieldProto field) {
    if (field.label == Descriptors.REPEATED) {
      return "repeated ";
    }
    if (file.hasEdition() || (file.isProto3() && !field.proto3Optional)) {
      return "";
    }
    return field.label == Descriptors.REQUIRED ? "required " : "optional ";
  }

  private void field(String scope, String label, FieldProto field) {
    MessageProto message = references.message(field.typeName);
    String rest = " = " + field.number + fieldOptions(field);
    if (message != null && FieldKind.GROUP.isTypeOf(field)) {
      out.block(
          label + "group " + message.name + rest,
          () -> message(field.typeName.substring(1), message));
    } else if (message != null && message.isMapEntry()) {
      out.add(
          "map<%s, %s> %s%s;"
              .formatted(
                  type(scope, message.fields.get(0)),
                  type(scope, message.fields.get(1)),
                  field.name,
                  rest));
    } else {
      out.add(label + type(scope, field) + " " + field.name + rest + ";");
    }
  }

  private String type(String scope, FieldProto field) {
    return field.typeName.isEmpty()
        ? String.valueOf(FieldKind.ofNumber(field.type)).toLowerCase(Locale.ROOT)
        : references.shortest(field.typeName, scope, file.packageName);
  }

  private static String fieldOptions(FieldProto field) {
    List<String> options = new ArrayList<>();
    String value = field.defaultValue;
    if (value != null) {
      // Linking has checked that any other default is a single number or name.
      String literal =
          FieldKind.BYTES.isTypeOf(field) ? DeclaredDefaults.quotedBytes(value) : value;
      options.add("default = " + (FieldKind.STRING.isTypeOf(field) ? quoted(value) : literal));
    }
    if (!field.jsonName.isEmpty() && !field.jsonName.equals(ProtoNames.jsonName(field.name))) {
      options.add("json_name = " + quoted(field.jsonName));
    }
    if (field.options != null && field.options.packed != null) {
      options.add("packed = " + field.options.packed);
    }
    options.addAll(features(field.features()));
    return options.isEmpty() ? "" : " [" + String.join(", ", options) + "]";
  }

  private static List<String> features(@Nullable Features features) {
    List<String> set = new ArrayList<>();
    if (features != null) {
      feature(set, "field_presence", features.presence, "EXPLICIT", "IMPLICIT", "LEGACY_REQUIRED");
      feature(set, "enum_type", features.enumType, "OPEN", "CLOSED");
      feature(set, "repeated_field_encoding", features.repeated, "PACKED", "EXPANDED");
      feature(set, "message_encoding", features.encoding, "LENGTH_PREFIXED", "DELIMITED");
    }
    return set;
  }

  private static void feature(List<String> set, String name, int number, String... values) {
    if (number >= 1 && number <= values.length) {
      set.add("features." + name + " = " + values[number - 1]);
    }
  }

  private void options(List<String> options) {
    options.forEach(option -> out.add("option " + option + ";"));
    out.gap();
  }

  private void enumeration(EnumProto type) {
    out.gap();
    out.block(
        "enum " + type.name,
        () -> {
          if (type.options != null) {
            List<String> options = features(type.options.features);
            if (type.options.allowAlias != null) {
              options.add("allow_alias = " + type.options.allowAlias);
            }
            options(options);
          }
          type.constants.forEach(
              constant -> out.add(constant.name + " = " + constant.number + ";"));
          out.gap();
          ranges("reserved", type.reserved, 0, Integer.MAX_VALUE);
          reservedNames(type.reservedNames);
        });
  }

  private void ranges(String keyword, List<Range> ranges, int beyond, int most) {
    list(
        keyword,
        ranges.stream().map(range -> ProtoNames.range(range.start(), range.end() - beyond, most)));
  }

  private void reservedNames(List<String> names) {
    list("reserved", names.stream().map(name -> file.hasEdition() ? name : quoted(name)));
  }

  private void list(String keyword, Stream<String> items) {
    String joined = items.collect(Collectors.joining(", "));
    if (!joined.isEmpty()) {
      out.add(keyword + " " + joined + ";");
    }
  }

  private void extensions(String scope, List<FieldProto> extensions) {
    for (FieldProto field : extensions) {
      out.gap();
      out.block(
          "extend " + references.shortest(field.extendee, scope, file.packageName),
          () -> field(scope, label(field), field));
    }
  }

  private void service(ServiceProto service) {
    String scope = ProtoNames.join(file.packageName, service.name);
    out.gap();
    out.block(
        "service " + service.name,
        () -> {
          for (MethodProto method : service.methods) {
            out.add(
                "rpc %s(%s%s) returns (%s%s);"
                    .formatted(
                        method.name,
                        method.clientStreaming ? "stream " : "",
                        references.shortest(method.input, scope, file.packageName),
                        method.serverStreaming ? "stream " : "",
                        references.shortest(method.output, scope, file.packageName)));
          }
        });
  }

  private static String quoted(String text) {
    return '"' + CEscapes.escape(text.getBytes(UTF_8)) + '"';
  }
}
