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

/** Finds names that are valid in the binary format and in JSON, but that {@code protoc} rejects. */
final class CompilerRules {
  private CompilerRules() {}

  static void check(EnumProto type, BiConsumer<String, String> problems) {
    String advice = "rename a constant with @EnumValue(name = ...)";
    String pair = lookalikes(type);
    if (pair != null) {
      problems.accept(pair + " are too similar for protoc", advice);
    }
    type.constants.stream()
        .filter(constant -> constant.name.matches("option|reserved"))
        .forEach(
            constant -> problems.accept("'" + constant.name + "' is a keyword in an enum", advice));
  }

  /**
   * Finds two constants whose names are equal in PascalCase, ignoring the enum's name as a prefix.
   * Returns both names for an error message, or null if there is no such pair.
   */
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
            "'%s' and '%s' are too similar for protoc".formatted(other, field.name),
            "rename one with @Field(name = ...)");
      }
      if (field.jsonName.matches("\\[.*]")) {
        problems.accept(
            "the JSON name " + field.jsonName + " looks like the name of an extension",
            "remove its brackets");
      }
    }
  }
}
