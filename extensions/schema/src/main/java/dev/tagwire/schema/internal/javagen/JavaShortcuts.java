package dev.tagwire.schema.internal.javagen;

import dev.tagwire.OpenEnum;
import dev.tagwire.Serializer;
import dev.tagwire.schema.internal.descriptor.LinkedEnum;
import dev.tagwire.schema.internal.descriptor.LinkedField;
import dev.tagwire.schema.internal.descriptor.ProtoNames;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;

/**
 * Prints the methods that save a caller some steps. A builder adds one element, takes a plain enum
 * or an array, and sets a case of a {@code oneof}. A message returns a nested one that is never
 * null.
 */
final class JavaShortcuts {
  /** A type in which a caller may pass {@code value}, and the expression that is stored for it. */
  private record Form(String type, String stored) {}

  private final JavaFile file;
  private final JavaMessage message;
  private final Set<String> setterNames = new HashSet<>();
  private final Set<String> readerNames = new HashSet<>();

  JavaShortcuts(JavaFile file, JavaMessage message) {
    this.file = file;
    this.message = message;
    message.slots.forEach(slot -> setterNames.add(slot.name()));
    readerNames.addAll(setterNames);
  }

  void setters() {
    for (JavaMessage.PlannedMember slot : message.slots) {
      JavaField spelling = new JavaField(file, message, slot.field(), slot.name());
      if (slot.oneof() != null) {
        slot.cases().forEach((type, field) -> caseSetters(slot.name(), type, field));
      } else if (slot.field().isRepeated()) {
        adders(spelling);
      } else {
        // The first form is that of the field's own setter.
        for (Form form : formsOf(spelling, slot.field()).stream().skip(1).toList()) {
          setter(
              "Sets " + slot.name() + " from a plain value.",
              slot.name(),
              List.of(form.type() + " value"),
              List.of("%s(value == null ? null : %s);".formatted(slot.name(), form.stored())));
        }
      }
    }
  }

  private List<Form> formsOf(JavaField spelling, LinkedField value) {
    String type = spelling.unboxed(value);
    if (file.plan.mutability.contentOf(value) == JavaCopying.Content.BUFFER) {
      return List.of(
          new Form(type, "value.duplicate()"),
          new Form("byte[]", file.name(ByteBuffer.class) + ".wrap(value.clone())"));
    }
    Form plain = new Form(type, "value");
    return value.enumType().filter(LinkedEnum::isOpen).isPresent()
        ? List.of(plain, new Form(spelling.named(value), file.name(OpenEnum.class) + ".of(value)"))
        : List.of(plain);
  }

  private void caseSetters(String oneof, JavaClass type, LinkedField field) {
    String name = claim(JavaMessage.memberName(field), setterNames);
    for (Form form : formsOf(new JavaField(file, message, field, name), field)) {
      String chosen = "new %s(%s)".formatted(file.name(type), form.stored());
      boolean isPrimitive = form.type().matches("boolean|int|long|float|double");
      String orCleared =
          "value != null ? %s\t: this.%s instanceof %s ? null : this.%2$s"
              .formatted(chosen, oneof, file.name(type));
      setter(
          "Sets " + oneof + " to this case." + (isPrimitive ? "" : " Null clears this case."),
          name,
          List.of(form.type() + " value"),
          List.of("this.%s =\t%s;".formatted(oneof, isPrimitive ? chosen : orCleared)));
    }
  }

  private void adders(JavaField spelling) {
    LinkedField field = spelling.field();
    String verb = field.isMap() ? "put" : "add";
    String name = claim(verb + ProtoNames.capitalized(spelling.name()), setterNames);
    String mutable = file.name(field.isMap() ? LinkedHashMap.class : ArrayList.class);
    for (Form form : formsOf(spelling, field.isMap() ? field.side(2) : field)) {
      String value = form.type() + " value";
      setter(
          (field.isMap() ? "Puts one entry into " : "Adds one element to ") + spelling.name() + ".",
          name,
          field.isMap() ? List.of(spelling.unboxed(field.side(1)) + " key", value) : List.of(value),
          List.of(
              // Until the first edit, the builder may hold a shared collection that cannot change.
              "this.%s =\tthis.%1$s instanceof %s ? this.%1$s\t: new %2$s<>(this.%1$s);"
                  .formatted(spelling.name(), mutable),
              "this.%s.%s(%s%s);"
                  .formatted(spelling.name(), verb, field.isMap() ? "key, " : "", form.stored())));
    }
  }

  private void setter(
      String comment, String name, List<String> parameters, List<String> statements) {
    file.out.gap();
    new Javadoc(comment).print(file.out);
    file.out.list("public " + message.builder.name + " " + name + "(", parameters, ") {");
    file.out.body(
        () -> {
          statements.forEach(file.out::statement);
          file.out.add("return this;");
        });
  }

  void readers() {
    for (JavaMessage.PlannedMember slot : message.slots) {
      String member = "this." + slot.name();
      if (slot.oneof() == null) {
        reader(slot.field(), slot.name(), () -> member + " != null ? " + member);
      }
      slot.cases()
          .forEach(
              (type, field) -> {
                String name = JavaMessage.memberName(field);
                reader(
                    field,
                    name,
                    () ->
                        "%s instanceof %s chosen ? chosen.%s()"
                            .formatted(member, file.name(type), name));
              });
    }
  }

  private void reader(LinkedField field, String name, Supplier<String> ifPresent) {
    if (field.isRepeated() || field.messageType().isEmpty()) {
      return;
    }
    JavaField spelling = new JavaField(file, message, field, name);
    Class<?> library = file.plan.libraryClass(field);
    if (spelling.hasAdapter() || (library != null && !library.isRecord())) {
      return;
    }
    String type = spelling.named(field);
    // A name after new or before .class is a type, even if a member has the name of its package.
    String empty =
        library != null
            ? "%s.decode(new byte[0], %s.class)".formatted(file.name(Serializer.class), type)
            : "new %s().build()"
                .formatted(file.name(file.plan.message(field.messageType().orElseThrow()).builder));
    file.out.gap();
    new Javadoc("Returns " + name + ", or an empty message if it is absent.").print(file.out);
    file.out.statement("public " + type + "\t" + claim(name + "OrEmpty", readerNames) + "() {");
    file.out.body(() -> file.out.statement("return " + ifPresent.get() + "\t: " + empty + ";"));
  }

  private static String claim(String wanted, Set<String> taken) {
    return JavaNames.unique(wanted, taken.size(), taken::add);
  }
}
