package dev.tagwire.schema;

import dev.tagwire.schema.internal.Lines;
import java.util.List;

/**
 * Prints the methods that keep a record's collections and buffers apart from its readers and
 * copies. The constructor copies nothing, because every decode calls it.
 */
record JavaIsolation(JavaFile file, String name, List<JavaMember> members) {
  static final String DEEP_COPY_JAVADOC =
      "/** Returns a copy that shares no list, map or buffer with this one, at any depth. */";

  boolean canChange() {
    return members.stream().anyMatch(member -> member.copying().canChange());
  }

  void accessors() {
    for (JavaMember member : members) {
      if (member.copying().hasBuffers()) {
        file.override(member.declaration() + "()", "return " + member.access(file) + ";");
      }
    }
  }

  /** The body of {@code deepCopy()}. */
  void copyThroughConstructor() {
    Lines out = file.out;
    List<String> arguments =
        members.stream()
            .map(member -> member.copying().copied(file, "this." + member.name()))
            .toList();
    out.list(name + " copy = new " + name + "(", arguments, ");");
    members.forEach(member -> member.copying().copyElements(file, "copy." + member.name()));
    out.add("return copy;");
  }
}
