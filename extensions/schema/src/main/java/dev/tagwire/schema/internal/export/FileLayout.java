package dev.tagwire.schema.internal.export;

import dev.tagwire.internal.model.SchemaModels;
import dev.tagwire.schema.internal.descriptor.Descriptors.FieldProto;
import dev.tagwire.schema.internal.descriptor.Descriptors.FileProto;
import dev.tagwire.schema.internal.descriptor.Descriptors.FileSet;
import dev.tagwire.schema.internal.descriptor.Descriptors.MessageProto;
import dev.tagwire.schema.internal.descriptor.ProtoNames;
import dev.tagwire.schema.internal.descriptor.WellKnown;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Nests a catalog's declarations and puts them into files. Normally each package gets one file.
 * Packages that use each other get smaller files, because imports must not form a cycle.
 */
final class FileLayout {
  private final TypeCatalog catalog;

  /** For each top-level declaration, the others that it uses. */
  private final Map<String, Set<String>> uses = new TreeMap<>();

  /** The same for the types of classes that protobuf-java has generated. */
  private final Map<String, Set<String>> usesGenerated = new TreeMap<>();

  private final Map<String, String> fileNames = new TreeMap<>();
  private final Map<String, FileProto> files = new TreeMap<>();

  private FileLayout(TypeCatalog catalog) {
    this.catalog = catalog;
  }

  static FileSet of(TypeCatalog catalog) {
    FileLayout layout = new FileLayout(catalog);
    layout.findUses();
    layout.nameFiles();
    catalog.check();
    layout.fill();
    FileSet set = new FileSet();
    set.files.addAll(catalog.generated.files.values());
    set.files.addAll(catalog.forText ? layout.files.values() : layout.inOrderOfImports());
    return set;
  }

  private String top(String name) {
    String scope = ProtoNames.scopeOf(name);
    return catalog.messages.containsKey(scope) ? top(scope) : name;
  }

  private void findUses() {
    catalog.enums.keySet().forEach(name -> use(name, Stream.of()));
    catalog.messages.forEach(
        (name, message) -> use(name, TypeCatalog.fields(message).flatMap(FileLayout::types)));
    catalog.extensions.forEach((name, extension) -> use(name, types(extension)));
    catalog.services.forEach(
        (name, service) ->
            use(
                name,
                service.methods.stream().flatMap(call -> Stream.of(call.input, call.output))));
  }

  private static Stream<String> types(FieldProto field) {
    return Stream.of(field.typeName, field.extendee).filter(type -> !type.isEmpty());
  }

  private void use(String name, Stream<String> types) {
    Set<String> used = uses.computeIfAbsent(top(name), top -> new TreeSet<>());
    types
        .map(type -> type.substring(1))
        .forEach(
            type -> {
              if (catalog.generated.fileOf(type) == null) {
                used.add(top(type));
              } else {
                usesGenerated.computeIfAbsent(top(name), top -> new TreeSet<>()).add(type);
              }
            });
  }

  private void nameFiles() {
    Map<String, Set<String>> imports = new TreeMap<>();
    uses.forEach(
        (name, used) ->
            used.stream()
                .map(FileLayout::usualFile)
                .filter(file -> !file.equals(usualFile(name)))
                .forEach(imports.computeIfAbsent(usualFile(name), f -> new TreeSet<>())::add));
    for (String name : uses.keySet()) {
      String usual = usualFile(name);
      String path = reached(imports, usual).contains(usual) ? ownFile(name) : usual;
      fileNames.put(
          name,
          catalog.generated.files.containsKey(path)
              ? path.replace(".proto", "_classes.proto")
              : path);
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

  private FileProto fileOf(String name) {
    FileProto generated = catalog.generated.fileOf(name);
    if (generated != null) {
      return generated;
    }
    return files.computeIfAbsent(
        Objects.requireNonNull(fileNames.get(top(name))),
        path -> {
          FileProto file = new FileProto();
          file.name = path;
          file.packageName = ProtoNames.scopeOf(top(name));
          return file;
        });
  }

  private void fill() {
    // Insert at the front, in reverse order, because protoc lists map entries after nested
    // messages.
    for (String name : new TreeSet<>(catalog.messages.keySet()).descendingSet()) {
      siblings(name, parent -> parent.messages, file -> file.messages)
          .add(0, Objects.requireNonNull(catalog.messages.get(name)));
    }
    catalog.enums.forEach(
        (name, type) -> siblings(name, parent -> parent.enums, file -> file.enums).add(type));
    catalog.extensions.forEach(
        (name, field) ->
            siblings(name, parent -> parent.extensions, file -> file.extensions).add(field));
    catalog.services.forEach((name, service) -> fileOf(name).services.add(service));
    uses.forEach(
        (name, used) -> {
          FileProto file = fileOf(name);
          file.imports =
              Stream.concat(
                      file.imports.stream(),
                      Stream.concat(
                              used.stream(), usesGenerated.getOrDefault(name, Set.of()).stream())
                          .map(other -> fileOf(other).name))
                  .filter(path -> !path.equals(file.name))
                  .distinct()
                  .sorted()
                  .toList();
        });
    SyntaxChooser syntax = new SyntaxChooser(catalog, files.values(), this::fileOf);
    files.values().forEach(syntax::lower);
  }

  private <T> List<T> siblings(
      String name, Function<MessageProto, List<T>> nested, Function<FileProto, List<T>> topLevel) {
    MessageProto parent = catalog.messages.get(ProtoNames.scopeOf(name));
    return parent != null ? nested.apply(parent) : topLevel.apply(fileOf(name));
  }

  private Set<FileProto> inOrderOfImports() {
    Set<FileProto> ordered = new LinkedHashSet<>();
    files.values().forEach(file -> addAfterImports(file, ordered));
    return ordered;
  }

  private void addAfterImports(FileProto file, Set<FileProto> ordered) {
    if (!ordered.contains(file)) {
      file.imports.stream()
          .filter(files::containsKey)
          .forEach(path -> addAfterImports(Objects.requireNonNull(files.get(path)), ordered));
      ordered.add(file);
    }
  }
}
