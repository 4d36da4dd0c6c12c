package dev.tagwire.schema.internal.javagen;

import java.util.List;

/**
 * Prints the methods that stop a record from sharing its collections and buffers with callers and
 * copies. The constructor does not copy the values that decoding passes to it.
 */
record JavaIsolation(JavaFile file, String name, List<JavaMember> members) {
  static final String DEEP_COPY_JAVADOC =
      "/** Returns a copy that shares no list, map or buffer with this one, at any depth. */";

  boolean canChange() {
    return members.stream().anyMatch(member -> member.copying().canChange());
  }

  /** Prints the constructor that makes the collections unmodifiable, if any are to be. */
  void constructor() {
    List<JavaMember> frozen =
        members.stream().filter(member -> member.copying().unmodifiable()).toList();
    if (!frozen.isEmpty()) {
      file.out.add("/** Copies any list or map that could change, and takes null as empty. */");
      file.out.block("public " + name, () -> frozen.forEach(this::freeze));
      file.out.gap();
    }
  }

  private void freeze(JavaMember member) {
    file.out.statement(member.name() + " =\t" + member.copying().frozen(file, member.name()) + ";");
  }

  void accessors() {
    for (JavaMember member : members) {
      if (member.copying().hasBuffers()) {
        file.override(member.declaration() + "()", "return " + member.access(file) + ";");
      }
    }
  }
}
