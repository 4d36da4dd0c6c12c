package dev.tagwire.schema.internal.descriptor;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tagwire.UnknownFields;
import dev.tagwire.annotations.Field;
import dev.tagwire.annotations.Message;
import dev.tagwire.annotations.Presence;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The parts of {@code descriptor.proto} that affect the binary format or JSON. Everything else is
 * kept as unknown fields. Enum values are held as their numbers.
 */
public final class Descriptors {
  public static final int OPTIONAL = 1;
  public static final int REQUIRED = 2;
  public static final int REPEATED = 3;
  public static final int EDITION_2023 = 1000;

  /** The names of the editions whose features are known to match {@link Features}, by number. */
  public static final Map<Integer, String> EDITIONS =
      Map.of(EDITION_2023, "2023", 1001, "2024", 9999, "UNSTABLE");

  public static final int MAX_TAG = (1 << 29) - 1;

  private Descriptors() {}

  /** A descriptor message that keeps its undeclared fields as unknown fields. */
  public abstract static class Part {
    UnknownFields unknown = UnknownFields.EMPTY;
  }

  /** A descriptor message whose field 1 is its name. */
  public abstract static class Named extends Part {
    @Field(1)
    public String name = "";

    /**
     * The options that a Java annotation gives it, as text. They are not serialized in this form.
     */
    public @Nullable List<String> statedOptions;
  }

  /** A descriptor set. */
  public static final class FileSet extends Part {
    @Field(1)
    public List<FileProto> files = new ArrayList<>();

    /**
     * It is null unless the set describes Java classes. Other programs skip it as an unknown field.
     */
    @Field(500_000_000)
    public @Nullable JavaFacts java;
  }

  /** A {@code .proto} file. */
  public static final class FileProto extends Named {
    @Field(2)
    public String packageName = "";

    @Field(3)
    public List<String> imports = new ArrayList<>();

    @Field(4)
    public List<MessageProto> messages = new ArrayList<>();

    @Field(5)
    public List<EnumProto> enums = new ArrayList<>();

    @Field(6)
    public List<ServiceProto> services = new ArrayList<>();

    @Field(7)
    public List<FieldProto> extensions = new ArrayList<>();

    @Field(8)
    public @Nullable FileOptions options;

    @Field(9)
    public @Nullable SourceInfo source;

    @Field(tag = 10, packed = false)
    public List<Integer> publicImports = new ArrayList<>();

    @Field(tag = 11, packed = false)
    public List<Integer> weakImports = new ArrayList<>();

    @Field(15)
    public List<String> optionImports = new ArrayList<>();

    /**
     * Whether the reader of a baseline has made up this file. Its package may then be the full name
     * of a message, and so be longer than a real package. The file's name contains the package, so
     * the limit on names still applies to it. This field is not serialized.
     */
    public boolean standsForScope;

    @Field(12)
    public String syntax = "";

    @Field(14)
    public int edition;

    /** An import. {@code kind} is {@code public}, {@code weak}, {@code option} or empty. */
    public record Import(String kind, String path) {}

    public List<Import> importStatements() {
      Map<Integer, String> kinds = new HashMap<>();
      weakImports.forEach(index -> kinds.put(index, "weak"));
      publicImports.forEach(index -> kinds.put(index, "public"));
      List<Import> all = new ArrayList<>();
      imports.forEach(path -> all.add(new Import(kinds.getOrDefault(all.size(), ""), path)));
      optionImports.forEach(path -> all.add(new Import("option", path)));
      return all;
    }

    public boolean isProto3() {
      return syntax.equals("proto3");
    }

    public boolean hasEdition() {
      return syntax.equals("editions");
    }
  }

  /** A message. */
  public static final class MessageProto extends Named {
    @Field(2)
    public List<FieldProto> fields = new ArrayList<>();

    @Field(3)
    public List<MessageProto> messages = new ArrayList<>();

    @Field(4)
    public List<EnumProto> enums = new ArrayList<>();

    @Field(5)
    public List<Range> extensionRanges = new ArrayList<>();

    @Field(6)
    public List<FieldProto> extensions = new ArrayList<>();

    @Field(7)
    public @Nullable MessageOptions options;

    @Field(8)
    public List<OneofProto> oneofs = new ArrayList<>();

    @Field(9)
    public List<Range> reserved = new ArrayList<>();

    @Field(10)
    public List<String> reservedNames = new ArrayList<>();

    /** The fields of its Java class that have no tag. They are serialized in {@link JavaFacts}. */
    public List<String> untagged = List.of();

    /** Whether it stands for a sealed hierarchy in Java. It is not serialized. */
    public boolean familyInJava;

    public boolean isMessageSet() {
      return options != null && Boolean.TRUE.equals(options.messageSet);
    }

    public boolean isMapEntry() {
      return options != null && Boolean.TRUE.equals(options.mapEntry);
    }
  }

  /** A range of numbers. The end is exclusive in a message, and inclusive in an enum. */
  public record Range(
      @Field(tag = 1, presence = Presence.EXPLICIT) int start,
      @Field(tag = 2, presence = Presence.EXPLICIT) int end,
      UnknownFields unknown) {}

  /** A field or an extension. */
  public static final class FieldProto extends Named {
    @Field(2)
    public String extendee = "";

    @Field(3)
    public int number;

    @Field(4)
    public int label = OPTIONAL;

    @Field(5)
    public int type;

    @Field(6)
    public String typeName = "";

    @Field(tag = 7, presence = Presence.EXPLICIT)
    public @Nullable String defaultValue;

    @Field(8)
    public @Nullable FieldOptions options;

    @Field(9)
    public @Nullable Integer oneof;

    @Field(10)
    public String jsonName = "";

    @Field(17)
    public boolean proto3Optional;

    /**
     * Whether the Java field rejects unknown enum constants. It is set only for JSON and the text
     * format, and is not serialized.
     */
    public @Nullable Boolean closedInJava;

    /**
     * The valid names, if this string is an enum in Java. It is set only for JSON and the text
     * format, and is not serialized.
     */
    public @Nullable List<String> namesInJava;

    /** The number of the Java enum's fallback constant, if it has one. It is not serialized. */
    public @Nullable Integer fallbackInJava;

    /** Whether the Java field is a map, even if the schema has a list. It is not serialized. */
    public boolean mapInJava;

    /** Whether the Java field is a set. It is not serialized. */
    public boolean setInJava;

    /**
     * The value that the Java field has in place of an absent one, if it has any. It is not
     * serialized.
     */
    public @Nullable Object absentInJava;

    /** Whether it is a Kotlin property that is never null. It is not serialized. */
    public boolean standInInJava;

    /** Whether an adapter converts its values. It is not serialized. */
    public boolean adaptedInJava;

    /** What its Java type adds, if anything. It is serialized in {@link JavaFacts}. */
    public JavaFacts.@Nullable OfField java;

    /** Whether its annotation itself asks for explicit presence. It is not serialized. */
    public boolean statesPresence;

    public boolean isRedacted() {
      return options != null && Boolean.TRUE.equals(options.debugRedact);
    }

    public Features features() {
      return options == null || options.features == null ? new Features() : options.features;
    }
  }

  /** A {@code oneof}. */
  public static final class OneofProto extends Named {
    @Field(2)
    public @Nullable OtherOptions options;
  }

  /** An enum. */
  public static final class EnumProto extends Named {
    @Field(2)
    public List<ConstantProto> constants = new ArrayList<>();

    @Field(3)
    public @Nullable EnumOptions options;

    @Field(4)
    public List<Range> reserved = new ArrayList<>();

    @Field(5)
    public List<String> reservedNames = new ArrayList<>();
  }

  /** An enum's value. */
  public static final class ConstantProto extends Named {
    @Field(tag = 2, presence = Presence.EXPLICIT)
    public int number;

    @Field(3)
    public @Nullable OtherOptions options;
  }

  /** A service. */
  public static final class ServiceProto extends Named {
    @Field(2)
    public List<MethodProto> methods = new ArrayList<>();

    @Field(3)
    public @Nullable OtherOptions options;
  }

  /** A service's method. */
  public static final class MethodProto extends Named {
    @Field(2)
    public String input = "";

    @Field(3)
    public String output = "";

    @Field(4)
    public @Nullable OtherOptions options;

    @Field(5)
    public boolean clientStreaming;

    @Field(6)
    public boolean serverStreaming;
  }

  /** The options of a declaration for which none affects the binary format or JSON. */
  @Message
  public static final class OtherOptions extends Part {}

  /** A file's options. */
  public static final class FileOptions extends Part {
    @Field(1)
    public String javaPackage = "";

    @Field(50)
    public @Nullable Features features;
  }

  /** A message's options. */
  public static final class MessageOptions extends Part {
    @Field(1)
    public @Nullable Boolean messageSet;

    @Field(7)
    public @Nullable Boolean mapEntry;
  }

  /** A field's options. */
  public static final class FieldOptions extends Part {
    @Field(2)
    public @Nullable Boolean packed;

    @Field(16)
    public @Nullable Boolean debugRedact;

    @Field(21)
    public @Nullable Features features;
  }

  /** An enum's options. */
  public static final class EnumOptions extends Part {
    @Field(2)
    public @Nullable Boolean allowAlias;

    @Field(7)
    public @Nullable Features features;
  }

  /** The edition features of a file, a field or an enum. Zero means that a feature is not set. */
  public static final class Features extends Part {
    public static final int EXPLICIT = 1;
    public static final int IMPLICIT = 2;
    public static final int LEGACY_REQUIRED = 3;
    public static final int OPEN = 1;
    public static final int CLOSED = 2;
    public static final int PACKED = 1;
    public static final int EXPANDED = 2;
    public static final int DELIMITED = 2;

    @Field(1)
    public int presence;

    @Field(2)
    public int enumType;

    @Field(3)
    public int repeated;

    @Field(5)
    public int encoding;

    /** Returns the features that apply in a file, given its syntax and its options. */
    public static Features of(FileProto file) {
      boolean proto2 = !file.isProto3() && !file.hasEdition();
      Features defaults = new Features();
      defaults.presence = file.isProto3() ? IMPLICIT : EXPLICIT;
      defaults.enumType = proto2 ? CLOSED : OPEN;
      defaults.repeated = proto2 ? EXPANDED : PACKED;
      return defaults.with(file.options == null ? null : file.options.features);
    }

    public Features with(@Nullable Features own) {
      if (own == null) {
        return this;
      }
      Features merged = new Features();
      merged.presence = own.presence != 0 ? own.presence : presence;
      merged.enumType = own.enumType != 0 ? own.enumType : enumType;
      merged.repeated = own.repeated != 0 ? own.repeated : repeated;
      merged.encoding = own.encoding != 0 ? own.encoding : encoding;
      return merged;
    }
  }

  /** The positions and comments of a file's declarations. */
  public record SourceInfo(@Field(1) List<Location> locations, UnknownFields unknown) {}

  /** The comments at a path of field numbers and indexes. They need not be valid UTF-8. */
  public static final class Location extends Part {
    @Field(1)
    public List<Integer> path = new ArrayList<>();

    @Field(2)
    int[] span = {};

    @Field(3)
    byte[] leading = {};

    @Field(4)
    byte[] trailing = {};

    public String comment() {
      return new String(leading, UTF_8) + new String(trailing, UTF_8);
    }
  }
}
