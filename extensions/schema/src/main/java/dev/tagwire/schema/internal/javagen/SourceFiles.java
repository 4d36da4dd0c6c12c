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
import dev.tagwire.schema.internal.descriptor.ProtoNames;
import dev.tagwire.schema.internal.descriptor.StandardFiles;
import dev.tagwire.schema.internal.descriptor.WellKnown;
import dev.tagwire.schema.internal.options.OptionText;
import java.util.ArrayList;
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
  /** The descriptor of a declaration, and the file that declares it. */
  record Source(FileProto file, Named proto) {}

  private final Map<String, FileProto> byPath = new LinkedHashMap<>();
  private final Set<String> own = new HashSet<>();

  /** The types, services and extensions by their full names. */
  private final Map<String, Source> declarations = new HashMap<>();

  /**
   * The fields, oneofs, constants and methods, by the full name of their owner and then by their
   * simple name. Their full names are never built, because each would copy the owner's long name.
   */
  private final Map<String, Map<String, Named>> members = new HashMap<>();

  private final Map<String, List<String>> namesByPath = new HashMap<>();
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
      namesByPath.put(file.name, new ArrayList<>());
      extensionsByPath.put(file.name, new LinkedHashMap<>());
      index(file, file.packageName, file);
    }
  }

  private void index(FileProto file, String scope, Named parent) {
    for (List<? extends Named> kind : Declarations.membersOf(parent)) {
      for (Named member : kind) {
        boolean isExtension = member instanceof FieldProto field && !field.extendee.isEmpty();
        // A type or a service has lists for its members, even if those lists are empty.
        boolean isTypeOrService = !Declarations.membersOf(member).isEmpty();
        if (!isExtension && !isTypeOrService) {
          members.computeIfAbsent(scope, owner -> new HashMap<>(2)).put(member.name, member);
          continue;
        }
        String name = ProtoNames.join(scope, member.name);
        declarations.put(name, new Source(file, member));
        namesIn(file).add(name);
        if (member instanceof FieldProto extension) {
          extensionsIn(file).put(name, extension);
        }
        index(file, name, member);
      }
    }
  }

  Collection<FileProto> all() {
    return byPath.values();
  }

  boolean isOwn(FileProto file) {
    return own.contains(file.name);
  }

  /** Returns the full names of a file's types, services and extensions, at any depth. */
  List<String> namesIn(FileProto file) {
    return Objects.requireNonNull(namesByPath.get(file.name));
  }

  /** Finds a type, a service or an extension. */
  Source find(String fullName) {
    return Objects.requireNonNull(declarations.get(fullName), fullName);
  }

  /** Finds a field, a {@code oneof}, a constant or a method. */
  Source find(String owner, String name) {
    Named member = members.getOrDefault(owner, Map.of()).get(name);
    return new Source(find(owner).file(), Objects.requireNonNull(member, name));
  }

  Source find(LinkedMessage owner, LinkedField field) {
    return field.isExtension()
        ? find(field.name().substring(1, field.name().length() - 1))
        : find(owner.fullName(), field.name());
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

  boolean isDeprecated(Source source) {
    return statements(source.proto()).contains(OptionText.DEPRECATED);
  }

  List<String> statements(Named declaration) {
    return optionText.print(declaration, name -> name);
  }

  /**
   * Returns the options of a declaration that nothing else in the Java source stands for. It
   * returns null if there is nothing to state.
   */
  @Nullable List<String> optionsOf(Source source) {
    FileProto file = source.file();
    Named declaration = source.proto();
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
