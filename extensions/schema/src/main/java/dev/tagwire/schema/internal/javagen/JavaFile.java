package dev.tagwire.schema.internal.javagen;

import dev.tagwire.annotations.DeclaredIn;
import dev.tagwire.annotations.ProtoFile;
import dev.tagwire.annotations.ProtoName;
import dev.tagwire.annotations.ProtoOption;
import dev.tagwire.annotations.Reserved;
import dev.tagwire.internal.model.SchemaLabels;
import dev.tagwire.schema.internal.descriptor.Declaration;
import dev.tagwire.schema.internal.descriptor.Descriptors.FieldProto;
import dev.tagwire.schema.internal.descriptor.Descriptors.FileProto;
import dev.tagwire.schema.internal.descriptor.IndentedText;
import dev.tagwire.schema.internal.descriptor.LinkedEnum;
import dev.tagwire.schema.internal.descriptor.LinkedMessage;
import dev.tagwire.schema.internal.descriptor.LinkedService;
import dev.tagwire.schema.internal.descriptor.ProtoNames;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;

/**
 * One source file of an import, with its text and the classes that it can refer to by simple name.
 */
final class JavaFile {
  final JavaPlan plan;
  final IndentedText out = new IndentedText();
  private final JavaClass top;

  /** How many of its own classes have each simple name. */
  private final Map<String, Long> declared;

  /** For each simple name of another file's class, the class that it means here. */
  private final Map<String, String> meanings = new HashMap<>();

  private final SortedSet<String> imports = new TreeSet<>();
  private JavaClass current;

  /** Whether a compiler would warn about something deprecated, such as a class of another file. */
  private boolean usesDeprecated;

  private JavaFile(JavaPlan plan, JavaClass top) {
    this.plan = plan;
    this.top = top;
    this.current = top;
    this.declared =
        top.tree().collect(Collectors.groupingBy(type -> type.name, Collectors.counting()));
  }

  static String print(JavaPlan plan, JavaClass top) {
    JavaFile file = new JavaFile(plan, top);
    file.type(top);
    if (file.usesDeprecated) {
      // The annotation for that comes before the code that shows the need for it.
      file = new JavaFile(plan, top);
      file.usesDeprecated = true;
      file.type(top);
    }
    String head = top.packageName.isEmpty() ? "" : "package " + top.packageName + ";\n\n";
    String imports =
        file.imports.stream().map(name -> "import " + name + ";\n").collect(Collectors.joining());
    return head + imports + (imports.isEmpty() ? "" : "\n") + file.out;
  }

  /** Prints a class if it stands for a message, an enum, a service or a file. */
  void type(JavaClass type) {
    JavaClass around = current;
    current = type;
    out.gap();
    if (type.source instanceof LinkedMessage message) {
      new JavaRecord(this, plan.message(message)).print();
    } else if (type.source instanceof LinkedEnum enumType) {
      JavaEnum.print(this, type, enumType);
    } else if (type.source instanceof LinkedService service) {
      JavaService.print(this, type, service);
    } else if (type.source instanceof FileProto source) {
      JavaFileClass.print(this, type, source);
    }
    current = around;
  }

  String name(Class<?> library) {
    return name(new JavaClass(library.getPackageName(), library.getSimpleName(), null, null));
  }

  /** The shortest name that is sure to mean {@code type} in the class that is being printed. */
  String name(JavaClass type) {
    usesDeprecated |= type.enclosing().noneMatch(top::equals) && plan.isDeprecated(type);
    JavaClass outer = type.outer;
    if (outer != null) {
      boolean inScope =
          current.enclosing().anyMatch(outer::equals) && declared.getOrDefault(type.name, 0L) == 1;
      return inScope ? type.name : name(outer) + "." + type.name;
    }
    if (type.equals(top)) {
      return type.name;
    }
    String qualified = type.qualifiedName();
    boolean neighbour = type.packageName.equals(top.packageName);
    boolean hidden =
        declared.containsKey(type.name) || (!neighbour && plan.writes(top.packageName, type.name));
    if (hidden || !meanings.computeIfAbsent(type.name, name -> qualified).equals(qualified)) {
      return qualified;
    }
    if (!neighbour && !type.packageName.equals("java.lang")) {
      imports.add(qualified);
    }
    return type.name;
  }

  /** The annotations that all declarations share. */
  void annotate(JavaClass type, Declaration declaration, int highestNumber) {
    boolean isNested =
        !declaration.isTopLevel()
            && type.outer != null
            && !(type.outer.source instanceof FileProto);
    if (isNested
        ? !type.name.equals(declaration.name())
        : !type.qualifiedName().equals(declaration.fullName())) {
      String full = (declaration.packageName().isEmpty() ? "." : "") + declaration.fullName();
      out.add("@%s(\"%s\")".formatted(name(ProtoName.class), isNested ? declaration.name() : full));
    }
    if (type.outer == null) {
      JavaClass home = plan.classOf(plan.files.find(declaration.fullName()).file());
      out.statement(
          home != null
              ? declaredIn(home)
              : "@%s(value = %s, external = true)"
                  .formatted(name(ProtoFile.class), JavaNames.literal(declaration.file())));
    }
    if (type.outer == null || isNested) {
      optionsOf(plan.files.find(declaration.fullName())).forEach(out::statement);
    }
    suppressWarnings(type);
    List<String> tags = new ArrayList<>();
    List<String> ranges = new ArrayList<>();
    for (SchemaLabels.Range range : declaration.reserved().ranges) {
      String text = ProtoNames.range(range.first(), range.last(), highestNumber);
      // An export lists the tags before the ranges, so a later tag keeps its place as a range.
      if (range.first() == range.last() && ranges.isEmpty()) {
        tags.add(text);
      } else {
        ranges.add(JavaNames.literal(text));
      }
    }
    List<String> options = new ArrayList<>();
    addArray(options, "tags", tags);
    addArray(options, "ranges", ranges);
    addArray(
        options, "names", declaration.reservedNames().stream().map(JavaNames::literal).toList());
    if (!options.isEmpty()) {
      out.list("@" + name(Reserved.class) + "(", options, ")");
    }
  }

  void suppressWarnings(JavaClass type) {
    if (type.outer == null && usesDeprecated) {
      out.add("@" + name(SuppressWarnings.class) + "(\"deprecation\")");
    }
  }

  String declaredIn(JavaClass home) {
    return "@" + name(DeclaredIn.class) + "(" + name(home) + ".class)";
  }

  /** Returns the annotations that stand for the options of a declaration. */
  List<String> optionsOf(SourceFiles.Source source) {
    List<String> annotations = new ArrayList<>();
    if (plan.files.isDeprecated(source)) {
      annotations.add("@" + name(Deprecated.class));
      // A compiler warns that the annotation has no effect on the parameter that it makes of a
      // component.
      usesDeprecated |= source.proto() instanceof FieldProto;
    }
    List<String> options = plan.files.optionsOf(source);
    if (options != null) {
      String items = options.stream().map(JavaNames::literal).collect(Collectors.joining(", "));
      annotations.add(
          "@%s(%s)"
              .formatted(name(ProtoOption.class), options.size() == 1 ? items : "{" + items + "}"));
    }
    return annotations;
  }

  void printOptions(String owner, String member) {
    optionsOf(plan.files.find(owner, member)).forEach(out::statement);
  }

  void override(String signature, String statement) {
    out.gap();
    out.add("@" + name(Override.class));
    out.block("public " + signature, () -> out.add(statement));
  }

  static void addArray(List<String> options, String option, List<String> items) {
    String joined = String.join(", ", items);
    if (!items.isEmpty()) {
      options.add(option + " = " + (items.size() == 1 ? joined : "{" + joined + "}"));
    }
  }
}
