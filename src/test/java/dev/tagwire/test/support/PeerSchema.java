package dev.tagwire.test.support;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.ByteString;
import com.google.protobuf.DescriptorProtos.FileDescriptorProto;
import com.google.protobuf.DescriptorProtos.FileDescriptorSet;
import com.google.protobuf.Descriptors.Descriptor;
import com.google.protobuf.Descriptors.DescriptorValidationException;
import com.google.protobuf.Descriptors.EnumDescriptor;
import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.Descriptors.FileDescriptor;
import com.google.protobuf.DynamicMessage;
import com.google.protobuf.ExtensionRegistry;
import com.google.protobuf.Message;
import com.google.protobuf.util.JsonFormat;
import dev.tagwire.schema.Schema;
import dev.tagwire.testkit.Protoc;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/** A descriptor set as protobuf-java understands it. */
public final class PeerSchema {
  private final Map<String, Descriptor> messages = new TreeMap<>();
  private final Map<String, String> outline = new TreeMap<>();
  private final ExtensionRegistry extensions = ExtensionRegistry.newInstance();

  public PeerSchema(FileDescriptorSet set) {
    Map<String, FileDescriptor> files = new HashMap<>();
    for (FileDescriptorProto proto : set.getFileList()) {
      FileDescriptor[] imports =
          proto.getDependencyList().stream().map(files::get).toArray(FileDescriptor[]::new);
      try {
        FileDescriptor file = FileDescriptor.buildFrom(proto, imports);
        files.put(file.getName(), file);
        add(file.getMessageTypes(), file.getEnumTypes(), file.getExtensions());
      } catch (DescriptorValidationException e) {
        throw new AssertionError(e);
      }
    }
  }

  /** Has {@code protoc} compile the export, whose files it must describe as Tagwire does. */
  public static PeerSchema ofExport(Schema schema, Path folder) throws IOException {
    Map<String, String> texts = schema.toProtoFiles();
    FileDescriptorSet compiled = Protoc.compile(folder, texts);
    FileDescriptorSet ours = FileDescriptorSet.parseFrom(schema.toDescriptorSet());
    for (String path : texts.keySet()) {
      assertThat(file(ours, path).lines().toList())
          .as(path)
          .containsExactlyElementsOf(file(compiled, path).lines().toList());
    }
    // Our own set must link too, and its well-known types must be the real ones.
    PeerSchema peer = new PeerSchema(compiled);
    assertThat(peer.outline).containsAllEntriesOf(new PeerSchema(ours).outline);
    return peer;
  }

  private static String file(FileDescriptorSet set, String path) {
    return set.getFileList().stream()
        .filter(file -> file.getName().equals(path))
        .findAny()
        .orElseThrow()
        .toString();
  }

  private void add(
      List<Descriptor> types, List<EnumDescriptor> enums, List<FieldDescriptor> extending) {
    for (Descriptor type : types) {
      messages.put(type.getFullName(), type);
      outline.put(type.getFullName(), "message");
      type.getFields().forEach(this::add);
      add(type.getNestedTypes(), type.getEnumTypes(), type.getExtensions());
    }
    for (EnumDescriptor type : enums) {
      type.getValues()
          .forEach(
              value ->
                  outline.put(
                      type.getFullName() + "." + value.getName(),
                      value.getNumber()
                          + " printed as "
                          + type.findValueByNumber(value.getNumber())));
    }
    for (FieldDescriptor field : extending) {
      add(field);
      boolean nests = field.getJavaType() == FieldDescriptor.JavaType.MESSAGE;
      if (nests) {
        extensions.add(field, DynamicMessage.getDefaultInstance(field.getMessageType()));
      } else {
        extensions.add(field);
      }
    }
  }

  private void add(FieldDescriptor field) {
    boolean nests = field.getJavaType() == FieldDescriptor.JavaType.MESSAGE;
    String named =
        field.getJavaType() == FieldDescriptor.JavaType.ENUM
            ? field.getEnumType().getFullName()
            : "";
    List<Object> facts =
        List.of(
            field.getFullName(),
            field.getJsonName(),
            field.getType(),
            nests ? field.getMessageType().getFullName() : named,
            field.isMapField()
                ? "map"
                : field.isPacked() ? "packed" : field.isRepeated() ? "repeated" : "single",
            field.isRequired()
                ? "required"
                : field.hasPresence() && !field.getContainingType().getOptions().getMapEntry(),
            field.getRealContainingOneof() == null
                ? ""
                : field.getRealContainingOneof().getFields().stream()
                    .map(FieldDescriptor::getNumber)
                    .sorted()
                    .toList(),
            nests
                    || field.isRepeated()
                    || field.isRequired()
                    || field.getRealContainingOneof() != null
                ? ""
                : defaultOf(field));
    outline.put(
        field.getContainingType().getFullName() + " " + field.getNumber(), facts.toString());
  }

  private static Object defaultOf(FieldDescriptor field) {
    return field.getDefaultValue() instanceof ByteString bytes
        ? Bytes.hex(bytes.toByteArray())
        : field.getDefaultValue();
  }

  /** All that shows on the wire or in JSON, for each message, field and constant. */
  public Map<String, String> outline() {
    return outline;
  }

  public Collection<Descriptor> messages() {
    return messages.values();
  }

  public Message prototype(String name) {
    return DynamicMessage.getDefaultInstance(Objects.requireNonNull(messages.get(name), name));
  }

  /** The peer must know every field of the bytes, and write them again as they are. */
  public Message readAndRewrite(String name, byte[] bytes) throws IOException {
    Message message = prototype(name).getParserForType().parseFrom(bytes, extensions);
    assertThat(hasUnknown(message)).as("unknown fields in %s", message).isFalse();
    assertThat(Bytes.hex(message.toByteArray())).as(name).isEqualTo(Bytes.hex(bytes));
    return message;
  }

  /** The peer's parser drops the sign of a zero, so texts are compared by what it reads. */
  public static Message readJson(String json, Message like) throws IOException {
    Message.Builder builder = like.newBuilderForType();
    JsonFormat.parser().merge(json, builder);
    return builder.build();
  }

  private static boolean hasUnknown(Object value) {
    if (value instanceof Message message) {
      return message.getUnknownFields().getSerializedSize() > 0
          || hasUnknown(message.getAllFields().values());
    }
    return value instanceof Collection<?> items && items.stream().anyMatch(PeerSchema::hasUnknown);
  }
}
