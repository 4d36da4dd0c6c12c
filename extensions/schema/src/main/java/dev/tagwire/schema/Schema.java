package dev.tagwire.schema;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tagwire.Codec;
import dev.tagwire.Codecs;
import dev.tagwire.DefinitionException;
import dev.tagwire.Serializer;
import dev.tagwire.annotations.RpcService;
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
import java.util.stream.Stream;

/** An immutable description of messages, enums and services. Full names have no leading dot. */
public final class Schema extends View<LinkedSchema> {
  private final LinkedSchema linked;

  private Schema(LinkedSchema linked) {
    super(linked);
    this.linked = linked;
  }

  /**
   * Describes some classes and {@link RpcService services}, and all that they reach.
   *
   * @throws dev.tagwire.DefinitionException if a class cannot be carried, or names clash
   */
  public static Schema of(Class<?>... roots) {
    return of(Codecs.standard(), roots);
  }

  /**
   * Describes some classes and {@link RpcService services}, with a configuration's adapters.
   *
   * @throws dev.tagwire.DefinitionException if a class cannot be carried, or names clash
   */
  public static Schema of(Codecs codecs, Class<?>... roots) {
    SchemaRoots subjects = new SchemaRoots();
    Stream.of(roots).forEach(root -> subjects.add(root, codecs));
    return new Schema(new LinkedSchema(subjects.describe()));
  }

  /**
   * Describes the codecs' types, with their type arguments and adapters.
   *
   * @throws dev.tagwire.DefinitionException if names clash
   */
  public static Schema of(Codec<?> first, Codec<?>... more) {
    SchemaRoots subjects = new SchemaRoots().add(first);
    Stream.of(more).forEach(subjects::add);
    return new Schema(new LinkedSchema(subjects.describe()));
  }

  /**
   * Reads a {@code FileDescriptorSet}, as {@code protoc --include_imports -o} writes it.
   *
   * @throws dev.tagwire.DecodeException if the bytes are no descriptor set
   * @throws dev.tagwire.DefinitionException if it is not valid, or lacks a type that it uses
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
          "the bytes describe no file",
          "pass what protoc --include_imports -o writes");
    }
    // Sets that were joined may each have a file that they both import.
    Set<String> seen = new HashSet<>();
    set.files.removeIf(file -> !seen.add(HexFormat.of().formatHex(Serializer.encode(file))));
    WellKnownFiles.complete(set);
    return new Schema(new LinkedSchema(set));
  }

  /** Returns a {@code FileDescriptorSet} that holds all that it imports. */
  public byte[] toDescriptorSet() {
    return Serializer.encode(linked.files);
  }

  /**
   * Returns the text of each {@code .proto} file by its path. The files of the well-known types are
   * left out, and so are comments and those options that affect neither the wire nor JSON.
   */
  public Map<String, String> toProtoFiles() {
    return Collections.unmodifiableMap(ProtoPrinter.print(linked.files));
  }

  /** Returns all messages, nested ones and the entries of maps too. */
  public List<MessageType> messages() {
    return linked.messages().stream().map(MessageType::of).toList();
  }

  /** Returns the message of a full name. */
  public Optional<MessageType> message(String fullName) {
    return linked.message(fullName).map(MessageType::of);
  }

  /**
   * Returns the message that stands for a class.
   *
   * @throws dev.tagwire.DefinitionException if the class cannot be carried
   */
  public Optional<MessageType> message(Class<?> type) {
    return message(Serializer.codec(type));
  }

  /** Returns the message that stands for a codec's type. */
  public Optional<MessageType> message(Codec<?> codec) {
    return message(MessageName.ofRoot(codec));
  }

  /**
   * Returns the messages that no other one holds. Mere scopes of other types are left out, and so
   * are Google's own messages, unless there are no others.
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
