package dev.tagwire.schema;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tagwire.Codec;
import dev.tagwire.Codecs;
import dev.tagwire.DefinitionException;
import dev.tagwire.Serializer;
import dev.tagwire.annotations.RpcService;
import dev.tagwire.schema.internal.Describer;
import dev.tagwire.schema.internal.Descriptors.FileSet;
import dev.tagwire.schema.internal.ProtoPrinter;
import dev.tagwire.schema.internal.Protos;
import dev.tagwire.schema.internal.Subjects;
import dev.tagwire.schema.internal.WellKnown;
import dev.tagwire.schema.internal.tree.Internals;
import java.util.Collections;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** An immutable description of messages, enums and services. Full names have no leading dot. */
public final class Schema {
  final FileSet files;
  final Resolver types;

  static {
    Internals.register(new Layouts());
  }

  Schema(FileSet files) {
    this.files = files;
    this.types = new Resolver(files);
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
    Subjects subjects = new Subjects();
    Stream.of(roots).forEach(root -> subjects.add(root, codecs));
    return subjects.schema();
  }

  /**
   * Describes the codecs' types, with their type arguments and adapters.
   *
   * @throws dev.tagwire.DefinitionException if names clash
   */
  public static Schema of(Codec<?> first, Codec<?>... more) {
    Subjects subjects = new Subjects().add(first);
    Stream.of(more).forEach(subjects::add);
    return subjects.schema();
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
    WellKnown.complete(set);
    return new Schema(set);
  }

  /** Returns a {@code FileDescriptorSet} that holds all that it imports. */
  public byte[] toDescriptorSet() {
    return Serializer.encode(files);
  }

  /**
   * Returns the text of each {@code .proto} file by its path. The files of the well-known types are
   * left out, and so are comments and those options that affect neither the wire nor JSON.
   */
  public Map<String, String> toProtoFiles() {
    return Collections.unmodifiableMap(ProtoPrinter.print(files));
  }

  /** Returns all messages, nested ones and the entries of maps too. */
  public List<MessageType> messages() {
    return List.copyOf(types.messages.values());
  }

  /** Returns the message of a full name. */
  public Optional<MessageType> message(String fullName) {
    return Optional.ofNullable(types.messages.get(fullName));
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
    return message(Describer.nameOf(codec));
  }

  /**
   * Returns the messages that no other one holds. Mere scopes of other types are left out, and so
   * are Google's own messages, unless there are no others.
   */
  public List<MessageType> roots() {
    Set<MessageType> roots = new LinkedHashSet<>(types.messages.values());
    for (MessageType type : types.messages.values()) {
      type.held()
          .flatMap(
              held -> held.mapEntry ? Stream.concat(Stream.of(held), held.held()) : Stream.of(held))
          .filter(held -> !type.mapEntry && !held.equals(type))
          .forEach(roots::remove);
    }
    Set<String> scopes =
        Stream.concat(types.messages.keySet().stream(), types.enums.keySet().stream())
            .map(Protos::scopeOf)
            .collect(Collectors.toSet());
    roots.removeIf(type -> type.fields().isEmpty() && scopes.contains(type.fullName()));
    boolean onlyGoogles =
        types.messages.values().stream().allMatch(type -> type.declaration.isGoogles());
    return roots.stream().filter(type -> onlyGoogles || !type.declaration.isGoogles()).toList();
  }

  /** Returns all enums. */
  public List<EnumType> enums() {
    return List.copyOf(types.enums.values());
  }

  /** Returns all services. */
  public List<Service> services() {
    return List.copyOf(types.services.values());
  }
}
