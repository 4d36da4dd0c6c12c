package dev.tagwire.json;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.io.NumberOutput;
import dev.tagwire.schema.internal.descriptor.FieldKind;
import dev.tagwire.schema.internal.dynamic.FieldLayout;
import java.io.IOException;

/** Prints scalars and enum constants. A number is passed as its bits on the wire. */
final class ScalarPrinter {
  private final JsonGenerator out;
  private final byte[] digits = new byte[24];

  ScalarPrinter(JsonGenerator out) {
    this.out = out;
  }

  static String key(FieldLayout slot, long bits) {
    if (slot.type == FieldKind.BOOL) {
      return String.valueOf(bits != 0);
    }
    long value = slot.type.integer(bits);
    return slot.type.isUnsigned ? Long.toUnsignedString(value) : Long.toString(value);
  }

  void number(FieldLayout slot, long bits) throws IOException {
    switch (slot.type) {
      case BOOL -> out.writeBoolean(bits != 0);

      // Jackson quotes NaN and the infinities, with the spelling that Protobuf wants.
      case FLOAT -> out.writeNumber(Float.intBitsToFloat((int) bits));
      case DOUBLE -> out.writeNumber(Double.longBitsToDouble(bits));
      case ENUM -> constant(slot, (int) bits);
      default -> integer(slot.type, slot.type.integer(bits));
    }
  }

  /** Prints an integer. ProtoJSON puts 64-bit integers in quotes. */
  private void integer(FieldKind type, long value) throws IOException {
    if (!type.isLong && value == (int) value) {
      out.writeNumber((int) value);
    } else if (!type.isLong) {
      out.writeNumber(value);
    } else if (value < 0 && type.isUnsigned) {
      out.writeString(Long.toUnsignedString(value));
    } else {
      out.writeRawUTF8String(digits, 0, NumberOutput.outputLong(value, digits, 0));
    }
  }

  private void constant(FieldLayout slot, int number) throws IOException {
    String name = slot.constants().names().get(number);
    if (JsonScalars.isNull(slot)) {
      out.writeNull();
    } else if (name != null) {
      out.writeString(name);
    } else {
      out.writeNumber(number);
    }
  }

  /** Prints a string or bytes. */
  void text(FieldLayout slot, byte[] buf, int from, int to) throws IOException {
    if (slot.type == FieldKind.STRING) {
      out.writeUTF8String(buf, from, to - from);
    } else {
      out.writeBinary(buf, from, to - from);
    }
  }

  /** Prints the default value of an absent field that has implicit presence. */
  void zero(FieldLayout slot) throws IOException {
    if (slot.map) {
      out.writeStartObject();
      out.writeEndObject();
    } else if (slot.repeated) {
      out.writeStartArray();
      out.writeEndArray();
    } else if (slot.packable) {
      number(slot, 0);
    } else {
      out.writeString("");
    }
  }
}
