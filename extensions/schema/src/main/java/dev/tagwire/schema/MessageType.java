package dev.tagwire.schema;

import dev.tagwire.schema.internal.descriptor.LinkedMessage;
import dev.tagwire.schema.internal.descriptor.View;
import dev.tagwire.schema.internal.dynamic.MessageConverter;
import dev.tagwire.schema.internal.dynamic.MessageValues;
import dev.tagwire.schema.internal.dynamic.SchemaLayouts;
import java.util.List;
import java.util.Optional;

/** A message in a {@link Schema}. Immutable. */
public final class MessageType extends View<MessageConverter<DynamicMessage>> {
  private final LinkedMessage linked;

  private MessageType(LinkedMessage linked) {
    super(MessageConverter.dynamic(SchemaLayouts.of(linked), DynamicMessage::new));
    this.linked = linked;
  }

  static MessageType of(LinkedMessage linked) {
    return linked.attachment(MessageType.class, () -> new MessageType(linked));
  }

  /** Returns the name with its package, such as {@code shop.Order}. */
  public String fullName() {
    return linked.fullName();
  }

  /** Returns the path of the file that declares it, as an {@code import} statement has it. */
  public String fileName() {
    return linked.fileName();
  }

  /** Returns whether it only stands for a key and a value of some map. */
  public boolean isMapEntry() {
    return linked.isMapEntry();
  }

  /** Returns the fields by ascending number, with the extensions that the schema has for it. */
  public List<MessageField> fields() {
    return linked.fields().stream().map(MessageField::of).toList();
  }

  /** Returns the field of a name in the schema; for an extension that is {@code [full.name]}. */
  public Optional<MessageField> field(String name) {
    return linked.field(name).map(MessageField::of);
  }

  /** Returns the field of a tag. */
  public Optional<MessageField> field(int number) {
    return linked.field(number).map(MessageField::of);
  }

  /** Returns a message of this type with no field set. */
  public DynamicMessage empty() {
    return new DynamicMessage(new MessageValues(MessageConverter.of(this).layout));
  }

  /**
   * Reads a message of this type, within the standard limits.
   *
   * @throws dev.tagwire.DecodeException if the bytes are no valid message of it
   */
  public DynamicMessage decode(byte[] bytes) {
    return MessageConverter.of(this).decode(bytes, bytes.length);
  }

  @Override
  public String toString() {
    return linked.toString();
  }
}
