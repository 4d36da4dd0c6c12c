package dev.tagwire.schema.internal.descriptor;

import dev.tagwire.internal.model.SchemaModels;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Lists the well-known types that Tagwire maps, and the files that declare them in every Protobuf
 * compiler.
 */
public final class WellKnown {
  public static final String PACKAGE = "google.protobuf";

  private static final Map<FieldKind, String> WRAPPERS =
      Map.of(
          FieldKind.DOUBLE, "DoubleValue",
          FieldKind.FLOAT, "FloatValue",
          FieldKind.INT64, "Int64Value",
          FieldKind.UINT64, "UInt64Value",
          FieldKind.INT32, "Int32Value",
          FieldKind.UINT32, "UInt32Value",
          FieldKind.BOOL, "BoolValue",
          FieldKind.STRING, "StringValue",
          FieldKind.BYTES, "BytesValue");

  private WellKnown() {}

  public static String wrapperOf(FieldKind type) {
    return PACKAGE + "." + WRAPPERS.get(type);
  }

  /** Returns the scalar type inside a wrapper type, or null if the type is not a wrapper. */
  public static @Nullable FieldKind wrappedBy(String fullName) {
    return fullName.startsWith(PACKAGE)
        ? wrapped().stream()
            .filter(type -> wrapperOf(type).equals(fullName))
            .findFirst()
            .orElse(null)
        : null;
  }

  public static Set<FieldKind> wrapped() {
    return WRAPPERS.keySet();
  }

  /** Returns the file that declares a well-known type, or null for any other type. */
  public static @Nullable String fileOf(String fullName) {
    if (!ProtoNames.scopeOf(fullName).equals(PACKAGE)) {
      return null;
    }
    String name = ProtoNames.simpleName(fullName);
    String stem =
        switch (name) {
          case "Timestamp", "Duration", "Any", "Empty", "FieldMask" -> SchemaModels.snakeCase(name);
          case "Struct", "Value", "ListValue", "NullValue" -> "struct";
          default -> WRAPPERS.containsValue(name) ? "wrappers" : null;
        };
    return stem == null ? null : "google/protobuf/" + stem + ".proto";
  }

  /**
   * Returns Google's file for any type in {@code google.protobuf}. The types cannot share one file,
   * because they need different syntaxes.
   */
  public static String homeOf(String fullName) {
    String stem =
        switch (ProtoNames.simpleName(fullName)) {
          case "Type", "Field", "Enum", "EnumValue", "Option", "Syntax" -> "type";
          case "Api", "Method", "Mixin" -> "api";
          case "SourceContext" -> "source_context";
          default -> "descriptor";
        };
    return Objects.requireNonNullElse(fileOf(fullName), "google/protobuf/" + stem + ".proto");
  }

  /**
   * Returns whether a type belongs in {@code descriptor.proto}. That file defines the edition
   * features, so it must stay proto2, with closed enums.
   */
  public static boolean isInDescriptorFile(String fullName) {
    Matcher top = Pattern.compile("google\\.protobuf\\.[A-Z]\\w*").matcher(fullName);
    return top.lookingAt() && homeOf(top.group()).endsWith("/descriptor.proto");
  }

  public static boolean isFile(String name) {
    return name.matches(
        "google/protobuf/(timestamp|duration|any|empty|field_mask|struct|wrappers)\\.proto");
  }
}
