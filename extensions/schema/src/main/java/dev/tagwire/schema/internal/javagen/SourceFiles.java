package dev.tagwire.schema.internal.javagen;

import dev.tagwire.schema.internal.descriptor.Declarations;
import dev.tagwire.schema.internal.descriptor.Descriptors;
import dev.tagwire.schema.internal.descriptor.Descriptors.FieldProto;
import dev.tagwire.schema.internal.descriptor.Descriptors.FileProto;
import dev.tagwire.schema.internal.descriptor.Descriptors.MethodProto;
import dev.tagwire.schema.internal.descriptor.Descriptors.Named;
import dev.tagwire.schema.internal.descriptor.LinkedField;
import dev.tagwire.schema.internal.descriptor.LinkedMessage;
import dev.tagwire.schema.internal.descriptor.LinkedSchema;
import dev.tagwire.schema.internal.descriptor.StandardFiles;
import dev.tagwire.schema.internal.descriptor.WellKnown;
import dev.tagwire.schema.internal.options.OptionText;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The {@code .proto} files of an import. An <em>own</em> file is one that an export gives back. It
 * gets a class that represents it, and so does any other file that an export must know more about
 * than its path.
 */
final class SourceFiles {
  private final Map<String, FileProto> byPath = new LinkedHashMap<>();
  private final Set<String> own = new HashSet<>();
  private final Map<String, Named> declarations = new HashMap<>();
  private final Map<String, FileProto> homes = new HashMap<>();
  private final Map<String, Map<String, FieldProto>> extensionsByPath = new HashMap<>();
  private final OptionText optionText;

  SourceFiles(LinkedSchema schema, ImportOptions options, boolean onlyWellKnown) {
    this.optionText = new OptionText(schema);
    for (FileProto file : schema.files.files) {
      byPath.put(file.name, file);
      boolean isAsked =
          options.files().isEmpty()
              ? onlyWellKnown || !StandardFiles.includes(file.name)
              : options.files().contains(file.name)
                  && (onlyWellKnown || !WellKnown.isFile(file.name));
      if (isAsked && !options.externalFiles().contains(file.name)) {
        own.add(file.name);
      }
      Map<String, FieldProto> extensions = new LinkedHashMap<>();
      extensionsByPath.put(file.name, extensions);
      Declarations.forEach(
          file,
          (name, declaration) -> {
            declarations.put(name, declaration);
            homes.put(name, file);
            if (declaration instanceof FieldProto field && !field.extendee.isEmpty()) {
              extensions.put(name, field);
            }
          });
    }
  }

  Collection<FileProto> all() {
    return byPath.values();
  }

  boolean isOwn(FileProto file) {
    return own.contains(file.name);
  }

  FileProto homeOf(String fullName) {
    return Objects.requireNonNull(homes.get(fullName), fullName);
  }

  Named declaration(String fullName) {
    return Objects.requireNonNull(declarations.get(fullName), fullName);
  }

  /** Returns the full name of a field or an extension. */
  static String nameOf(LinkedMessage owner, LinkedField field) {
    return field.isExtension()
        ? field.name().substring(1, field.name().length() - 1)
        : owner.fullName() + "." + field.name();
  }

  boolean needsClass(FileProto file) {
    return isOwn(file)
        || (!StandardFiles.includes(file.name)
            && (!file.publicImports.isEmpty() || !extensionsIn(file).isEmpty()));
  }

  /** Returns the extensions that a file declares at any depth, by their full names. */
  Map<String, FieldProto> extensionsIn(FileProto file) {
    return Objects.requireNonNull(extensionsByPath.get(file.name));
  }

  /**
   * Returns the imports that an export must repeat. Of another owner's file, only the public ones
   * matter.
   */
  List<FileProto.Import> importsOf(FileProto file) {
    return file.importStatements().stream()
        .filter(item -> isOwn(file) || item.kind().equals("public"))
        .toList();
  }

  Stream<FileProto> importedBy(FileProto file) {
    return importsOf(file).stream().flatMap(item -> Stream.ofNullable(byPath.get(item.path())));
  }

  boolean isDeprecated(String fullName) {
    return statements(declaration(fullName)).contains(OptionText.DEPRECATED);
  }

  List<String> statements(Named declaration) {
    return optionText.print(declaration, name -> name);
  }

  /**
   * Returns the options of a declaration that nothing else in the Java source stands for. It
   * returns null if there is nothing to state.
   */
  @Nullable List<String> optionsOf(String fullName) {
    FileProto file = homeOf(fullName);
    Named declaration = declaration(fullName);
    if (!isOwn(file)) {
      return null;
    }
    // Only a setting that differs from the default of its syntax follows from the Java field.
    boolean mayBePacked =
        declaration instanceof FieldProto field && field.label == Descriptors.REPEATED;
    String impliedPacking = "packed = " + !file.isProto3();
    List<String> options =
        statements(declaration).stream()
            .filter(
                option ->
                    !option.equals(impliedPacking) && (mayBePacked || !option.startsWith("packed")))
            .filter(
                option ->
                    !option.matches(
                        "(deprecated|debug_redact|message_set_wire_format) = true|(allow_alias|features\\.(field_presence|repeated_field_encoding|message_encoding)) = .*"))
            .toList();
    boolean hasEmptyBlock =
        declaration instanceof MethodProto method
            && method.options != null
            && statements(method).isEmpty();
    return options.isEmpty() && !hasEmptyBlock ? null : options;
  }
}
