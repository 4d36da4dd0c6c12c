package dev.tagwire.schema.internal.export;

import dev.tagwire.schema.internal.descriptor.Declarations;
import dev.tagwire.schema.internal.descriptor.Descriptors.EnumProto;
import dev.tagwire.schema.internal.descriptor.Descriptors.FieldProto;
import dev.tagwire.schema.internal.descriptor.Descriptors.FileProto;
import dev.tagwire.schema.internal.descriptor.Descriptors.MessageProto;
import dev.tagwire.schema.internal.descriptor.ProtoNames;
import dev.tagwire.schema.internal.descriptor.StandardFiles;
import dev.tagwire.schema.internal.descriptor.WellKnown;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The files that go into a schema as they are: those of the classes that protobuf-java has
 * generated, and Google's standard files.
 */
final class GeneratedFiles {
  /** By their paths, each after its imports. */
  final Map<String, FileProto> files = new LinkedHashMap<>();

  private final Map<String, FileProto> byType = new HashMap<>();

  /**
   * Indexes the files, and takes the types that they declare out of the catalog. Only Google's own
   * may be in both.
   */
  void settleWith(TypeCatalog catalog) {
    addStandardFiles(catalog);
    for (FileProto file : files.values()) {
      Declarations.forEach(
          file,
          (name, declaration) -> {
            if (declaration instanceof MessageProto
                || declaration instanceof EnumProto
                || (declaration instanceof FieldProto field && !field.extendee.isEmpty())) {
              byType.put(name, file);
            }
          });
      // A generated class leaves out the JSON names that follow the usual rule.
      Stream.concat(file.extensions.stream(), file.messages.stream().flatMap(TypeCatalog::fields))
          .filter(field -> field.jsonName.isEmpty())
          .forEach(field -> field.jsonName = ProtoNames.jsonName(field.name));
    }
    byType.forEach(
        (name, file) -> {
          boolean isTwice = catalog.messages.containsKey(name) || catalog.enums.containsKey(name);
          catalog.messages.remove(name);
          catalog.enums.remove(name);
          catalog.extensions.remove(name);
          if (isTwice && !name.startsWith(WellKnown.PACKAGE + ".")) {
            catalog.problem(
                name,
                "it is also the name of a type in "
                    + file.name
                    + ", which protobuf-java has generated classes for",
                "remove that type from the file, or give yours another name with @ProtoName");
          }
        });
  }

  private void addStandardFiles(TypeCatalog catalog) {
    Set<String> own = new HashSet<>();
    catalog.stated.all.keySet().stream()
        .filter(file -> !file.external())
        .forEach(file -> own.add(file.value()));
    Stream<String> extended =
        catalog.extensions.values().stream()
            .map(field -> field.extendee.substring(1))
            .filter(name -> !catalog.messages.containsKey(name));
    Stream<String> declared =
        catalog.purpose != Purpose.EXPORT
            ? Stream.of()
            : Stream.concat(catalog.messages.keySet().stream(), catalog.enums.keySet().stream());
    Stream.concat(
            Stream.concat(extended, declared)
                .flatMap(name -> Stream.ofNullable(StandardFiles.declaring(name))),
            catalog.stated.all.keySet().stream()
                .flatMap(file -> Stream.of(file.imports()))
                .map(StatedFiles::importedPath))
        .distinct()
        .sorted()
        .forEach(path -> addStandardFile(path, own));
  }

  private void addStandardFile(String path, Set<String> own) {
    FileProto file =
        files.containsKey(path) || own.contains(path) ? null : StandardFiles.copyOf(path);
    if (file != null) {
      file.imports.forEach(imported -> addStandardFile(imported, own));
      files.put(path, file);
    }
  }

  @Nullable FileProto fileOf(String fullName) {
    return byType.get(fullName);
  }
}
