package dev.tagwire.schema.internal.export;

import dev.tagwire.annotations.ProtoFile;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The files that {@code @ProtoFile} describes, and the declarations that belong to them. */
final class StatedFiles {
  /** Each annotation that was met, with the class or the package that has it. */
  final Map<ProtoFile, String> all = new LinkedHashMap<>();

  /** By the full name of a top-level type, a service or an extension. */
  final Map<String, ProtoFile> byDeclaration = new HashMap<>();

  /** Returns the file of a declaration at any depth, or null. */
  @Nullable ProtoFile of(String fullName, TypeCatalog catalog) {
    return byDeclaration.get(catalog.topLevel(fullName));
  }

  /** Returns the annotations that give a path, by that path. */
  Map<String, List<ProtoFile>> byPath() {
    return all.keySet().stream()
        .filter(file -> !file.value().isEmpty())
        .collect(Collectors.groupingBy(ProtoFile::value, TreeMap::new, Collectors.toList()));
  }

  /** Returns the path in an item of {@link ProtoFile#imports}. */
  static String importedPath(String item) {
    return item.replaceFirst("^(public|weak|option) ", "");
  }
}
