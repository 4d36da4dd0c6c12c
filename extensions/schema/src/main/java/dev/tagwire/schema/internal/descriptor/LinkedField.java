package dev.tagwire.schema.internal.descriptor;

import dev.tagwire.annotations.Presence;
import dev.tagwire.internal.runtime.Attachments;
import dev.tagwire.schema.internal.descriptor.Descriptors.Features;
import dev.tagwire.schema.internal.descriptor.Descriptors.FieldProto;
import java.util.LinkedHashSet;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A field of a {@link LinkedMessage}, with the features of its file applied. Immutable. */
public final class LinkedField extends Attachments {
  public final String comment;
  private final FieldProto proto;
  private final String name;
  private final Features features;
  private final @Nullable String oneof;
  private final @Nullable LinkedMessage message;
  private final @Nullable LinkedEnum enumType;
  private final FieldKind type;

  /** {@code named} is the message or the enum that it holds. */
  public LinkedField(
      FieldProto proto,
      String name,
      FieldKind type,
      Features features,
      @Nullable String oneof,
      @Nullable Object named,
      String comment) {
    this.proto = proto;
    this.name = name;
    this.type = type;
    this.features = features;
    this.oneof = oneof;
    this.message = named instanceof LinkedMessage held ? held : null;
    this.enumType = named instanceof LinkedEnum held ? held : null;
    this.comment = comment;
  }

  /** Returns its name in the schema; for an extension that is {@code [full.name]}. */
  public String name() {
    return name;
  }

  /** Returns its name in JSON. */
  public String jsonName() {
    if (isExtension()) {
      return name;
    }
    return proto.jsonName.isEmpty() ? ProtoNames.jsonName(name) : proto.jsonName;
  }

  public boolean isExtension() {
    return !proto.extendee.isEmpty();
  }

  /** Returns its tag. */
  public int number() {
    return proto.number;
  }

  /** Returns the type of its values. A map's are messages of a key and a value. */
  public FieldKind type() {
    return type;
  }

  /** Returns whether it is a list or a map. */
  public boolean isRepeated() {
    return proto.label == Descriptors.REPEATED;
  }

  /** Returns whether it is a map. */
  public boolean isMap() {
    return message != null && message.mapEntry;
  }

  /** Returns whether its values are written as one run. */
  public boolean isPacked() {
    Boolean stated = proto.options == null ? null : proto.options.packed;
    return isRepeated()
        && type.isPackable()
        && (stated != null ? stated : features.repeated == Features.PACKED);
  }

  /** Returns its presence: never {@code AUTO}, and {@code IMPLICIT} for a repeated field. */
  public Presence presence() {
    if (isRepeated()) {
      return Presence.IMPLICIT;
    }
    if (oneof != null || proto.proto3Optional || isExtension()) {
      return Presence.EXPLICIT;
    }
    if (proto.label == Descriptors.REQUIRED || features.presence == Features.LEGACY_REQUIRED) {
      return Presence.REQUIRED;
    }
    return features.presence == Features.IMPLICIT && message == null
        ? Presence.IMPLICIT
        : Presence.EXPLICIT;
  }

  /** Returns the name of its {@code oneof}. */
  public Optional<String> oneof() {
    return Optional.ofNullable(oneof);
  }

  /** Returns its declared default, as a descriptor spells it. */
  public Optional<String> defaultValue() {
    return Optional.ofNullable(proto.defaultValue);
  }

  /** Returns the message that it holds, or a map's entry. */
  public Optional<LinkedMessage> messageType() {
    return Optional.ofNullable(message);
  }

  /** Returns the enum that it holds. */
  public Optional<LinkedEnum> enumType() {
    return Optional.ofNullable(enumType);
  }

  /** All that it can hold, where that is an enum's numbers or names; otherwise null. */
  public @Nullable Set<?> onlyValues() {
    if (enumType != null && Objects.requireNonNullElse(proto.closedInJava, !enumType.isOpen())) {
      return enumType.numbers;
    }
    return proto.namesInJava == null ? null : new LinkedHashSet<>(proto.namesInJava);
  }

  /** What its class reads an unknown constant as; null if that is nothing. */
  public @Nullable Integer fallback() {
    return proto.fallbackInJava;
  }

  /** Whether its messages are the entries of a class's map. */
  public boolean holdsEntries() {
    return proto.mapInJava;
  }

  /** That of the message or the enum that it holds. */
  public Optional<Declaration> declaration() {
    return messageType()
        .map(held -> held.declaration)
        .or(() -> enumType().map(held -> held.declaration));
  }

  /** The key (1) or the value (2) of a map. */
  public LinkedField side(int number) {
    return messageType().flatMap(entry -> entry.field(number)).orElseThrow();
  }

  /** As a {@code .proto} file has it. */
  public String typeName() {
    if (message != null) {
      return (type == FieldKind.GROUP ? "group " : "") + message.fullName();
    }
    return enumType != null ? enumType.fullName() : type.name().toLowerCase(Locale.ROOT);
  }

  @Override
  public String toString() {
    if (isMap()) {
      return "map<%s, %s> %s = %s"
          .formatted(side(1).typeName(), side(2).typeName(), name, number());
    }
    return (isRepeated() ? "repeated " : "") + typeName() + " " + name + " = " + number();
  }
}
