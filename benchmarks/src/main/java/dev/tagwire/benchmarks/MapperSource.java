package dev.tagwire.benchmarks;

import com.google.protobuf.Descriptors.Descriptor;
import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.Descriptors.FileDescriptor;
import dev.tagwire.testkit.JavaSources;
import dev.tagwire.testkit.Protoc;
import java.util.List;
import java.util.Map;

/** The mapping layer that a user of protobuf-java writes: from records to its messages. */
final class MapperSource {
  private final StringBuilder source = new StringBuilder();
  private final JavaSources records;

  private MapperSource(JavaSources records) {
    this.records = records;
  }

  /** For each message {@code M} there is a {@code Function} named {@code Mappers$MMapper}. */
  static Map<String, String> of(FileDescriptor file, JavaSources records, String holder) {
    MapperSource mappers = new MapperSource(records);
    mappers.messages(file.getMessageTypes());
    return Map.of(
        file.getPackage() + ".Mappers",
        "package %s;\npublic final class Mappers {\n%s}\n"
            .formatted(
                file.getPackage(), mappers.source.toString().replace("Records.", holder + ".")));
  }

  private void messages(List<Descriptor> types) {
    for (Descriptor type : types) {
      if (!type.getOptions().getMapEntry()) {
        source.append(
            """
            public static final class %1$sMapper
                implements java.util.function.Function<Records.%1$s, Proto.%2$s> {
              public Proto.%2$s apply(Records.%1$s from) { return map(from); }
            }
            static Proto.%2$s map(Records.%1$s from) {
              var to = Proto.%2$s.newBuilder();
            """
                .formatted(JavaSources.typeName(type), Protoc.localName(type)));
        type.getFields().forEach(field -> source.append(statement(field)).append('\n'));
        source.append("return to.build();\n}\n");
        messages(type.getNestedTypes());
      }
    }
  }

  private String statement(FieldDescriptor field) {
    String member = "from." + JavaSources.memberName(field) + "()";
    String name = accessorName(field);
    if (field.isMapField()) {
      return "for (var entry : %s.entrySet()) to.put%s(entry.getKey(), %s);"
          .formatted(member, name, value(JavaSources.side(field, 2), "entry.getValue()"));
    }
    if (!field.isRepeated()) {
      String set = "to.set%s(%s);".formatted(name, value(field, member));
      return field.hasPresence() && !field.isRequired()
          ? "if (" + member + " != null) " + set
          : set;
    }
    return value(field, "item").equals("item") && records.javaType(field).startsWith("List")
        ? "if (!%s.isEmpty()) to.addAll%s(%s);".formatted(member, name, member)
        : "for (var item : %s) to.add%s(%s);".formatted(member, name, value(field, "item"));
  }

  private static String value(FieldDescriptor field, String java) {
    return switch (field.getJavaType()) {
      case MESSAGE -> "map(" + java + ")";
      case BYTE_STRING -> "com.google.protobuf.UnsafeByteOperations.unsafeWrap(" + java + ")";
      case ENUM -> {
        StringBuilder cases = new StringBuilder();
        String type = "Proto." + Protoc.localName(field.getEnumType());
        for (var constant : field.getEnumType().getValues()) {
          cases.append("case %1$s -> %2$s.%1$s;".formatted(constant.getName(), type));
        }
        yield "switch (" + java + ") {" + cases + "}";
      }
      default -> java;
    };
  }

  /** As protoc spells it: a capital at the start, and after an underscore or a digit. */
  private static String accessorName(FieldDescriptor field) {
    StringBuilder name = new StringBuilder();
    char before = '_';
    for (int i = 0; i < field.getName().length(); before = field.getName().charAt(i++)) {
      char c = field.getName().charAt(i);
      if (c != '_') {
        name.append(Character.isLetter(before) ? c : Character.toUpperCase(c));
      }
    }
    return name.toString();
  }
}
