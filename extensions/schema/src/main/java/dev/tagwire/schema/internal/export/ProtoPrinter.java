package dev.tagwire.schema.internal.export;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tagwire.internal.wire.CEscapes;
import dev.tagwire.schema.internal.descriptor.DeclaredDefaults;
import dev.tagwire.schema.internal.descriptor.Descriptors;
import dev.tagwire.schema.internal.descriptor.Descriptors.ConstantProto;
import dev.tagwire.schema.internal.descriptor.Descriptors.EnumProto;
import dev.tagwire.schema.internal.descriptor.Descriptors.FieldProto;
import dev.tagwire.schema.internal.descriptor.Descriptors.FileProto;
import dev.tagwire.schema.internal.descriptor.Descriptors.FileSet;
import dev.tagwire.schema.internal.descriptor.Descriptors.MessageProto;
import dev.tagwire.schema.internal.descriptor.Descriptors.MethodProto;
import dev.tagwire.schema.internal.descriptor.Descriptors.Named;
import dev.tagwire.schema.internal.descriptor.Descriptors.Range;
import dev.tagwire.schema.internal.descriptor.Descriptors.ServiceProto;
import dev.tagwire.schema.internal.descriptor.FieldKind;
import dev.tagwire.schema.internal.descriptor.IndentedText;
import dev.tagwire.schema.internal.descriptor.LinkedSchema;
import dev.tagwire.schema.internal.descriptor.ProtoNames;
import dev.tagwire.schema.internal.descriptor.WellKnown;
import dev.tagwire.schema.internal.options.OptionText;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes one file's descriptor as {@code .proto} text. */
public final class ProtoPrinter {
  private final FileProto file;
  private final TypeReferences references;
  private final OptionText optionText;
  private final IndentedText out = new IndentedText();

  private ProtoPrinter(FileProto file, TypeReferences references, OptionText optionText) {
    this.file = file;
    this.references = references;
    this.optionText = optionText;
  }

  /**
   * Returns the text of each file by its path, except for the well-known and the external files.
   */
  public static SortedMap<String, String> print(LinkedSchema schema) {
    FileSet set = schema.files;
    TypeReferences references = new TypeReferences(set);
    OptionText optionText = new OptionText(schema);
    Set<String> external = new HashSet<>(set.java == null ? List.of() : set.java.externalFiles());
    SortedMap<String, String> texts = new TreeMap<>();
    for (FileProto file : set.files) {
      if (!WellKnown.isFile(file.name) && !external.contains(file.name)) {
        texts.put(file.name, new ProtoPrinter(file, references, optionText).text());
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
    file.importStatements()
        .forEach(
            item -> out.add(("import " + item.kind()).strip() + " " + quoted(item.path()) + ";"));
    out.gap();
    options(file.packageName, file);
    file.enums.forEach(type -> enumeration(file.packageName, type));
    Set<String> groups = typesOfGroups(file.extensions.stream());
    file.messages.forEach(message -> standalone(file.packageName, message, groups));
    out.gap();
    extensions(file.packageName, file.extensions);
    file.services.forEach(this::service);
    return out.toString();
  }

  static Set<String> typesOfGroups(Stream<FieldProto> fields) {
    return fields
        .filter(FieldKind.GROUP::isTypeOf)
        .map(field -> field.typeName)
        .collect(Collectors.toSet());
  }

  /** Map entries and proto2 groups are printed with their fields instead. */
  static boolean isPartOfField(String scope, MessageProto message, Set<String> groups) {
    return message.isMapEntry() || groups.contains("." + ProtoNames.join(scope, message.name));
  }

  private void standalone(String scope, MessageProto message, Set<String> groups) {
    if (!isPartOfField(scope, message, groups)) {
      out.gap();
      out.block(
          "message " + message.name, () -> message(ProtoNames.join(scope, message.name), message));
      out.gap();
    }
  }

  private void message(String name, MessageProto message) {
    options(name, message);
    message.enums.forEach(type -> enumeration(name, type));
    out.gap();
    // A compiler lists nested messages as it meets them, so each follows the field before it.
    Set<String> groups =
        typesOfGroups(Stream.concat(message.fields.stream(), message.extensions.stream()));
    Map<String, List<MessageProto>> followers = new LinkedHashMap<>();
    List<MessageProto> run = followers.computeIfAbsent("", key -> new ArrayList<>());
    for (MessageProto nested : message.messages) {
      if (isPartOfField(name, nested, groups)) {
        run = followers.computeIfAbsent("." + name + "." + nested.name, key -> new ArrayList<>());
      } else {
        run.add(nested);
      }
    }
    Consumer<String> printFollowers =
        key ->
            Stream.ofNullable(followers.remove(key))
                .flatMap(List::stream)
                .forEach(nested -> standalone(name, nested, groups));
    printFollowers.accept("");
    Map<Integer, List<FieldProto>> oneofs =
        message.fields.stream()
            .filter(field -> field.oneof != null)
            .collect(Collectors.groupingBy(field -> Objects.requireNonNull(field.oneof)));
    for (FieldProto field : message.fields) {
      Integer oneof = field.proto3Optional ? null : field.oneof;
      if (oneof == null) {
        field(name, label(field), field);
        printFollowers.accept(field.typeName);
      } else if (oneofs.containsKey(oneof)) {
        List<FieldProto> cases = oneofs.remove(oneof);
        out.block(
            "oneof " + message.oneofs.get(oneof).name,
            () -> {
              options(name, message.oneofs.get(oneof));
              cases.forEach(one -> field(name, "", one));
            });
        cases.forEach(one -> printFollowers.accept(one.typeName));
      }
    }
    List.copyOf(followers.keySet()).forEach(printFollowers);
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
    String rest = " = " + field.number + fieldOptions(scope, field);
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

  private String fieldOptions(String scope, FieldProto field) {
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
    options.addAll(statements(scope, field));
    return inBrackets(options);
  }

  private static String inBrackets(List<String> options) {
    return options.isEmpty() ? "" : " [" + String.join(", ", options) + "]";
  }

  private List<String> statements(String scope, Named owner) {
    // A name without a dot could be taken for that of a field nearby.
    return optionText.print(
        owner,
        name ->
            name.contains(".")
                ? references.shortest("." + name, scope, file.packageName)
                : "." + name);
  }

  private void options(String scope, Named owner) {
    statements(scope, owner).forEach(option -> out.add("option " + option + ";"));
    out.gap();
  }

  private void enumeration(String scope, EnumProto type) {
    out.gap();
    out.block(
        "enum " + type.name,
        () -> {
          options(scope, type);
          for (ConstantProto constant : type.constants) {
            out.add(
                constant.name
                    + " = "
                    + constant.number
                    + inBrackets(statements(scope, constant))
                    + ";");
          }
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
          options(scope, service);
          service.methods.forEach(method -> method(scope, method));
        });
  }

  private void method(String scope, MethodProto method) {
    String head =
        "rpc %s(%s%s) returns (%s%s)"
            .formatted(
                method.name,
                method.clientStreaming ? "stream " : "",
                references.shortest(method.input, scope, file.packageName),
                method.serverStreaming ? "stream " : "",
                references.shortest(method.output, scope, file.packageName));
    if (method.options == null) {
      out.add(head + ";");
    } else {
      out.block(head, () -> options(scope, method));
    }
  }

  private static String quoted(String text) {
    return '"' + CEscapes.escape(text.getBytes(UTF_8)) + '"';
  }
}
