package dev.tagwire.schema.internal;

import dev.tagwire.internal.model.SchemaModels;
import dev.tagwire.internal.model.Value;

/** Spells a default as {@code protoc} does in a descriptor. */
final class DefaultText {
  private DefaultText() {}

  static String of(String declared, Value value) {
    Object parsed = SchemaModels.parseDefault(declared, value);
    if (value.wire() instanceof Value.Enumerated enumerated && parsed instanceof Integer number) {
      return enumerated.model().constants().stream()
          .filter(constant -> constant.number() == number)
          .findFirst()
          .orElseThrow()
          .name();
    }
    return switch (value.wire().type()) {
      case UINT32, FIXED32 -> Integer.toUnsignedString((int) parsed);
      case UINT64, FIXED64 -> Long.toUnsignedString((long) parsed);
      case FLOAT -> RealText.of((float) parsed);
      case DOUBLE -> RealText.of((double) parsed);
      case BYTES -> Protos.escape((byte[]) parsed);
      default -> parsed.toString();
    };
  }
}
