package dev.tagwire.schema;

import dev.tagwire.annotations.Presence;
import dev.tagwire.schema.internal.descriptor.LinkedField;
import java.util.Optional;

/**
 * Describes a field of a {@link MessageType}. Its properties take the syntax or edition of its file
 * into account. It is immutable.
 */
public final class MessageField {
  private final LinkedField linked;

  private MessageField(LinkedField linked) {
    this.linked = linked;
  }

  static MessageField of(LinkedField linked) {
    return linked.attachment(MessageField.class, () -> new MessageField(linked));
  }

  /**
   * Returns the field's name in the schema. An extension's name has the form {@code [full.name]}.
   */
  public String name() {
    return linked.name();
  }

  /** Returns the field's name in JSON. */
  public String jsonName() {
    return linked.jsonName();
  }

  /** Returns the field's number, which Tagwire also calls its tag. */
  public int number() {
    return linked.number();
  }

  /**
   * Returns the type of the field's values. For a map, that is {@code MESSAGE}, because each entry
   * is a message with a key and a value.
   */
  public FieldType type() {
    return FieldType.valueOf(linked.type().name());
  }

  /** Returns whether the field is a list or a map. */
  public boolean isRepeated() {
    return linked.isRepeated();
  }

  /** Returns whether the field is a map. */
  public boolean isMap() {
    return linked.isMap();
  }

  /**
   * Returns whether the field is packed, which means that all its values share one tag and length.
   */
  public boolean isPacked() {
    return linked.isPacked();
  }

  /**
   * Returns the field's presence. It is never {@code AUTO}, and it is {@code IMPLICIT} for a
   * repeated field.
   */
  public Presence presence() {
    return linked.presence();
  }

  /**
   * Returns whether the field is a secret, which means that it has the option {@code debug_redact}.
   */
  public boolean isRedacted() {
    return linked.isRedacted();
  }

  /** Returns the name of the {@code oneof} that the field is in, if there is one. */
  public Optional<String> oneof() {
    return linked.oneof();
  }

  /**
   * Returns the field's declared default value, if it has one, as it is written in a descriptor.
   */
  public Optional<String> defaultValue() {
    return linked.defaultValue();
  }

  /** Returns the field's message type, or the entry type of a map. It is empty for other fields. */
  public Optional<MessageType> messageType() {
    return linked.messageType().map(MessageType::of);
  }

  /** Returns the field's enum type, or empty if the field is not an enum. */
  public Optional<EnumType> enumType() {
    return linked.enumType().map(EnumType::of);
  }

  @Override
  public String toString() {
    return linked.toString();
  }
}
