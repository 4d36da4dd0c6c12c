package dev.tagwire.schema.internal.export;

import dev.tagwire.annotations.ProtoFile;
import dev.tagwire.internal.model.SchemaModels;
import dev.tagwire.schema.internal.descriptor.ProtoNames;
import dev.tagwire.schema.internal.descriptor.WellKnown;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.UnaryOperator;

/**
 * Chooses the file for each top-level declaration. Unless an annotation names one, each package
 * gets one file. Packages that use each other get smaller files, because imports must not form a
 * cycle.
 */
final class FileNames {
  private final TypeCatalog catalog;
  private final Map<String, Set<String>> uses;
  private final Map<String, String> statedPaths = new HashMap<>();

  private FileNames(TypeCatalog catalog, Map<String, Set<String>> uses) {
    this.catalog = catalog;
    this.uses = uses;
  }

  /** {@code uses} has, for each top-level declaration, the others that it uses. */
  static Map<String, String> of(TypeCatalog catalog, Map<String, Set<String>> uses) {
    return new FileNames(catalog, uses).choose();
  }

  private Map<String, String> choose() {
    for (String name : uses.keySet()) {
      ProtoFile file = catalog.stated.byDeclaration.get(name);
      if (file != null && !file.value().isEmpty()) {
        statePath(name, file.value());
      }
    }
    Map<String, Set<String>> imports =
        importsOf(name -> statedPaths.getOrDefault(name, usualFile(name)));
    Set<String> taken = new HashSet<>(catalog.generated.files.keySet());
    taken.addAll(catalog.stated.byPath().keySet());
    Map<String, String> paths = new TreeMap<>(statedPaths);
    for (String name : uses.keySet()) {
      if (!paths.containsKey(name)) {
        String usual = usualFile(name);
        String path = reached(imports, usual).contains(usual) ? ownFile(name) : usual;
        paths.put(name, taken.contains(path) ? path.replace(".proto", "_classes.proto") : path);
      }
    }
    checkStated(importsOf(name -> Objects.requireNonNull(paths.get(name))));
    return paths;
  }

  /**
   * A wrapper has no class that could name a file, so it stays with the first type that needs it.
   */
  private void statePath(String name, String path) {
    if (statedPaths.putIfAbsent(name, path) == null) {
      uses.getOrDefault(name, Set.of()).stream()
          .filter(catalog.wrappers::contains)
          .forEach(wrapper -> statePath(wrapper, path));
    }
  }

  private Map<String, Set<String>> importsOf(UnaryOperator<String> pathOf) {
    Map<String, Set<String>> imports = new TreeMap<>();
    uses.forEach(
        (name, used) -> {
          String own = pathOf.apply(name);
          used.stream()
              .map(pathOf)
              .filter(path -> !path.equals(own))
              .forEach(imports.computeIfAbsent(own, path -> new TreeSet<>())::add);
        });
    return imports;
  }

  private void checkStated(Map<String, Set<String>> imports) {
    for (String path : new TreeSet<>(statedPaths.values())) {
      if (reached(imports, path).contains(path)) {
        catalog.problem(
            path,
            "its types use those of another file, and that file's types use them in turn, but imports must not form a cycle",
            "put the types that use each other into one file, with @DeclaredIn or @ProtoFile");
      }
      if (catalog.generated.files.containsKey(path)) {
        catalog.problem(
            path,
            "@ProtoFile gives it types that the real file of that name, from protobuf-java, lacks",
            "put those types into another file");
      }
    }
  }

  private static String usualFile(String name) {
    String scope = ProtoNames.scopeOf(name);
    if (scope.equals(WellKnown.PACKAGE)) {
      return WellKnown.homeOf(name);
    }
    return path(
        scope,
        scope.isEmpty()
            ? "messages"
            : ProtoNames.simpleName(scope.replaceFirst("\\.v\\d\\w*$", "")));
  }

  private static String path(String packageName, String stem) {
    return ProtoNames.join(packageName, stem).replace('.', '/') + ".proto";
  }

  /**
   * Returns the file for a declaration whose package is split. Declarations that refer to each
   * other share a file, which is named after the first of them.
   */
  private String ownFile(String name) {
    String first = name;
    for (String other : reached(uses, name)) {
      if (other.compareTo(first) < 0 && reached(uses, other).contains(name)) {
        first = other;
      }
    }
    if (!ProtoNames.scopeOf(first).equals(ProtoNames.scopeOf(name)) && !catalog.forText) {
      catalog.problem(
          name,
          "it and " + first + " refer to each other, which Protobuf allows only within one package",
          "put them in the same package with @ProtoName");
    }
    return path(ProtoNames.scopeOf(name), SchemaModels.snakeCase(ProtoNames.simpleName(first)));
  }

  private static Set<String> reached(Map<String, Set<String>> graph, String from) {
    Set<String> reached = new TreeSet<>();
    for (Deque<String> open = new ArrayDeque<>(List.of(from)); !open.isEmpty(); ) {
      graph.getOrDefault(open.remove(), Set.of()).stream().filter(reached::add).forEach(open::add);
    }
    return reached;
  }
}
