package dev.tagwire.schema.internal.compat;

import dev.tagwire.annotations.Field;
import dev.tagwire.annotations.Presence;
import dev.tagwire.schema.internal.descriptor.JavaFacts;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A schema as the check needs it, in a form that people review and merge as text. It has no files,
 * imports or syntaxes, so that a change to one field changes one line. A type may have several
 * entries, which add up, so that each line means the same wherever a merge puts it. Users store
 * this message in the text format, so its names must never change.
 *
 * @param fromJava whether the schema was made from classes, so that its Java types are known
 */
public record Baseline(
    @Field(1) boolean fromJava,
    @Field(2) @Nullable String root,
    @Field(3) List<MessageEntry> message,
    @Field(tag = 4, name = "enum") List<EnumEntry> enums,
    @Field(5) List<JavaFacts.TextEnum> textEnum,
    @Field(6) List<ServiceEntry> service) {
  /** A message. */
  record MessageEntry(
      @Field(tag = 1, presence = Presence.REQUIRED) String name,
      @Field(2) boolean messageSet,
      @Field(3) List<FieldEntry> field,
      @Field(4) List<Reservation> reserved,
      @Field(5) List<String> reservedName,
      @Field(6) List<String> untagged) {}

  /**
   * A field.
   *
   * @param type a scalar type, or a dot and the full name of a message or an enum
   * @param key the key of a map, whose value the other components describe
   */
  record FieldEntry(
      @Field(1) int tag,
      @Field(2) @Nullable String name,
      @Field(3) @Nullable FieldEntry key,
      @Field(tag = 4, presence = Presence.REQUIRED) String type,
      @Field(5) boolean repeated,
      @Field(6) boolean unpacked,
      @Field(7) boolean implicit,
      @Field(8) boolean required,
      @Field(9) boolean group,
      @Field(10) @Nullable String oneof,
      @Field(tag = 11, name = "default") @Nullable String defaultValue,
      @Field(12) @Nullable String jsonName,
      @Field(13) @Nullable String javaType,
      @Field(14) @Nullable String textEnum,
      @Field(15) boolean closedInJava,
      @Field(16) boolean fallbackInJava,
      @Field(17) boolean neededInKotlin) {}

  /** The reserved numbers from {@code first} to {@code last}. */
  record Reservation(
      @Field(tag = 1, presence = Presence.REQUIRED) int first,
      @Field(tag = 2, presence = Presence.REQUIRED) int last) {}

  /** An enum. */
  record EnumEntry(
      @Field(tag = 1, presence = Presence.REQUIRED) String name,
      @Field(2) boolean closed,
      @Field(3) List<ConstantEntry> constant,
      @Field(4) List<Reservation> reserved,
      @Field(5) List<String> reservedName) {}

  /** An enum's constant. */
  record ConstantEntry(
      @Field(tag = 1, presence = Presence.REQUIRED) int number,
      @Field(tag = 2, presence = Presence.REQUIRED) String name) {}

  /** A service. */
  record ServiceEntry(
      @Field(tag = 1, presence = Presence.REQUIRED) String name,
      @Field(2) List<MethodEntry> method) {}

  /** A service's method. */
  record MethodEntry(
      @Field(tag = 1, presence = Presence.REQUIRED) String name,
      @Field(tag = 2, presence = Presence.REQUIRED) String request,
      @Field(tag = 3, presence = Presence.REQUIRED) String response,
      @Field(4) boolean clientStreaming,
      @Field(5) boolean serverStreaming) {}
}
