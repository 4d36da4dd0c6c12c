package dev.tagwire.schema;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tagwire.Codec;
import dev.tagwire.Codecs;
import dev.tagwire.DefinitionException;
import dev.tagwire.Serializer;
import dev.tagwire.annotations.RpcService;
import dev.tagwire.schema.internal.compat.Baseline;
import dev.tagwire.schema.internal.compat.BaselineReader;
import dev.tagwire.schema.internal.compat.BaselineWriter;
import dev.tagwire.schema.internal.descriptor.Descriptors.FileSet;
import dev.tagwire.schema.internal.descriptor.LinkedSchema;
import dev.tagwire.schema.internal.descriptor.MessageName;
import dev.tagwire.schema.internal.descriptor.View;
import dev.tagwire.schema.internal.export.ProtoPrinter;
import dev.tagwire.schema.internal.export.SchemaRoots;
import dev.tagwire.schema.internal.export.WellKnownFiles;
import java.util.Collections;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Describes a set of Protobuf messages, enums and services. You can create a schema from annotated
 * classes, or read one that {@code protoc} has compiled.
 *
 * <pre>{@code
 * Schema schema = Schema.of(Order.class);
 * schema.toProtoFiles().forEach((path, text) -> System.out.println(path + "\n" + text));
 * byte[] descriptorSet = schema.toDescriptorSet();
 * }</pre>
 *
 * <p>A schema is immutable. Full names, such as {@code shop.Order}, have no leading dot.
 */
public final class Schema extends View<LinkedSchema> {
  private final LinkedSchema linked;

  private Schema(LinkedSchema linked) {
    super(linked);
    this.linked = linked;
  }

  /**
   * Describes the given classes and {@link RpcService services}, and every type that they use.
   *
   * @throws dev.tagwire.DefinitionException if a class cannot be serialized, or names clash
   */
  public static Schema of(Class<?>... roots) {
    return of(Codecs.standard(), roots);
  }

  /**
   * Describes the given classes and {@link RpcService services}, using the adapters that are
   * registered in {@code codecs}.
   *
   * @throws dev.tagwire.DefinitionException if a class cannot be serialized, or names clash
   */
  public static Schema of(Codecs codecs, Class<?>... roots) {
    SchemaRoots subjects = new SchemaRoots();
    Stream.of(roots).forEach(root -> subjects.add(root, codecs));
    return new Schema(new LinkedSchema(subjects.describe()));
  }

  /**
   * Describes the types of the given codecs, including their type arguments and adapters.
   *
   * @throws dev.tagwire.DefinitionException if names clash
   */
  public static Schema of(Codec<?> first, Codec<?>... more) {
    SchemaRoots subjects = new SchemaRoots().add(first);
    Stream.of(more).forEach(subjects::add);
    return new Schema(new LinkedSchema(subjects.describe()));
  }

  /**
   * Reads a descriptor set, which is a schema in binary form. It is the {@code FileDescriptorSet}
   * message that {@code protoc --include_imports -o} writes.
   *
   * @throws dev.tagwire.DecodeException if the bytes are not a descriptor set
   * @throws dev.tagwire.DefinitionException if the schema is not valid, or uses a type that it does
   *     not contain
   */
  public static Schema fromDescriptorSet(byte[] bytes) {
    if (new String(bytes, 0, Math.min(bytes.length, 200), UTF_8)
        .matches("(?s)(//|/\\*|syntax|edition).*")) {
      throw new DefinitionException(
          "the descriptor set",
          "this is the text of a .proto file",
          "pass what protoc --include_imports -o writes for it");
    }
    FileSet set = Serializer.decode(bytes, FileSet.class);
    if (set.files.isEmpty()) {
      throw new DefinitionException(
          "the descriptor set",
          "the bytes do not describe any file",
          "pass what protoc --include_imports -o writes");
    }
    // If several sets were concatenated, a file that they all import appears more than once.
    Set<String> seen = new HashSet<>();
    set.files.removeIf(file -> !seen.add(HexFormat.of().formatHex(Serializer.encode(file))));
    WellKnownFiles.complete(set);
    return new Schema(new LinkedSchema(set));
  }

  /**
   * Reads the text that {@link #toBaseline} has written. The result is meant for {@link
   * Compatibility#check}, since it lacks the original's files and options.
   *
   * @throws dev.tagwire.DecodeException if the text is not a baseline
   * @throws dev.tagwire.DefinitionException if the schema is not valid
   */
  public static Schema fromBaseline(String text) {
    Matcher marker = Pattern.compile("(?m)^(<{7}|={7}|>{7})").matcher(text);
    if (marker.find()) {
      throw new DefinitionException(
          "line " + text.substring(0, marker.end()).lines().count(),
          "the baseline has a merge conflict",
          "keep the lines of both sides, and remove the markers");
    }
    FileSet set = BaselineReader.read(TextFormat.parse(text, Baseline.class));
    WellKnownFiles.complete(set);
    try {
      return new Schema(new LinkedSchema(set));
    } catch (DefinitionException e) {
      throw new DefinitionException(
          e.problems().stream()
              .map(
                  problem ->
                      problem.withAdvice(
                          "correct that entry, or restore the baseline. If two branches gave one tag to different fields, move the field that has no stored data yet"))
              .toList(),
          null);
    }
  }

  /**
   * Returns all that the {@linkplain Compatibility compatibility check} needs, as text to review
   * and to keep in version control. Each field has a line of its own.
   */
  public String toBaseline() {
    return BaselineWriter.write(linked, TextFormat.of(Baseline.class)::encode);
  }

  /** Returns the schema as an encoded {@code FileDescriptorSet}, including all imported files. */
  public byte[] toDescriptorSet() {
    return Serializer.encode(linked.files);
  }

  /**
   * Returns a map from the path of each {@code .proto} file to its text. Comments are omitted. So
   * are the files of Google's well-known types, and {@linkplain
   * dev.tagwire.annotations.ProtoFile#external external} files.
   */
  public Map<String, String> toProtoFiles() {
    return Collections.unmodifiableMap(ProtoPrinter.print(linked));
  }

  /** Returns the paths of all files, as they appear in an {@code import} statement. */
  public List<String> fileNames() {
    return linked.files.files.stream().map(file -> file.name).toList();
  }

  /** Returns all message types, including nested types and the entry types of maps. */
  public List<MessageType> messages() {
    return linked.messages().stream().map(MessageType::of).toList();
  }

  /** Returns the message type that has this full name, if there is one. */
  public Optional<MessageType> message(String fullName) {
    return linked.message(fullName).map(MessageType::of);
  }

  /**
   * Returns the message type that corresponds to a class, if this schema has it.
   *
   * @throws dev.tagwire.DefinitionException if the class cannot be serialized
   */
  public Optional<MessageType> message(Class<?> type) {
    return message(Serializer.codec(type));
  }

  /** Returns the message type that corresponds to a codec's type, if this schema has it. */
  public Optional<MessageType> message(Codec<?> codec) {
    return message(MessageName.ofRoot(codec));
  }

  /**
   * Returns the message types that no field of another message uses. A message that has no fields
   * and only encloses other types is omitted. Google's own messages are omitted too, unless the
   * schema has no others.
   */
  public List<MessageType> roots() {
    return linked.roots().stream().map(MessageType::of).toList();
  }

  /** Returns all enums. */
  public List<EnumType> enums() {
    return linked.enums().stream().map(EnumType::of).toList();
  }

  /** Returns all services. */
  public List<Service> services() {
    return linked.services().stream().map(Service::of).toList();
  }
}
