package dev.tagwire.schema.internal.javagen;

import dev.tagwire.annotations.Adapter;
import dev.tagwire.annotations.Message;
import dev.tagwire.annotations.Presence;
import dev.tagwire.annotations.ProtoName;
import dev.tagwire.internal.model.SchemaModels;
import dev.tagwire.schema.internal.descriptor.Descriptors;
import dev.tagwire.schema.internal.descriptor.Descriptors.MessageProto;
import dev.tagwire.schema.internal.descriptor.IndentedText;
import dev.tagwire.schema.internal.descriptor.LinkedField;
import dev.tagwire.schema.internal.descriptor.ProtoNames;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * Prints an imported message as a record. A message that has too many fields for a record becomes a
 * class with the same methods.
 */
final class JavaRecord {
  private final JavaFile file;
  private final IndentedText out;
  private final JavaMessage message;
  private final String name;
  private final List<JavaMember> members;

  JavaRecord(JavaFile file, JavaMessage message) {
    this.file = file;
    this.out = file.out;
    this.message = message;
    this.name = message.owner.name;
    this.members = JavaMember.all(file, message);
  }

  void print() {
    Javadoc javadoc = new Javadoc(message.type.declaration.comment());
    if (message.fitsRecord()) {
      members.forEach(member -> javadoc.param(member.name(), member.comment()));
    }
    javadoc.print(out);
    file.annotate(message.owner, message.type.declaration, Descriptors.MAX_TAG);
    messageAnnotation();
    if (message.fitsRecord()) {
      out.list(
          "public record " + name + "(",
          members.stream().map(JavaMember::component).toList(),
          ") {");
      out.body(this::inside);
    } else {
      out.block(
          "public " + (message.owner.outer == null ? "" : "static ") + "final class " + name,
          this::inside);
    }
  }

  private void messageAnnotation() {
    List<String> options = new ArrayList<>();
    Presence presence = message.classPresence();
    if (message.type.messageSet) {
      options.add("messageSet = true");
    } else if (presence != null) {
      options.add("presence = " + file.name(Presence.class) + "." + presence);
    }
    if (message.owner.equals(file.plan.classIfWritten(message.type.fullName()))
        && file.plan.files.find(message.type.fullName()).proto() instanceof MessageProto proto) {
      int most = message.type.messageSet ? Integer.MAX_VALUE - 1 : Descriptors.MAX_TAG;
      JavaFile.addArray(
          options,
          "extensions",
          proto.extensionRanges.stream()
              .filter(range -> range.start() >= 1 && range.start() < range.end())
              .map(
                  range ->
                      JavaNames.literal(ProtoNames.range(range.start(), range.end() - 1, most)))
              .toList());
    }
    if (members.stream().anyMatch(member -> member.copying().unmodifiable())) {
      options.add("immutable = true");
    }
    if (!options.isEmpty()) {
      out.list("@" + file.name(Message.class) + "(", options, ")");
    }
  }

  private void inside() {
    JavaIsolation isolation = new JavaIsolation(file, name, members);
    if (message.fitsRecord()) {
      isolation.constructor();
    } else {
      new JavaWideClass(file, name, members).print();
    }
    if (message.hasShortConstructor()) {
      shortConstructor();
    }
    JavaShortcuts shortcuts = new JavaShortcuts(file, message);
    new JavaBuilder(file, message, message.builder.name, members, shortcuts).print();
    shortcuts.readers();
    if (message.fitsRecord()) {
      isolation.accessors();
    }
    if (isolation.canChange()) {
      out.gap();
      out.add(JavaIsolation.DEEP_COPY_JAVADOC);
      out.block("public " + name + " deepCopy()", () -> out.add("return toBuilder().build();"));
    }
    if (message.fitsRecord()) {
      hideSecrets(name, members);
    }
    JavaBuffers.print(file, members);
    message.slots.forEach(this::oneof);
    message.owner.nested.forEach(file::type);
    if (message.adapter != null) {
      adapter(message.adapter.name);
    }
  }

  /** Replaces a record's own {@code toString} if that would show a redacted field. */
  private void hideSecrets(String record, List<JavaMember> components) {
    if (components.stream().noneMatch(JavaMember::isRedacted)) {
      return;
    }
    String string = file.name(String.class);
    List<String> arguments =
        Stream.concat(Stream.of("\", \""), components.stream().map(JavaMember::printed)).toList();
    out.gap();
    out.add("@" + file.name(Override.class));
    out.block(
        "public " + string + " toString()",
        () ->
            out.list(
                "return \"%s[\" + %s.join(".formatted(record, string), arguments, ") + \"]\";"));
  }

  private void shortConstructor() {
    List<JavaMember> known = members.subList(0, members.size() - 1);
    out.add("/** Makes one without unknown fields. */");
    out.list("public " + name + "(", known.stream().map(JavaMember::declaration).toList(), ") {");
    Stream<String> arguments =
        Stream.concat(
            known.stream().map(JavaMember::name), Stream.of(members.get(known.size()).initial()));
    out.body(() -> out.list("this(", arguments.toList(), ");"));
  }

  private void oneof(JavaMessage.PlannedMember slot) {
    JavaClass oneof = slot.oneof();
    if (oneof == null) {
      return;
    }
    out.gap();
    String comment =
        message.type.oneofComments.getOrDefault(slot.field().oneof().orElseThrow(), "");
    new Javadoc(comment).print(out);
    String inSchema = slot.field().oneof().orElseThrow();
    if (!SchemaModels.snakeCase(slot.name()).equals(inSchema)) {
      out.add("@%s(\"%s\")".formatted(file.name(ProtoName.class), inSchema));
    }
    file.printOptions(message.type.fullName(), inSchema);
    out.block(
        "public sealed interface " + oneof.name,
        () -> {
          if (JavaMember.copyingOfOneof(file, slot).canChange()) {
            out.add(JavaIsolation.DEEP_COPY_JAVADOC);
            out.block("default " + oneof.name + " deepCopy()", () -> out.add("return this;"));
          }
          slot.cases().forEach((type, field) -> option(oneof, type, field));
        });
  }

  private void option(JavaClass oneof, JavaClass type, LinkedField field) {
    JavaMember member =
        JavaMember.of(new JavaField(file, message, field, JavaMessage.memberName(field)));
    // A oneof case is always written, so its annotation cannot have a default value.
    String note =
        field.defaultValue().map(text -> "\n\nThe schema's default is " + text + ".").orElse("");
    out.gap();
    new Javadoc(member.comment().stripIndent() + note).print(out);
    out.list(
        "record " + type.name + "(",
        List.of(member.component()),
        ") implements " + file.name(oneof) + " {");
    out.body(() -> insideOption(type.name, member));
  }

  private void insideOption(String option, JavaMember member) {
    JavaIsolation isolation = new JavaIsolation(file, option, List.of(member));
    isolation.accessors();
    if (isolation.canChange()) {
      file.override(
          option + " deepCopy()",
          "return new %s(%s);".formatted(option, member.copying().copied(file, member.name())));
    }
    hideSecrets(option, List.of(member));
    JavaBuffers.print(file, List.of(member));
  }

  private void adapter(String adapter) {
    String number = file.name(message.slots.get(0).field().type().valueClass());
    out.gap();
    out.add("/** Lets a field hold the number itself. */");
    out.block(
        "public static final class %s implements %s<%s, %s>"
            .formatted(adapter, file.name(Adapter.class), number, name),
        () -> {
          file.override(
              "%s toWire(%s value)".formatted(name, number), "return new " + name + "(value);");
          file.override(
              "%s fromWire(%s wrapper)".formatted(number, name), "return wrapper.value();");
        });
  }
}
