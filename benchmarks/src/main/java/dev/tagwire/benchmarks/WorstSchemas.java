package dev.tagwire.benchmarks;

import com.google.protobuf.DescriptorProtos.DescriptorProto;
import com.google.protobuf.DescriptorProtos.EnumDescriptorProto;
import com.google.protobuf.DescriptorProtos.FieldDescriptorProto;
import com.google.protobuf.DescriptorProtos.FieldDescriptorProto.Label;
import com.google.protobuf.DescriptorProtos.FileDescriptorProto;
import com.google.protobuf.DescriptorProtos.FileDescriptorSet;
import com.google.protobuf.DescriptorProtos.ServiceDescriptorProto;
import dev.tagwire.benchmarks.WorstCases.Shape;
import dev.tagwire.schema.Schema;
import java.util.Map;

/** The worst descriptor sets that we know. A log or a server of someone else may supply one. */
final class WorstSchemas {
  /** Adds the declarations with one index to a version of the file. The versions are 1 and 2. */
  private interface Part {
    void add(FileDescriptorProto.Builder file, int index, int version);
  }

  private WorstSchemas() {}

  static void addTo(Map<String, Shape> shapes) {
    add(
        shapes,
        "a renamed package",
        (file, i, version) ->
            file.setPackage("v" + version)
                .addMessageType(
                    message("M" + i).addField(field("id", 1)).addField(field("f" + i, 2))));
    add(
        shapes,
        "renamed messages",
        (file, i, version) ->
            file.addMessageType(message("V" + version + "M" + i).addField(field("id", 1))));
    add(
        shapes,
        "removed messages",
        (file, i, version) ->
            file.addMessageType(
                message("V" + version + "M" + i).addField(field("v" + version, 1))));
    add(
        shapes,
        "nested messages",
        (file, i, version) ->
            root(file).addNestedType(message("V" + version + "M" + i).addField(field("id", 1))));
    add(
        shapes,
        "a long package",
        (file, i, version) ->
            file.setPackage("abcd.".repeat(100) + "v" + version)
                .addMessageType(message("M" + i).addField(field("id", 1))));
    add(
        shapes,
        "a long enclosing name",
        (file, i, version) ->
            root(file.setPackage("abcd.".repeat(100) + "v" + version))
                .setName("R".repeat(500))
                .addNestedType(message("M" + i).addField(field("id", 1))));
    add(
        shapes,
        "names that differ in case",
        (file, i, version) ->
            file.addMessageType(
                message(
                    "M"
                        + Integer.toBinaryString(1 << 16 | i)
                            .replace('0', 'a')
                            .replace('1', 'A'))));
    add(
        shapes,
        "a wide message",
        (file, i, version) -> root(file).addField(field("v" + version + "f" + i, 20_000 + i)));
    add(
        shapes,
        "a wide oneof",
        (file, i, version) ->
            oneof(root(file)).addField(field("f" + i, 20_000 + i * version).setOneofIndex(0)));
    add(
        shapes,
        "many oneofs",
        (file, i, version) ->
            root(file)
                .addField(field("f" + i, 20_000 + i).setOneofIndex(i))
                .addOneofDeclBuilder()
                .setName("o" + i));
    add(
        shapes,
        "many reservations",
        (file, i, version) ->
            root(file)
                .addField(field("f" + i, 20_000 + 3 * i))
                .addReservedName("r" + i)
                .addReservedRangeBuilder()
                .setStart(20_000 + 3 * i + version)
                .setEnd(20_001 + 3 * i + version));
    add(
        shapes,
        "a large enum in many fields",
        (file, i, version) -> {
          enumeration(file).addValueBuilder().setName("C" + i).setNumber(i * version);
          root(file)
              .addField(
                  field("f" + i, 20_000 + i)
                      .setType(FieldDescriptorProto.Type.TYPE_ENUM)
                      .setTypeName(".E")
                      .setDefaultValue("C" + i));
        });
    add(
        shapes,
        "many methods",
        (file, i, version) -> {
          root(file);
          service(file)
              .addMethodBuilder()
              .setName("M" + i * version)
              .setInputType(".Root")
              .setOutputType(".Root");
        });
    add(
        shapes,
        "many comments",
        (file, i, version) -> {
          root(file);
          file.getSourceCodeInfoBuilder()
              .addLocationBuilder()
              .addPath(i % 2 == 0 ? 4 : i)
              .addPath(i % 2 == 0 ? 0 : -31 * i)
              .setLeadingComments(" one word after another ");
        });
    add(
        shapes,
        "types that pair with all others",
        (file, i, version) ->
            file.addMessageType(
                message("M" + i)
                    .addField(held("a", 1, (i + 1) % (version + 400)))
                    .addField(held("b", 2, i / (version + 1)))));
    shapes.put(
        "empty messages of a wide type",
        (size, folder) -> {
          Schema schema =
              Schema.fromDescriptorSet(
                  set(
                      size / 2,
                      1,
                      (file, i, version) ->
                          root(file)
                              .addField(
                                  i == 0
                                      ? field("more", 1)
                                          .setLabel(Label.LABEL_REPEATED)
                                          .setType(FieldDescriptorProto.Type.TYPE_MESSAGE)
                                          .setTypeName(".Root")
                                      : field("f" + i, 20_000 + i))));
          byte[] bytes = WorstBytes.fill(size / 2, i -> WorstBytes.field(1));
          return new WorstCalls(folder)
              .ofDynamic(schema, schema.message("Root").orElseThrow(), bytes)
              .calls;
        });
  }

  /** The two versions together have the size, since a check reads both. */
  private static void add(Map<String, Shape> shapes, String name, Part part) {
    shapes.put(
        name,
        (size, folder) ->
            new WorstCalls(folder)
                .ofSchema(set(size, 1, part))
                .ofVersions(set(size / 2, 1, part), set(size / 2, 2, part))
                .calls);
  }

  private static byte[] set(int size, int version, Part part) {
    FileDescriptorProto.Builder file = FileDescriptorProto.newBuilder().setName("worst.proto");
    // Measuring the file takes a while, so parts are added in batches.
    for (int i = 0; i % 250 != 0 || file.build().getSerializedSize() < size; i++) {
      part.add(file, i, version);
    }
    return FileDescriptorSet.newBuilder().addFile(file).build().toByteArray();
  }

  private static DescriptorProto.Builder message(String name) {
    return DescriptorProto.newBuilder().setName(name);
  }

  private static FieldDescriptorProto.Builder field(String name, int number) {
    return FieldDescriptorProto.newBuilder()
        .setName(name)
        .setNumber(number)
        .setLabel(Label.LABEL_OPTIONAL)
        .setType(FieldDescriptorProto.Type.TYPE_INT32);
  }

  private static FieldDescriptorProto.Builder held(String name, int number, int message) {
    return field(name, number)
        .setType(FieldDescriptorProto.Type.TYPE_MESSAGE)
        .setTypeName(".M" + message);
  }

  private static DescriptorProto.Builder root(FileDescriptorProto.Builder file) {
    return file.getMessageTypeCount() > 0
        ? file.getMessageTypeBuilder(0)
        : file.addMessageTypeBuilder().setName("Root");
  }

  private static DescriptorProto.Builder oneof(DescriptorProto.Builder message) {
    if (message.getOneofDeclCount() == 0) {
      message.addOneofDeclBuilder().setName("choice");
    }
    return message;
  }

  private static EnumDescriptorProto.Builder enumeration(FileDescriptorProto.Builder file) {
    return file.getEnumTypeCount() > 0
        ? file.getEnumTypeBuilder(0)
        : file.addEnumTypeBuilder().setName("E");
  }

  private static ServiceDescriptorProto.Builder service(FileDescriptorProto.Builder file) {
    return file.getServiceCount() > 0
        ? file.getServiceBuilder(0)
        : file.addServiceBuilder().setName("S");
  }
}
