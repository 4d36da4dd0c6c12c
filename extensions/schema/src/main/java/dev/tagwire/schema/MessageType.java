package dev.tagwire.schema;

import dev.tagwire.schema.internal.descriptor.LinkedMessage;
import dev.tagwire.schema.internal.descriptor.View;
import dev.tagwire.schema.internal.dynamic.MessageConverter;
import dev.tagwire.schema.internal.dynamic.MessageValues;
import dev.tagwire.schema.internal.dynamic.SchemaLayouts;
import dev.tagwire.schema.internal.export.FilePositions;
import java.util.List;
import java.util.Optional;

/**
 * Describes a message type in a {@link Schema}, and creates {@link DynamicMessage}s of that type.
 * It is immutable.
 */
public final class MessageType extends View<MessageConverter<DynamicMessage>> {
  private final LinkedMessage linked;

  private MessageType(LinkedMessage linked) {
    super(MessageConverter.dynamic(SchemaLayouts.of(linked), DynamicMessage::new));
    this.linked = linked;
  }

  static MessageType of(LinkedMessage linked) {
    return linked.attachment(MessageType.class, () -> new MessageType(linked));
  }

  /** Returns the full name, which includes the package, such as {@code shop.Order}. */
  public String fullName() {
    return linked.fullName();
  }

  /**
   * Returns the path of the file that declares this type, as it appears in an {@code import}
   * statement.
   */
  public String fileName() {
    return linked.fileName();
  }

  /**
   * Returns where this type is in its {@code .proto} file. For example, {@code [1, 0]} is the first
   * message inside the second. Map entries and groups are not counted.
   *
   * @throws IllegalStateException if the schema is a baseline, which has no files
   */
  public List<Integer> positionInFile() {
    return FilePositions.of(linked);
  }

  /** Returns whether this type exists only to hold the key and the value of a map entry. */
  public boolean isMapEntry() {
    return linked.isMapEntry();
  }

  /** Returns the fields in ascending order of number, including the extensions in the schema. */
  public List<MessageField> fields() {
    return linked.fields().stream().map(MessageField::of).toList();
  }

  /**
   * Returns the field that has this name in the schema, if there is one. An extension's name has
   * the form {@code [full.name]}.
   */
  public Optional<MessageField> field(String name) {
    return linked.field(name).map(MessageField::of);
  }

  /** Returns the field that has this number, if there is one. */
  public Optional<MessageField> field(int number) {
    return linked.field(number).map(MessageField::of);
  }

  /** Returns a message of this type with no field set. */
  public DynamicMessage empty() {
    return new DynamicMessage(new MessageValues(MessageConverter.of(this).layout));
  }

  /**
   * Decodes a message of this type. The default limits apply.
   *
   * @throws dev.tagwire.DecodeException if the bytes are not a valid message of this type
   */
  public DynamicMessage decode(byte[] bytes) {
    return MessageConverter.of(this).decode(bytes, bytes.length);
  }

  @Override
  public String toString() {
    return linked.toString();
  }
}
