package dev.tagwire.schema.internal;

import dev.tagwire.Serializer;
import dev.tagwire.annotations.Field;
import dev.tagwire.annotations.ProtoType;
import dev.tagwire.internal.model.SchemaModels;
import dev.tagwire.schema.FieldType;
import dev.tagwire.schema.Schema;
import dev.tagwire.schema.internal.Descriptors.FileProto;
import dev.tagwire.schema.internal.Descriptors.FileSet;
import dev.tagwire.schema.wellknown.Any;
import dev.tagwire.schema.wellknown.Empty;
import dev.tagwire.schema.wellknown.FieldMask;
import dev.tagwire.schema.wellknown.ListValue;
import dev.tagwire.schema.wellknown.NullValue;
import dev.tagwire.schema.wellknown.Struct;
import dev.tagwire.schema.wellknown.Value;
import java.time.Duration;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Google's types that Tagwire maps, and the files that every Protobuf compiler has for them. */
public final class WellKnown {
  public static final String PACKAGE = "google.protobuf";

  private static final Map<FieldType, String> WRAPPERS =
      Map.of(
          FieldType.DOUBLE, "DoubleValue",
          FieldType.FLOAT, "FloatValue",
          FieldType.INT64, "Int64Value",
          FieldType.UINT64, "UInt64Value",
          FieldType.INT32, "Int32Value",
          FieldType.UINT32, "UInt32Value",
          FieldType.BOOL, "BoolValue",
          FieldType.STRING, "StringValue",
          FieldType.BYTES, "BytesValue");

  private WellKnown() {}

  static String wrapperOf(FieldType type) {
    return PACKAGE + "." + WRAPPERS.get(type);
  }

  /** Null for a type that is no wrapper. */
  public static @Nullable FieldType wrappedBy(String fullName) {
    return wrapped().stream()
        .filter(type -> wrapperOf(type).equals(fullName))
        .findFirst()
        .orElse(null);
  }

  /** The class that this module has for a simple name, or null. */
  public static @Nullable Class<?> classOf(String name) {
    return Stream.of(
            Any.class,
            Empty.class,
            FieldMask.class,
            Struct.class,
            Value.class,
            ListValue.class,
            NullValue.class)
        .filter(type -> type.getSimpleName().equals(name))
        .findFirst()
        .orElse(null);
  }

  static Set<FieldType> wrapped() {
    return WRAPPERS.keySet();
  }

  /** Null for any other type. */
  public static @Nullable String fileOf(String fullName) {
    if (!Protos.scopeOf(fullName).equals(PACKAGE)) {
      return null;
    }
    String name = Protos.simpleName(fullName);
    String stem =
        switch (name) {
          case "Timestamp", "Duration", "Any", "Empty", "FieldMask" -> SchemaModels.snakeCase(name);
          case "Struct", "Value", "ListValue", "NullValue" -> "struct";
          default -> WRAPPERS.containsValue(name) ? "wrappers" : null;
        };
    return stem == null ? null : "google/protobuf/" + stem + ".proto";
  }

  /** Google's file for any type of its package. Their syntaxes differ, so they cannot share one. */
  static String homeOf(String fullName) {
    String stem =
        switch (Protos.simpleName(fullName)) {
          case "Type", "Field", "Enum", "EnumValue", "Option", "Syntax" -> "type";
          case "Api", "Method", "Mixin" -> "api";
          case "SourceContext" -> "source_context";
          default -> "descriptor";
        };
    return Objects.requireNonNullElse(fileOf(fullName), "google/protobuf/" + stem + ".proto");
  }

  /** That file defines the features, so it must stay proto2, with closed enums. */
  static boolean isInDescriptorFile(String fullName) {
    Matcher top = Pattern.compile("google\\.protobuf\\.[A-Z]\\w*").matcher(fullName);
    return top.lookingAt() && homeOf(top.group()).endsWith("/descriptor.proto");
  }

  public static boolean isFile(String name) {
    return name.matches(
        "google/protobuf/(timestamp|duration|any|empty|field_mask|struct|wrappers)\\.proto");
  }

  record All(
      @Field(1) Instant time,
      @Field(2) Duration duration,
      @Field(3) Any any,
      @Field(4) Empty empty,
      @Field(5) FieldMask mask,
      @Field(6) Struct struct,
      @Field(tag = 7, type = ProtoType.WRAPPER) Long wrapper) {}

  public static Schema schema() {
    return Schema.of(All.class);
  }

  /** Adds those that the set imports, but lacks. */
  public static void complete(FileSet set) {
    Set<String> missing = new HashSet<>();
    set.files.forEach(file -> missing.addAll(file.imports));
    set.files.forEach(file -> missing.remove(file.name));
    missing.removeIf(name -> !isFile(name));
    if (!missing.isEmpty()) {
      List<FileProto> all = new Subjects().add(Serializer.codec(All.class)).describe().files;
      set.files.addAll(0, all.stream().filter(file -> missing.contains(file.name)).toList());
    }
  }
}
