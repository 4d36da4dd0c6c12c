package dev.tagwire.schema.internal.export;

import dev.tagwire.schema.internal.descriptor.Descriptors.FieldProto;
import dev.tagwire.schema.internal.descriptor.Descriptors.FileProto;
import dev.tagwire.schema.internal.descriptor.Descriptors.FileSet;
import dev.tagwire.schema.internal.descriptor.Descriptors.MessageProto;
import dev.tagwire.schema.internal.descriptor.ProtoNames;
import dev.tagwire.schema.internal.descriptor.StandardFiles;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Nests a catalog's declarations and puts them into files. */
final class FileLayout {
  private final TypeCatalog catalog;

  /** For each top-level declaration, the others that it uses. */
  private final Map<String, Set<String>> uses = new TreeMap<>();

  /** The same for the types in {@link GeneratedFiles}. */
  private final Map<String, Set<String>> usesGenerated = new TreeMap<>();

  private final Map<String, String> fileNames = new TreeMap<>();
  private final Map<String, FileDraft> drafts = new TreeMap<>();

  private FileLayout(TypeCatalog catalog) {
    this.catalog = catalog;
  }

  /** {@code root} is the message of the one class that the schema is made from, or null. */
  static FileSet of(TypeCatalog catalog, @Nullable String root) {
    FileLayout layout = new FileLayout(catalog);
    layout.findUses();
    layout.fileNames.putAll(FileNames.of(catalog, layout.uses));
    layout.draftFiles();
    catalog.check();
    layout.fill();
    return layout.finish(root);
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
    String top = catalog.topLevel(name);
    Set<String> used = uses.computeIfAbsent(top, key -> new TreeSet<>());
    for (String type : types.map(dotted -> dotted.substring(1)).toList()) {
      if (catalog.generated.fileOf(type) == null) {
        used.add(catalog.topLevel(type));
      } else {
        usesGenerated.computeIfAbsent(top, key -> new TreeSet<>()).add(type);
      }
    }
  }

  private void draftFiles() {
    fileNames.forEach(
        (name, path) -> draftOf(path).declare(name, catalog.stated.byDeclaration.get(name)));
    catalog
        .stated
        .byPath()
        .forEach(
            (path, annotations) -> {
              if (!catalog.generated.files.containsKey(path)) {
                annotations.forEach(draftOf(path)::state);
              }
            });
    for (FileDraft draft : List.copyOf(drafts.values())) {
      // No class is known for such a file, so an empty one stands in for it.
      draft.statedImports().stream()
          .filter(path -> !drafts.containsKey(path) && !catalog.generated.files.containsKey(path))
          .forEach(path -> draftOf(path).isStandIn = true);
    }
  }

  private FileDraft draftOf(String path) {
    return drafts.computeIfAbsent(path, key -> new FileDraft(catalog, key));
  }

  private FileProto fileOf(String name) {
    FileProto generated = catalog.generated.fileOf(name);
    return generated != null
        ? generated
        : draftOf(Objects.requireNonNull(fileNames.get(catalog.topLevel(name)))).file;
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
        (name, used) ->
            Stream.concat(used.stream(), usesGenerated.getOrDefault(name, Set.of()).stream())
                .forEach(other -> draftOf(fileOf(name).name).needed.add(fileOf(other).name)));
  }

  private <T> List<T> siblings(
      String name, Function<MessageProto, List<T>> nested, Function<FileProto, List<T>> topLevel) {
    MessageProto parent = catalog.messages.get(ProtoNames.scopeOf(name));
    return parent != null ? nested.apply(parent) : topLevel.apply(fileOf(name));
  }

  private FileSet finish(@Nullable String root) {
    Map<String, FileProto> files = new LinkedHashMap<>(catalog.generated.files);
    drafts.forEach((path, draft) -> files.put(path, draft.file));
    FileSet set = new FileSet();
    set.files.addAll(files.values());
    StatedOptions options = new StatedOptions(catalog, set, name -> fileOf(name).name);
    drafts.values().forEach(options::parse);
    catalog.check();
    drafts.values().forEach(FileDraft::addStatedImports);
    drafts.values().forEach(draft -> draft.addNeededImports(files));
    drafts.values().forEach(FileDraft::order);
    new SyntaxChooser(catalog, drafts.values(), this::fileOf).lowerAll();
    options.apply();
    if (!catalog.forText) {
      Set<FileProto> ordered = new LinkedHashSet<>();
      files.values().forEach(file -> addAfterImports(file, files, new HashSet<>(), ordered));
      set.files = new ArrayList<>(ordered);
    }
    catalog.check();
    Set<String> external = new HashSet<>();
    Set<String> generated = new HashSet<>();
    catalog
        .generated
        .files
        .keySet()
        .forEach(path -> (StandardFiles.includes(path) ? external : generated).add(path));
    drafts.values().stream()
        .filter(FileDraft::isExternal)
        .forEach(draft -> external.add(draft.file.name));
    set.java = catalog.java.collect(set, root, external, generated);
    return set;
  }

  private void addAfterImports(
      FileProto file,
      Map<String, FileProto> files,
      Set<FileProto> importers,
      Set<FileProto> ordered) {
    if (ordered.contains(file)) {
      return;
    }
    if (!importers.add(file)) {
      catalog.problem(
          file.name,
          "it imports a file that imports it in turn",
          "remove one of them from the imports in @ProtoFile, or declare its custom options in another file");
      return;
    }
    file.importStatements().stream()
        .flatMap(item -> Stream.ofNullable(files.get(item.path())))
        .forEach(imported -> addAfterImports(imported, files, importers, ordered));
    ordered.add(file);
  }
}
