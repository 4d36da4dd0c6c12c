package dev.tagwire.test.schema;

import com.google.protobuf.ByteString;
import com.google.protobuf.Descriptors.EnumValueDescriptor;
import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.Message;
import com.google.protobuf.UninitializedMessageException;
import com.google.protobuf.util.JsonFormat;
import dev.tagwire.test.support.RandomMessages;
import java.math.BigDecimal;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Tells whether protobuf-java, with one version of a schema, reads what it wrote with another. */
record PeerReader(Message writer, Message reader, boolean isOld, boolean inJson) {
  private static final JsonFormat.Parser PARSER = JsonFormat.parser().ignoringUnknownFields();

  boolean readsAll(int messages, long seed) {
    RandomMessages random = new RandomMessages(seed);
    try {
      for (int i = 0; i < messages; i++) {
        Message written = random.next(writer);
        if (!same(
            written,
            inJson
                ? throughJson(written, i % 2 == 0)
                : reader.getParserForType().parseFrom(written.toByteArray()))) {
          return false;
        }
      }
      return true;
    } catch (InvalidProtocolBufferException | UninitializedMessageException refused) {
      return false;
    }
  }

  private Message throughJson(Message written, boolean protoNames)
      throws InvalidProtocolBufferException {
    Message.Builder builder = reader.newBuilderForType();
    PARSER.merge(
        (protoNames ? JsonFormat.printer().preservingProtoFieldNames() : JsonFormat.printer())
            .print(written),
        builder);
    return builder.build();
  }

  /** A field is the reader's of the same name, or else of the same tag. */
  private boolean same(Object written, Object read) {
    if (written instanceof Message from && read instanceof Message to) {
      for (FieldDescriptor field : from.getDescriptorForType().getFields()) {
        FieldDescriptor twin = to.getDescriptorForType().findFieldByName(field.getName());
        twin = twin != null ? twin : to.getDescriptorForType().findFieldByNumber(field.getNumber());
        if (twin != null
            && !(isAbsent(from, field) && isAbsent(to, twin) && !comparesDefaults(field, twin))
            && !(isOld && hasNewConstant(from.getField(field), twin))
            && !same(valueOf(from, field), valueOf(to, twin))) {
          return false;
        }
      }
      return true;
    }
    if (written instanceof List<?> from && read instanceof List<?> to) {
      return from.size() == to.size()
          && IntStream.range(0, from.size()).allMatch(i -> same(from.get(i), to.get(i)));
    }
    if (written instanceof List<?> || read instanceof List<?>) {
      return same(
          written instanceof List<?> ? written : List.of(written),
          read instanceof List<?> ? read : List.of(read));
    }
    if (written instanceof EnumValueDescriptor from && read instanceof EnumValueDescriptor to) {
      EnumValueDescriptor namesake = to.getType().findValueByName(from.getName());
      return to.getIndex() >= 0
          && (namesake != null ? namesake : from).getNumber() == to.getNumber();
    }
    if (written instanceof Message message && read instanceof ByteString bytes) {
      return message.toByteString().equals(bytes);
    }
    return numbered(written).equals(numbered(read));
  }

  /** An old reader may skip a constant that it does not know, as long as it accepts the message. */
  private static boolean hasNewConstant(Object written, FieldDescriptor twin) {
    if (written instanceof List<?> items) {
      return items.stream().anyMatch(item -> hasNewConstant(item, twin));
    }
    if (written instanceof Message entry && twin.isMapField()) {
      return entry.getAllFields().values().stream()
          .anyMatch(value -> hasNewConstant(value, twin.getMessageType().findFieldByNumber(2)));
    }
    return written instanceof EnumValueDescriptor constant
        && twin.getType() == FieldDescriptor.Type.ENUM
        && twin.getEnumType().findValueByName(constant.getName()) == null
        && twin.getEnumType().findValueByNumber(constant.getNumber()) == null;
  }

  private static boolean isAbsent(Message message, FieldDescriptor field) {
    return !message.getAllFields().containsKey(field);
  }

  private static boolean comparesDefaults(FieldDescriptor field, FieldDescriptor twin) {
    return Stream.of(field, twin)
        .allMatch(
            one -> !one.isRepeated() && one.getJavaType() != FieldDescriptor.JavaType.MESSAGE);
  }

  private static Object valueOf(Message message, FieldDescriptor field) {
    return field.isRepeated()
        ? ((List<?>) message.getField(field)).stream().map(item -> plain(item, field)).toList()
        : plain(message.getField(field), field);
  }

  /** Returns a value in a form that compares across types. A number becomes its decimal text. */
  private static Object plain(Object value, FieldDescriptor field) {
    boolean unsigned = field.getType().name().matches("UINT..|FIXED..");
    if (value instanceof Integer number) {
      return unsigned ? Integer.toUnsignedString(number) : number.toString();
    }
    if (value instanceof Long number) {
      return unsigned ? Long.toUnsignedString(number) : number.toString();
    }
    if (value instanceof Number real) {
      return Double.isFinite(real.doubleValue())
          ? new BigDecimal(real.toString()).stripTrailingZeros().toPlainString()
          : real.toString();
    }
    if (value instanceof Boolean flag) {
      return flag ? "1" : "0";
    }
    return value instanceof String text ? ByteString.copyFromUtf8(text) : value;
  }

  private static Object numbered(Object value) {
    return value instanceof EnumValueDescriptor constant ? "" + constant.getNumber() : value;
  }
}
