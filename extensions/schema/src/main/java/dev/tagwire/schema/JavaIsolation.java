package dev.tagwire.schema;

import dev.tagwire.schema.internal.Lines;
import java.util.List;

/** Prints the methods that keep a record's collections and buffers apart from anyone else's. */
record JavaIsolation(JavaFile file, String name, List<JavaMember> members) {
  static final String DEEP_COPY_JAVADOC =
      "/** Returns a copy that shares no list, map or buffer with this one, at any depth. */";

  boolean canChange() {
    return members.stream().anyMatch(member -> member.copying().canChange());
  }

  /** {@code public Order { lines = new ArrayList<>(lines); }} */
  void constructor() {
    List<JavaMember> taken =
        members.stream()
            .filter(member -> member.copying().isCollection() || member.copying().hasBuffers())
            .toList();
    if (taken.isEmpty()) {
      return;
    }
    file.out.block(
        "public " + name,
        () ->
            taken.forEach(
                member ->
                    file.out.statement(
                        "%s =\t%s;"
                            .formatted(
                                member.name(),
                                member.copying().takenIn(file, member.name(), "")))));
    file.out.gap();
  }

  void accessors() {
    for (JavaMember member : members) {
      if (member.copying().hasBuffers()) {
        file.override(member.declaration() + "()", "return " + member.access(file) + ";");
      }
    }
  }

  /** The body of {@code deepCopy()}. The constructor makes the new collections. */
  void copyThroughConstructor() {
    Lines out = file.out;
    List<String> arguments =
        members.stream()
            .map(
                member ->
                    member.copying().isCollection()
                        ? "this." + member.name()
                        : member.copying().copied(file, "this." + member.name()))
            .toList();
    out.list(name + " copy = new " + name + "(", arguments, ");");
    members.forEach(member -> member.copying().copyElements(file, "copy." + member.name()));
    out.add("return copy;");
  }
}
