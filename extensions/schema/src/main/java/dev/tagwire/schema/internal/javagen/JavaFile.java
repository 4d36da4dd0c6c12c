package dev.tagwire.schema.internal.javagen;

import dev.tagwire.annotations.ProtoName;
import dev.tagwire.annotations.Reserved;
import dev.tagwire.internal.model.SchemaLabels;
import dev.tagwire.schema.internal.descriptor.Declaration;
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
    String head = top.packageName.isEmpty() ? "" : "package " + top.packageName + ";\n\n";
    String imports =
        file.imports.stream().map(name -> "import " + name + ";\n").collect(Collectors.joining());
    return head + imports + (imports.isEmpty() ? "" : "\n") + file.out;
  }

  /** Prints a class if it stands for a message, an enum or a service. */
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
    }
    current = around;
  }

  String name(Class<?> library) {
    return name(new JavaClass(library.getPackageName(), library.getSimpleName(), null, null));
  }

  /** The shortest name that is sure to mean {@code type} in the class that is being printed. */
  String name(JavaClass type) {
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
    if (type.outer != null
        ? !type.name.equals(declaration.name())
        : !type.qualifiedName().equals(declaration.fullName())) {
      String full = (declaration.packageName().isEmpty() ? "." : "") + declaration.fullName();
      out.add(
          "@%s(\"%s\")"
              .formatted(name(ProtoName.class), type.outer != null ? declaration.name() : full));
    }
    List<String> tags = new ArrayList<>();
    List<String> ranges = new ArrayList<>();
    for (SchemaLabels.Range range : declaration.reserved().ranges) {
      String text = ProtoNames.range(range.first(), range.last(), highestNumber);
      (range.first() == range.last() ? tags : ranges)
          .add(range.first() == range.last() ? text : JavaNames.literal(text));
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
