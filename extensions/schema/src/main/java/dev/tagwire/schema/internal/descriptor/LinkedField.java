package dev.tagwire.schema.internal.descriptor;

import dev.tagwire.annotations.Presence;
import dev.tagwire.internal.runtime.Attachments;
import dev.tagwire.schema.internal.descriptor.Descriptors.Features;
import dev.tagwire.schema.internal.descriptor.Descriptors.FieldProto;
import java.nio.ByteBuffer;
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

  /** Creates a field. {@code named} is its message type or enum type, if it has one. */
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

  /**
   * Returns the field's name in the schema. An extension's name has the form {@code [full.name]}.
   */
  public String name() {
    return name;
  }

  /** Returns the field's name in JSON. */
  public String jsonName() {
    if (isExtension()) {
      return name;
    }
    return proto.jsonName.isEmpty() ? ProtoNames.jsonName(name) : proto.jsonName;
  }

  public boolean isProto3Optional() {
    return proto.proto3Optional;
  }

  public boolean isExtension() {
    return !proto.extendee.isEmpty();
  }

  /** Returns the field's number, which Tagwire also calls its tag. */
  public int number() {
    return proto.number;
  }

  /**
   * Returns the type of the field's values. For a map, that is {@code MESSAGE}, because each entry
   * is a message with a key and a value.
   */
  public FieldKind type() {
    return type;
  }

  /** Returns whether the field is a list or a map. */
  public boolean isRepeated() {
    return proto.label == Descriptors.REPEATED;
  }

  /** Returns whether the field is a map. */
  public boolean isMap() {
    return message != null && message.mapEntry;
  }

  /**
   * Returns whether the field is packed, which means that all its values share one tag and length.
   */
  public boolean isPacked() {
    Boolean stated = proto.options == null ? null : proto.options.packed;
    return isRepeated()
        && type.isPackable()
        && (stated != null ? stated : features.repeated == Features.PACKED);
  }

  /**
   * Returns the field's presence. It is never {@code AUTO}, and it is {@code IMPLICIT} for a
   * repeated field.
   */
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

  /** Returns the name of the {@code oneof} that the field is in, if there is one. */
  public Optional<String> oneof() {
    return Optional.ofNullable(oneof);
  }

  /**
   * Returns the field's declared default value, if it has one, as it is written in a descriptor.
   */
  public Optional<String> defaultValue() {
    return Optional.ofNullable(proto.defaultValue);
  }

  /** Returns the field's message type, or the entry type of a map. It is empty for other fields. */
  public Optional<LinkedMessage> messageType() {
    return Optional.ofNullable(message);
  }

  /** Returns the field's enum type, or empty if the field is not an enum. */
  public Optional<LinkedEnum> enumType() {
    return Optional.ofNullable(enumType);
  }

  /**
   * Returns the numbers or names that a closed enum field can hold, or null for any other field.
   */
  public @Nullable Set<?> onlyValues() {
    if (enumType != null && Objects.requireNonNullElse(proto.closedInJava, !enumType.isOpen())) {
      return enumType.numbers;
    }
    return proto.namesInJava == null ? null : new LinkedHashSet<>(proto.namesInJava);
  }

  /** Returns the number of the Java enum's fallback constant, or null if there is none. */
  public @Nullable Integer fallback() {
    return proto.fallbackInJava;
  }

  /** Returns whether the field is a map in its Java class, even if the schema has a list. */
  public boolean holdsEntries() {
    return proto.mapInJava;
  }

  /**
   * Returns whether the field is a map or a Java set, so that the order of its values means
   * nothing.
   */
  public boolean isUnordered() {
    return proto.mapInJava || proto.setInJava || isMap();
  }

  /** Returns what the Java field has in place of an absent value, or null if it can be absent. */
  public @Nullable Object absentValue() {
    return proto.absentInJava instanceof byte[] bytes ? ByteBuffer.wrap(bytes) : proto.absentInJava;
  }

  /** Returns whether a Kotlin property takes its default argument or its zero if it is absent. */
  public boolean hasStandIn() {
    return proto.standInInJava;
  }

  public boolean isAdapted() {
    return proto.adaptedInJava;
  }

  /** Returns whether no object can be decoded without the field. */
  public boolean isNeeded() {
    return presence() == Presence.REQUIRED || (proto.java != null && proto.java.needed());
  }

  public boolean isRedacted() {
    return proto.isRedacted();
  }

  /** Returns the field's message type or enum type. */
  public Optional<LinkedType> namedType() {
    return Optional.ofNullable(message != null ? message : enumType);
  }

  /** Returns the declaration of the field's message type or enum type. */
  public Optional<Declaration> declaration() {
    return namedType().map(LinkedType::declaration);
  }

  /** The key (1) or the value (2) of a map. */
  public LinkedField side(int number) {
    return messageType().flatMap(entry -> entry.field(number)).orElseThrow();
  }

  /** Returns the name of the field's type, as it is written in a {@code .proto} file. */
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
