package dev.tagwire.schema.internal.descriptor;

import dev.tagwire.internal.runtime.Attachments;
import dev.tagwire.internal.wire.Headroom;
import dev.tagwire.schema.internal.descriptor.Descriptors.FileSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A descriptor set that has been checked, with its types linked to each other. */
public final class LinkedSchema extends Attachments {
  public final FileSet files;

  // The linker fills these by full name, and they never change afterwards.
  public final Map<String, LinkedMessage> messages = new LinkedHashMap<>();
  public final Map<String, LinkedEnum> enums = new LinkedHashMap<>();
  public final Map<String, LinkedService> services = new LinkedHashMap<>();

  private final boolean hasSecrets;

  /** Throws a {@code DefinitionException} if the descriptors are not valid. */
  public LinkedSchema(FileSet files) {
    this.files = files;
    Headroom.require();
    new SchemaLinker(this).linkAll();
    this.hasSecrets =
        messages.values().stream()
            .flatMap(type -> type.fields().stream())
            .anyMatch(LinkedField::isRedacted);
  }

  public List<LinkedMessage> messages() {
    return List.copyOf(messages.values());
  }

  public Optional<LinkedMessage> message(String fullName) {
    return Optional.ofNullable(messages.get(fullName));
  }

  /** Returns whether any field is redacted. */
  public boolean hasSecrets() {
    return hasSecrets;
  }

  public List<LinkedEnum> enums() {
    return List.copyOf(enums.values());
  }

  /** Returns the messages, and then the enums. */
  public List<LinkedType> types() {
    return Stream.<LinkedType>concat(messages.values().stream(), enums.values().stream()).toList();
  }

  public List<LinkedService> services() {
    return List.copyOf(services.values());
  }

  /**
   * Returns the message types that no field of another message uses. A message that has no fields
   * and only encloses other types is omitted. Google's own messages are omitted too, unless the
   * schema has no others.
   */
  public List<LinkedMessage> roots() {
    Set<LinkedMessage> roots = new LinkedHashSet<>(messages.values());
    for (LinkedMessage type : messages.values()) {
      type.held()
          .flatMap(
              held -> held.mapEntry ? Stream.concat(Stream.of(held), held.held()) : Stream.of(held))
          .filter(held -> !type.mapEntry && !held.equals(type))
          .forEach(roots::remove);
    }
    Set<String> scopes =
        Stream.concat(messages.keySet().stream(), enums.keySet().stream())
            .map(ProtoNames::scopeOf)
            .collect(Collectors.toSet());
    roots.removeIf(type -> type.fields().isEmpty() && scopes.contains(type.fullName()));
    boolean onlyGoogles = messages.values().stream().allMatch(type -> type.declaration.isGoogles());
    return roots.stream().filter(type -> onlyGoogles || !type.declaration.isGoogles()).toList();
  }
}
