package dev.tagwire.schema;

import dev.tagwire.annotations.Presence;
import dev.tagwire.schema.internal.descriptor.LinkedField;
import java.util.Optional;

/** A field of a {@link MessageType}, with the features of its file applied. Immutable. */
public final class MessageField {
  private final LinkedField linked;

  private MessageField(LinkedField linked) {
    this.linked = linked;
  }

  static MessageField of(LinkedField linked) {
    return linked.attachment(MessageField.class, () -> new MessageField(linked));
  }

  /** Returns its name in the schema; for an extension that is {@code [full.name]}. */
  public String name() {
    return linked.name();
  }

  /** Returns its name in JSON. */
  public String jsonName() {
    return linked.jsonName();
  }

  /** Returns its tag. */
  public int number() {
    return linked.number();
  }

  /** Returns the type of its values. A map's are messages of a key and a value. */
  public FieldType type() {
    return FieldType.valueOf(linked.type().name());
  }

  /** Returns whether it is a list or a map. */
  public boolean isRepeated() {
    return linked.isRepeated();
  }

  /** Returns whether it is a map. */
  public boolean isMap() {
    return linked.isMap();
  }

  /** Returns whether its values are written as one run. */
  public boolean isPacked() {
    return linked.isPacked();
  }

  /** Returns its presence: never {@code AUTO}, and {@code IMPLICIT} for a repeated field. */
  public Presence presence() {
    return linked.presence();
  }

  /** Returns the name of its {@code oneof}. */
  public Optional<String> oneof() {
    return linked.oneof();
  }

  /** Returns its declared default, as a descriptor spells it. */
  public Optional<String> defaultValue() {
    return linked.defaultValue();
  }

  /** Returns the message that it holds, or a map's entry. */
  public Optional<MessageType> messageType() {
    return linked.messageType().map(MessageType::of);
  }

  /** Returns the enum that it holds. */
  public Optional<EnumType> enumType() {
    return linked.enumType().map(EnumType::of);
  }

  @Override
  public String toString() {
    return linked.toString();
  }
}
