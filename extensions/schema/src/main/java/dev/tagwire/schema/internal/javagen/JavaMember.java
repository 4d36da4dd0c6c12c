package dev.tagwire.schema.internal.javagen;

import dev.tagwire.UnknownFields;
import dev.tagwire.annotations.Field;
import dev.tagwire.annotations.OneOf;
import dev.tagwire.annotations.Redacted;
import dev.tagwire.internal.wire.SafeText;
import dev.tagwire.schema.internal.descriptor.LinkedField;
import dev.tagwire.schema.internal.javagen.JavaCopying.Container;
import dev.tagwire.schema.internal.javagen.JavaCopying.Content;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A member of an imported message, as source code for one file.
 *
 * @param annotation the annotation, which is empty for the unknown fields
 * @param content the type inside an {@code Optional}, or null for any other type
 * @param initial the initial value, or null if Java's own default is right
 */
record JavaMember(
    String annotation,
    String type,
    String name,
    String comment,
    @Nullable String content,
    @Nullable String initial,
    JavaCopying copying,
    boolean isRedacted) {

  /** Returns all members of a message, with the unknown fields last. */
  static List<JavaMember> all(JavaFile file, JavaMessage message) {
    List<JavaMember> members = new ArrayList<>();
    for (JavaMessage.PlannedMember slot : message.slots) {
      JavaClass oneof = slot.oneof();
      members.add(
          oneof == null
              ? of(new JavaField(file, message, slot.field(), slot.name()))
              : new JavaMember(
                  "@" + file.name(OneOf.class),
                  file.name(oneof),
                  slot.name(),
                  "",
                  null,
                  null,
                  copyingOfOneof(file, slot),
                  false));
    }
    String unknown = file.name(UnknownFields.class);
    members.add(
        new JavaMember(
            "",
            unknown,
            "unknownFields",
            "",
            null,
            unknown + ".EMPTY",
            JavaCopying.IMMUTABLE,
            false));
    return members;
  }

  static JavaCopying copyingOfOneof(JavaFile file, JavaMessage.PlannedMember slot) {
    boolean canChange =
        slot.cases().values().stream()
            .anyMatch(field -> file.plan.mutability.contentOf(field) != Content.IMMUTABLE);
    return new JavaCopying(
        Container.NONE, canChange ? Content.MUTABLE_MESSAGE : Content.IMMUTABLE, false);
  }

  static JavaMember of(JavaField spelling) {
    LinkedField field = spelling.field();
    List<String> options = spelling.options();
    String arguments =
        options.isEmpty()
            ? "" + field.number()
            : "tag = " + field.number() + ", " + String.join(", ", options);
    JavaFile file = spelling.file();
    SourceFiles.Source source = file.plan.files.find(spelling.message().type, field);
    List<String> annotations = new ArrayList<>(file.optionsOf(source));
    JavaClass home = field.isExtension() ? file.plan.classOf(source.file()) : null;
    if (home != null) {
      annotations.add(file.declaredIn(home));
    }
    if (field.isRedacted()) {
      annotations.add("@" + file.name(Redacted.class));
    }
    annotations.add("@" + file.name(Field.class) + "(" + arguments + ")");
    return new JavaMember(
        String.join("\t", annotations),
        spelling.type(),
        spelling.name(),
        field.comment,
        spelling.isOptional() ? spelling.unboxed(field) : null,
        spelling.initial(),
        spelling.copying(),
        field.isRedacted());
  }

  /** What its accessor returns. */
  String access(JavaFile file) {
    return copying.handedOut(file, name);
  }

  /** Returns the expression for its part of {@code toString}. */
  String printed() {
    return isRedacted
        ? "\"%s=%s\"".formatted(name, SafeText.REDACTED)
        : "\"%s=\" + this.%1$s".formatted(name);
  }

  boolean isDeprecated() {
    return annotation.startsWith("@Deprecated\t")
        || annotation.startsWith("@java.lang.Deprecated\t");
  }

  String declaration() {
    return type + " " + name;
  }

  /** Returns the member as a record component. A tab marks the best place for a line break. */
  String component() {
    return annotation.isEmpty() ? declaration() : annotation + "\t" + declaration();
  }

  String privateField() {
    return "private " + declaration() + (initial == null ? "" : " =\t" + initial) + ";";
  }
}
