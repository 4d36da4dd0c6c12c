package dev.tagwire.schema.internal.javagen;

import dev.tagwire.annotations.ProtoFile;
import dev.tagwire.schema.internal.descriptor.Declarations;
import dev.tagwire.schema.internal.descriptor.Descriptors;
import dev.tagwire.schema.internal.descriptor.Descriptors.FileProto;
import dev.tagwire.schema.internal.descriptor.IndentedText;
import dev.tagwire.schema.internal.descriptor.MemberOrder;
import dev.tagwire.schema.internal.descriptor.ProtoNames;
import dev.tagwire.schema.internal.descriptor.WellKnown;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Prints the class that represents a {@code .proto} file, from which an export gives that file
 * back.
 */
final class JavaFileClass {
  private JavaFileClass() {}

  static void print(JavaFile file, JavaClass owner, FileProto source) {
    SourceFiles files = file.plan.files;
    boolean isOwn = files.isOwn(source);
    List<String> classes =
        classesOf(file.plan, owner, source).stream()
            .map(type -> qualified(file, owner, type) + ".class")
            .toList();
    String syntax =
        source.hasEdition()
            ? Descriptors.EDITIONS.get(source.edition)
            : source.isProto3() ? "proto3" : "proto2";
    Map<String, List<String>> settings = new LinkedHashMap<>();
    settings.put("value", List.of(JavaNames.literal(source.name)));
    settings.put("external", isOwn ? List.of() : List.of("true"));
    settings.put("syntax", List.of(JavaNames.literal(String.valueOf(syntax))));
    boolean isEmpty = Declarations.membersOf(source).stream().allMatch(List::isEmpty);
    settings.put(
        "packageName", isEmpty ? List.of(JavaNames.literal(source.packageName)) : List.of());
    settings.put(
        "imports",
        literals(
            files.importsOf(source).stream()
                .map(item -> (item.kind() + " " + item.path()).strip())
                .toList()));
    settings.put("options", literals(isOwn ? files.statements(source) : List.of()));
    settings.put("classes", classes);
    settings.put("order", literals(isOwn ? MemberOrder.linesOf(source) : List.of()));
    settings.values().removeIf(List::isEmpty);

    new Javadoc("Describes " + source.name + " for an export. A program does not need this class.")
        .print(file.out);
    file.out.add("@" + file.name(ProtoFile.class) + "(");
    int left = settings.size();
    for (Map.Entry<String, List<String>> setting : settings.entrySet()) {
      print(file.out, setting.getKey(), setting.getValue(), --left == 0 ? ")" : ",");
    }
    file.suppressWarnings(owner);
    file.out.block(
        "public final class " + owner.name,
        () -> {
          file.out.add("private " + owner.name + "() {}");
          owner.nested.forEach(file::type);
        });
  }

  /** The members of a class are not in scope in its own annotation. */
  private static String qualified(JavaFile file, JavaClass owner, JavaClass type) {
    return owner.equals(type.outer) ? owner.name + "." + type.name : file.name(type);
  }

  private static List<String> literals(List<String> texts) {
    return texts.stream().map(JavaNames::literal).toList();
  }

  private static void print(IndentedText out, String name, List<String> items, String end) {
    if (items.size() == 1) {
      out.add("    " + name + " = " + items.get(0) + end);
    } else {
      out.add("    " + name + " = {");
      items.forEach(item -> out.add("      " + item + ","));
      out.add("    }" + end);
    }
  }

  private static Set<JavaClass> classesOf(JavaPlan plan, JavaClass owner, FileProto source) {
    List<String> names = new ArrayList<>();
    if (plan.files.isOwn(source)) {
      names.addAll(plan.files.namesIn(source));
    }
    plan.files
        .extensionsIn(source)
        .forEach(
            (name, extension) -> {
              names.add(ProtoNames.scopeOf(name));
              if (!WellKnown.isInDescriptorFile(extension.extendee.substring(1))) {
                names.add(extension.extendee.substring(1));
              }
            });
    Set<JavaClass> classes = new LinkedHashSet<>();
    names.forEach(name -> Stream.ofNullable(plan.classIfWritten(name)).forEach(classes::add));
    classes.addAll(owner.nested);
    plan.files
        .importedBy(source)
        .flatMap(imported -> Stream.ofNullable(plan.classOf(imported)))
        .forEach(classes::add);
    return classes;
  }
}
