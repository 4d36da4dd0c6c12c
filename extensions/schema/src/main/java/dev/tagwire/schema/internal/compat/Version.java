package dev.tagwire.schema.internal.compat;

import dev.tagwire.annotations.Presence;
import dev.tagwire.schema.internal.descriptor.FieldKind;
import dev.tagwire.schema.internal.descriptor.JavaFacts;
import dev.tagwire.schema.internal.descriptor.LinkedEnum;
import dev.tagwire.schema.internal.descriptor.LinkedField;
import dev.tagwire.schema.internal.descriptor.LinkedMessage;
import dev.tagwire.schema.internal.descriptor.LinkedSchema;
import dev.tagwire.schema.internal.descriptor.LinkedType;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One of the two schemas in a comparison, with what its Java classes add to it. */
final class Version {
  final LinkedSchema schema;
  final @Nullable JavaFacts java;

  private final Map<String, JavaFacts.OfField> fields = new HashMap<>();
  private final Map<String, List<String>> untagged = new HashMap<>();
  private final Map<String, JavaFacts.TextEnum> textEnums = new HashMap<>();
  private final Set<String> scopes = new HashSet<>();
  private final Map<LinkedEnum, Set<Break>> breaksOfGrowth = new HashMap<>();

  Version(LinkedSchema schema) {
    this.schema = schema;
    this.java = schema.files.java;
    if (java != null) {
      for (JavaFacts.OfMessage message : java.messages()) {
        message.fields().forEach(field -> fields.put(message.name() + " " + field.tag(), field));
        untagged.put(message.name(), message.untagged());
      }
      java.textEnums().forEach(type -> textEnums.put(type.name(), type));
    }
    for (LinkedType type : schema.types()) {
      scopes.add(type.declaration().scope());
    }
    for (LinkedMessage message : schema.messages()) {
      for (LinkedField field : message.fields()) {
        if (field.presence() == Presence.REQUIRED && field.type() == FieldKind.ENUM) {
          LinkedEnum type = field.enumType().orElseThrow();
          // JSON has no number to keep for a name that it does not know.
          boolean isClosed = !type.isOpen() || javaOf(message, field).closed();
          breaksOfGrowth.merge(type, isClosed ? Break.OLD : Set.of(Break.OLD_JSON), Break::union);
        }
      }
    }
  }

  static Version of(LinkedSchema schema) {
    return schema.attachment(Version.class, () -> new Version(schema));
  }

  JavaFacts.OfField javaOf(LinkedMessage owner, LinkedField field) {
    JavaFacts.OfField found = fields.get(owner.fullName() + " " + field.number());
    return found != null ? found : JavaFacts.OfField.plain(field.number());
  }

  List<String> untaggedIn(LinkedType message) {
    return untagged.getOrDefault(message.fullName(), List.of());
  }

  JavaFacts.@Nullable TextEnum textEnum(@Nullable String name) {
    return textEnums.get(name);
  }

  /** Returns whether a message has no fields or reservations, and only encloses other types. */
  boolean isNamespace(LinkedType type) {
    return type.size() == 0
        && type.declaration().reserved().ranges.isEmpty()
        && type.declaration().reservedNames().isEmpty()
        && scopes.contains(type.fullName());
  }

  /** Returns which of this version's readers reject a constant that the enum gains later. */
  Set<Break> breaksOfGrowth(LinkedEnum type) {
    return breaksOfGrowth.getOrDefault(type, Break.NONE);
  }

  @Nullable LinkedType namesake(LinkedType type) {
    return type instanceof LinkedMessage
        ? schema.messages.get(type.fullName())
        : schema.enums.get(type.fullName());
  }

  /** Returns the message of the one class that the schema was made from, or null. */
  @Nullable LinkedMessage root() {
    return java == null ? null : schema.messages.get(java.root());
  }
}
