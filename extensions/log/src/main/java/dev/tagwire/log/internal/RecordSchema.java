package dev.tagwire.log.internal;

import dev.tagwire.Codec;
import dev.tagwire.DefinitionException;
import dev.tagwire.Serializer;
import dev.tagwire.schema.MessageType;
import dev.tagwire.schema.Schema;
import dev.tagwire.schema.internal.descriptor.LinkedMessage;
import dev.tagwire.schema.internal.dynamic.MessageConverter;
import dev.tagwire.schema.internal.export.Describer;

/** The schema that a log stores, and the message type of its records. */
public record RecordSchema(Schema schema, MessageType type) {
  /**
   * Describes a codec's type. If {@code .proto} files cannot express it, for example because types
   * in different packages refer to each other, this uses the schema that JSON and the text format
   * use.
   */
  public static RecordSchema of(Codec<?> codec) {
    Schema schema;
    try {
      schema = Schema.fromDescriptorSet(Serializer.encode(Describer.describeForLog(codec)));
    } catch (DefinitionException noFiles) {
      schema = Schema.fromDescriptorSet(Serializer.encode(Describer.describeForText(codec)));
    }
    return new RecordSchema(schema, schema.message(codec).orElseThrow());
  }

  LinkedMessage linkedType() {
    return MessageConverter.of(type).layout.type;
  }
}
