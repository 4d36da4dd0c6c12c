package dev.tagwire.schema.internal.export;

import dev.tagwire.schema.internal.descriptor.Descriptors.ConstantProto;
import dev.tagwire.schema.internal.descriptor.Descriptors.EnumProto;
import dev.tagwire.schema.internal.descriptor.Descriptors.FieldProto;
import dev.tagwire.schema.internal.descriptor.Descriptors.MessageProto;
import dev.tagwire.schema.internal.descriptor.ProtoNames;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** Names that the wire and JSON could carry, but that {@code protoc} refuses. */
final class CompilerRules {
  private CompilerRules() {}

  static void check(EnumProto type, BiConsumer<String, String> problems) {
    String cure = "rename a constant with @EnumValue(name = ...)";
    String pair = lookalikes(type);
    if (pair != null) {
      problems.accept(pair + " differ too little for protoc", cure);
    }
    type.constants.stream()
        .filter(constant -> constant.name.matches("option|reserved"))
        .forEach(
            constant -> problems.accept("'" + constant.name + "' is a keyword in an enum", cure));
  }

  /** Two constants that are the same in PascalCase, less the enum's name before them; or null. */
  static @Nullable String lookalikes(EnumProto type) {
    String prefix =
        "(?i)^_*"
            + String.join("_*", type.name.replace("_", "").replaceAll("\\W", "").split("", -1))
            + "(?=[^_])";
    Map<String, ConstantProto> seen = new HashMap<>();
    for (ConstantProto constant : type.constants) {
      String pascal =
          ProtoNames.capitalized(
              ProtoNames.jsonName(constant.name.replaceFirst(prefix, "").toLowerCase(Locale.ROOT)));
      ConstantProto other = seen.putIfAbsent(pascal, constant);
      if (other != null && other.number != constant.number) {
        return "'" + other.name + "' and '" + constant.name + "'";
      }
    }
    return null;
  }

  static void check(MessageProto message, BiConsumer<String, String> problems) {
    Map<String, String> byUsualJson = new HashMap<>();
    for (FieldProto field : message.fields) {
      String other = byUsualJson.put(ProtoNames.jsonName(field.name), field.name);
      if (other != null && !other.equals(field.name)) {
        problems.accept(
            "'%s' and '%s' differ too little for protoc".formatted(other, field.name),
            "rename one with @Field(name = ...)");
      }
      if (field.jsonName.matches("\\[.*]")) {
        problems.accept(
            "the JSON name " + field.jsonName + " is an extension's", "remove its brackets");
      }
    }
  }
}
