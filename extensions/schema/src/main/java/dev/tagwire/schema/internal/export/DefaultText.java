package dev.tagwire.schema.internal.export;

import dev.tagwire.internal.model.SchemaModels;
import dev.tagwire.internal.model.Value;
import dev.tagwire.internal.wire.CEscapes;
import dev.tagwire.schema.internal.descriptor.FieldKind;
import dev.tagwire.schema.internal.descriptor.RealText;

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
      case FLOAT -> RealText.of((float) parsed);
      case DOUBLE -> RealText.of((double) parsed);
      case BYTES -> CEscapes.escape((byte[]) parsed);
      default -> FieldKind.of(value).plainText(parsed);
    };
  }
}
