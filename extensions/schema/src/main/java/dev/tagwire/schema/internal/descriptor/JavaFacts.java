package dev.tagwire.schema.internal.descriptor;

import dev.tagwire.annotations.Field;
import dev.tagwire.annotations.Message;
import dev.tagwire.annotations.Presence;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a schema's Java classes say beyond its descriptors. Stored schemas hold this message, so its
 * tags and the spelling of its values must never change.
 *
 * @param messages only the messages about which there is something to say
 * @param root the message of the one class that the schema was made from, or null
 * @param externalFiles the files of other owners, which an export does not write
 * @param generatedFiles the files that came from classes of protobuf-java
 */
@Message(presence = Presence.EXPLICIT)
public record JavaFacts(
    @Field(1) List<OfMessage> messages,
    @Field(2) List<TextEnum> textEnums,
    @Field(3) @Nullable String root,
    @Field(4) List<String> externalFiles,
    @Field(5) List<String> generatedFiles) {
  /** Stands for the Java type of a value that a user's adapter converts. */
  public static final String ADAPTER = "adapter";

  /** A message's fields, and the names of the Java fields that have no tag. */
  public record OfMessage(
      @Field(1) String name, @Field(2) List<OfField> fields, @Field(3) List<String> untagged) {}

  /**
   * A field whose Java type holds fewer values than its Protobuf type.
   *
   * @param type the name of a class such as {@code java.time.LocalDate}, or {@link #ADAPTER}
   * @param textEnum the name of its enum, if that is written by name
   * @param closed whether it is an enum that has no place for an unknown constant
   * @param formerType the scalar type that version 0.1.0 wrote for this Kotlin property, if that
   *     was another one
   * @param fallback whether it is an enum that reads each unknown constant as its fallback
   * @param needed whether it is a Kotlin property that has nothing to stand in for an absent value
   */
  @Message(presence = Presence.EXPLICIT)
  public record OfField(
      @Field(1) int tag,
      @Field(2) @Nullable String type,
      @Field(3) @Nullable String textEnum,
      @Field(4) boolean closed,
      @Field(5) @Nullable String formerType,
      @Field(6) boolean fallback,
      @Field(7) boolean needed) {
    public static OfField plain(int tag) {
      return new OfField(tag, null, null, false, null, false, false);
    }
  }

  /** A Java enum that is written by name. */
  public record TextEnum(@Field(1) String name, @Field(2) List<TextConstant> constant) {}

  /** The name that a constant is written with, and the others that it is read from. */
  public record TextConstant(@Field(1) String name, @Field(2) List<String> alias) {}
}
