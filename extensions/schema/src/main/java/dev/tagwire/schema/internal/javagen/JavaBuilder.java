package dev.tagwire.schema.internal.javagen;

import dev.tagwire.schema.internal.descriptor.IndentedText;
import java.util.List;
import java.util.Optional;

/** Prints the builder of an imported message, and the two methods that make one. */
record JavaBuilder(
    JavaFile file,
    JavaMessage message,
    String name,
    List<JavaMember> members,
    JavaShortcuts shortcuts) {
  void print() {
    IndentedText out = file.out;
    out.gap();
    out.add("/** Returns a builder with no field set. */");
    out.block("public static " + name + " builder()", () -> out.add("return new " + name + "();"));
    out.gap();
    out.add("/** Returns a builder with copies of the fields of this one. */");
    out.block("public " + name + " toBuilder()", this::toBuilder);
    out.gap();
    out.add("/** The builder of {@link " + message.owner.name + "}. */");
    out.block(
        "public static final class " + name,
        () -> {
          members.forEach(member -> out.statement(member.privateField()));
          out.gap();
          out.add("/** Makes a builder with no field set. */");
          out.add("public " + name + "() {}");
          members.forEach(this::setter);
          shortcuts.setters();
          out.gap();
          out.block("public " + message.owner.name + " build()", this::build);
        });
  }

  private void setter(JavaMember member) {
    String content = member.content();
    String parameter = (content != null ? content : member.type()) + " " + member.name();
    String value =
        content == null
            ? member.copying().takenIn(file, member.name(), message.owner.name + ".")
            : "%s.of(%s%s)"
                .formatted(
                    file.name(Optional.class),
                    member.name(),
                    member.copying().hasBuffers() ? ".duplicate()" : "");
    file.out.gap();
    if (member.isDeprecated()) {
      file.out.add("@" + file.name(Deprecated.class));
    }
    file.out.list("public " + name + " " + member.name() + "(", List.of(parameter), ") {");
    file.out.body(
        () -> {
          file.out.statement("this." + member.name() + " =\t" + value + ";");
          file.out.add("return this;");
        });
  }

  private void build() {
    if (message.fitsRecord()) {
      file.out.list(
          "return new " + message.owner.name + "(",
          members.stream().map(this::built).toList(),
          ");");
    } else {
      file.out.statement("%s built =\tnew %1$s();".formatted(message.owner.name));
      for (JavaMember member : members) {
        file.out.statement("built.%s =\t%s;".formatted(member.name(), built(member)));
      }
      file.out.add("return built;");
    }
  }

  private String built(JavaMember member) {
    return member.copying().built(file, "this." + member.name());
  }

  private void toBuilder() {
    file.out.statement(name + " builder =\tnew " + name + "();");
    for (JavaMember member : members) {
      String target = "builder." + member.name();
      file.out.statement(
          target + " =\t" + member.copying().copied(file, "this." + member.name()) + ";");
      member.copying().copyElements(file, target);
    }
    file.out.add("return builder;");
  }
}
