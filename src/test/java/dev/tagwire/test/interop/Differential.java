package dev.tagwire.test.interop;

import static dev.tagwire.test.support.Bytes.hex;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.DynamicMessage;
import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.Message;
import dev.tagwire.Codec;
import dev.tagwire.DecodeException;
import dev.tagwire.test.support.AllTypes;
import dev.tagwire.test.support.EntryPoints;
import dev.tagwire.test.support.Twins;
import dev.tagwire.testkit.JavaSources;
import dev.tagwire.testkit.ToProto;
import java.util.function.Supplier;
import java.util.regex.Pattern;

/**
 * Compares the verdict on any bytes, and their value, with protobuf-java's. The only differences
 * that it lets pass are those that {@code docs/wire-format.md} lists.
 */
public final class Differential {
  /** How a comparison ended. */
  public enum Outcome {
    BOTH_READ,
    BOTH_REFUSE,
    DOCUMENTED_DIFFERENCE
  }

  private static final Pattern STRICTER =
      Pattern.compile(
          String.join(
              "|",
              "a tag has more than five bytes or 32 bits",
              "a length of \\d{10,} reaches past",
              "a length overflows 64 bits",
              "a varint has more than ten bytes",
              "(\\.key|\\.value): tag [12] holds .* another wire type"));

  private Differential() {}

  public static Outcome compare(String name, byte[] bytes) {
    Message prototype = AllTypes.TWINS.prototype(name);
    Codec<Object> codec = AllTypes.TWINS.codec(Twins.LOSSLESS, name);
    Object ours = EntryPoints.agree(codec, bytes);
    Supplier<String> input = () -> name + " from " + hex(bytes);
    Message theirs = parse(prototype, bytes);
    if (ours instanceof DecodeException error) {
      assertThat(error.offset()).as(input).isBetween(0, bytes.length);
      if (theirs == null) {
        return Outcome.BOTH_REFUSE;
      }
      if (!(keepsClosedEnum(theirs) && error.getMessage().contains("required field"))) {
        assertThat(error.getMessage()).as(input).containsPattern(STRICTER);
      }
      return Outcome.DOCUMENTED_DIFFERENCE;
    }
    assertThat(theirs).as(input).isNotNull();
    if (keepsClosedEnum(theirs)) {
      return Outcome.DOCUMENTED_DIFFERENCE;
    }
    Message copy = ToProto.copy(ours, prototype);
    if (!copy.equals(theirs) && !prototype.getDescriptorForType().getRealOneofs().isEmpty()) {
      // Generated code revives a case that another one has replaced, and DynamicMessage does not.
      Message dynamic = DynamicMessage.getDefaultInstance(prototype.getDescriptorForType());
      assertThat(parse(dynamic, copy.toByteArray())).as(input).isEqualTo(parse(dynamic, bytes));
      return Outcome.DOCUMENTED_DIFFERENCE;
    }
    assertThat(copy).as(input).isEqualTo(theirs);
    return Outcome.BOTH_READ;
  }

  private static Message parse(Message prototype, byte[] bytes) {
    try {
      return prototype.getParserForType().parseFrom(bytes);
    } catch (InvalidProtocolBufferException refused) {
      return null;
    }
  }

  /** The peer lets an earlier known value stand beside an unknown one; Tagwire, the last. */
  private static boolean keepsClosedEnum(Message message) {
    for (FieldDescriptor field : message.getDescriptorForType().getFields()) {
      FieldDescriptor value = field.isMapField() ? JavaSources.side(field, 2) : field;
      if (value.getType() == FieldDescriptor.Type.ENUM
          && value.getEnumType().isClosed()
          && message.getUnknownFields().hasField(field.getNumber())) {
        return true;
      }
    }
    return false;
  }
}
