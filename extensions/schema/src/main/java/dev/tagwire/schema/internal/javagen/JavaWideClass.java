package dev.tagwire.schema.internal.javagen;

import dev.tagwire.internal.wire.SafeText;
import dev.tagwire.schema.internal.descriptor.IndentedText;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Prints the fields, accessors and {@code Object} methods of a message that is too wide for a
 * record.
 */
record JavaWideClass(JavaFile file, String name, List<JavaMember> members) {
  void print() {
    IndentedText out = file.out;
    for (JavaMember member : members) {
      if (!member.annotation().isEmpty()) {
        out.statement(member.annotation());
      }
      out.statement(member.privateField());
      out.gap();
    }
    out.add("private " + name + "() {}");
    for (JavaMember member : members) {
      out.gap();
      new Javadoc(member.comment()).print(out);
      if (member.isDeprecated()) {
        out.add("@" + file.name(Deprecated.class));
      }
      out.statement("public " + member.type() + "\t" + member.name() + "() {");
      out.body(() -> out.add("return " + member.access(file) + ";"));
    }
    String object = file.name(Object.class);
    file.override(
        "boolean equals(" + object + " other)",
        "return other instanceof " + name + " that && toMap().equals(that.toMap());");
    file.override("int hashCode()", "return toMap().hashCode();");
    String map = "%s<%s, %s>".formatted(file.name(Map.class), file.name(String.class), object);
    out.gap();
    out.add("@" + file.name(Override.class));
    out.block(
        "public " + file.name(String.class) + " toString()",
        () -> {
          out.add(map + " map = toMap();");
          members.stream()
              .filter(JavaMember::isRedacted)
              .forEach(
                  member ->
                      out.add(
                          "map.put(\"%s\", \"%s\");".formatted(member.name(), SafeText.REDACTED)));
          out.add("return \"" + name + "\" + map;");
        });
    toMap(map);
  }

  private void toMap(String type) {
    IndentedText out = file.out;
    out.gap();
    out.block(
        "private " + type + " toMap()",
        () -> {
          out.add(type + " map = new " + file.name(LinkedHashMap.class) + "<>();");
          members.forEach(
              member -> out.statement("map.put(\"%s\",\tthis.%1$s);".formatted(member.name())));
          out.add("return map;");
        });
  }
}
