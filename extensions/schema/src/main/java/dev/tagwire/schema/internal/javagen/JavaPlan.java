package dev.tagwire.schema.internal.javagen;

import dev.tagwire.schema.internal.descriptor.Declaration;
import dev.tagwire.schema.internal.descriptor.Descriptors.FieldProto;
import dev.tagwire.schema.internal.descriptor.Descriptors.FileProto;
import dev.tagwire.schema.internal.descriptor.Descriptors.MessageProto;
import dev.tagwire.schema.internal.descriptor.FieldKind;
import dev.tagwire.schema.internal.descriptor.LinkedEnum;
import dev.tagwire.schema.internal.descriptor.LinkedField;
import dev.tagwire.schema.internal.descriptor.LinkedMessage;
import dev.tagwire.schema.internal.descriptor.LinkedSchema;
import dev.tagwire.schema.internal.descriptor.LinkedService;
import dev.tagwire.schema.internal.descriptor.LinkedType;
import dev.tagwire.schema.internal.descriptor.ProtoNames;
import dev.tagwire.schema.internal.descriptor.WellKnown;
import dev.tagwire.schema.internal.javagen.ImportOptions.Flag;
import dev.tagwire.schema.wellknown.Any;
import dev.tagwire.schema.wellknown.Empty;
import dev.tagwire.schema.wellknown.FieldMask;
import dev.tagwire.schema.wellknown.ListValue;
import dev.tagwire.schema.wellknown.NullValue;
import dev.tagwire.schema.wellknown.Struct;
import dev.tagwire.schema.wellknown.Value;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Decides which types an import writes, and names all classes before any is printed. */
final class JavaPlan {
  final JavaMutability mutability;

  /** Whether lists and maps are unmodifiable. */
  final boolean immutable;

  final boolean asynchronous;
  final SourceFiles files;

  private final LinkedSchema types;
  private final boolean rawWellKnown;

  /**
   * Whether only well-known files were requested. Their types are then generated, and not mapped.
   */
  private final boolean onlyWellKnown;

  private final Map<String, JavaClass> classes = new HashMap<>();
  private final List<JavaClass> topLevel = new ArrayList<>();

  /**
   * The top-level classes by package and name, both in small letters, as some file systems see
   * them.
   */
  private final Map<String, Map<String, JavaClass>> folders = new HashMap<>();

  /** The same by a package's real name, which may be too long to convert for each look-up. */
  private final Map<String, Map<String, JavaClass>> folderOfPackage = new HashMap<>();

  private final Map<LinkedMessage, JavaMessage> messages = new HashMap<>();

  /** The class that represents a file, by the file's path. */
  private final Map<String, JavaClass> fileClasses = new HashMap<>();

  private final Map<String, List<LinkedMessage>> messagesByTop;

  /** The top-level types to write, and the files that get a class. */
  private final Set<String> written = new HashSet<>();

  /** The files with extensions of written messages, which are not represented yet. */
  private final Deque<FileProto> extending = new ArrayDeque<>();

  private final Set<FileProto> represented = new LinkedHashSet<>();

  JavaPlan(LinkedSchema schema, ImportOptions options) {
    this.types = schema;
    this.immutable = options.has(Flag.IMMUTABLE);
    this.asynchronous = options.has(Flag.ASYNCHRONOUS);
    this.rawWellKnown = options.has(Flag.RAW_WELL_KNOWN);
    this.messagesByTop =
        types.messages.values().stream()
            .collect(Collectors.groupingBy(type -> type.declaration.topLevelName()));
    Predicate<String> isAsked = path -> options.files().isEmpty() || options.files().contains(path);
    List<Declaration> asked = declarations().filter(type -> isAsked.test(type.file())).toList();
    this.onlyWellKnown = !asked.isEmpty() && asked.stream().allMatch(Declaration::isWellKnown);
    this.files = new SourceFiles(schema, options, onlyWellKnown);

    Deque<Runnable> open = new ArrayDeque<>();
    asked.stream()
        .filter(type -> onlyWellKnown || !type.isWellKnown())
        .forEach(type -> reach(type, open));
    run(open);
    // The packages depend only on the files with the types that were asked for.
    List<FileProto> ofTypes = filesOf(writtenTypes());
    ofTypes.forEach(file -> represent(file, open));
    files.all().stream()
        .filter(file -> isAsked.test(file.name))
        .forEach(file -> represent(file, open));
    for (run(open); !extending.isEmpty(); run(open)) {
      represent(extending.remove(), open);
    }
    JavaPackages packages =
        new JavaPackages(
            files.all(), ofTypes, main(ofTypes, options.files()), options.packageName());
    writtenTypes().stream()
        .sorted(Comparator.comparing(type -> !type.isTopLevel()))
        .forEach(type -> name(type, packages));
    represented.forEach(file -> name(file, packages));
    for (LinkedMessage type : types.messages.values()) {
      if (classes.containsKey(type.fullName())) {
        messages.put(type, new JavaMessage(this, type, classOf(type.fullName())));
      }
    }
    represented.forEach(this::planCustomOptions);
    this.mutability = new JavaMutability(this, messages.keySet());
  }

  private static void run(Deque<Runnable> open) {
    while (!open.isEmpty()) {
      open.remove().run();
    }
  }

  private List<Declaration> writtenTypes() {
    return declarations().filter(type -> written.contains(type.topLevelName())).toList();
  }

  private List<FileProto> filesOf(List<Declaration> declarations) {
    Set<String> paths = declarations.stream().map(Declaration::file).collect(Collectors.toSet());
    return files.all().stream().filter(file -> paths.contains(file.name)).toList();
  }

  /** The files that were asked for, or else those that no other one imports. */
  private static List<FileProto> main(List<FileProto> written, Set<String> asked) {
    Set<String> imported =
        written.stream().flatMap(file -> file.imports.stream()).collect(Collectors.toSet());
    return written.stream()
        .filter(file -> asked.isEmpty() ? !imported.contains(file.name) : asked.contains(file.name))
        .toList();
  }

  /** Returns all declarations, with each message before the types that are nested in it. */
  private Stream<Declaration> declarations() {
    return Stream.of(
            types.messages.values().stream()
                .filter(type -> !type.mapEntry)
                .map(type -> type.declaration),
            types.enums.values().stream().map(type -> type.declaration),
            types.services.values().stream().map(service -> service.declaration))
        .flatMap(kind -> kind);
  }

  /** Marks the top-level type around a declaration as written, and queues all that it uses. */
  private void reach(Declaration type, Deque<Runnable> open) {
    String top = type.topLevelName();
    if (!written.add(top)) {
      return;
    }
    for (LinkedMessage message : messagesByTop.getOrDefault(top, List.of())) {
      for (LinkedField field : message.fields()) {
        reach(field, open);
        if (field.isExtension()) {
          extending.add(files.find(message, field).file());
        }
      }
    }
    Stream.ofNullable(types.services.get(top))
        .flatMap(service -> service.methods().stream())
        .flatMap(method -> Stream.of(method.input().declaration, method.output().declaration))
        .filter(used -> libraryClass(used) == null)
        .forEach(used -> open.add(() -> reach(used, open)));
  }

  private void reach(LinkedField field, Deque<Runnable> open) {
    if (libraryClass(field) == null) {
      field.declaration().ifPresent(used -> open.add(() -> reach(used, open)));
    }
  }

  /** Gives a file a class if it needs one, and queues all that this class names. */
  private void represent(FileProto file, Deque<Runnable> open) {
    if (!files.needsClass(file) || !represented.add(file)) {
      return;
    }
    files.importedBy(file).forEach(imported -> open.add(() -> represent(imported, open)));
    files
        .extensionsIn(file)
        .forEach(
            (name, extension) -> {
              LinkedMessage extended = extendedBy(extension);
              if (!WellKnown.isInDescriptorFile(extended.fullName())) {
                reach(extended.declaration, open);
              }
              extended.field("[" + name + "]").ifPresent(field -> reach(field, open));
              types
                  .message(ProtoNames.scopeOf(name))
                  .ifPresent(scope -> reach(scope.declaration, open));
            });
  }

  LinkedMessage extendedBy(FieldProto extension) {
    return types.message(extension.extendee.substring(1)).orElseThrow();
  }

  /**
   * Gives a file's class a record for each kind of options that the file extends. That record has
   * only the extensions, so that Google's whole {@code descriptor.proto} need not be imported.
   */
  private void planCustomOptions(FileProto file) {
    Map<LinkedMessage, LinkedMessage> parts = new LinkedHashMap<>();
    files
        .extensionsIn(file)
        .forEach(
            (name, extension) -> {
              LinkedMessage whole = extendedBy(extension);
              if (WellKnown.isInDescriptorFile(whole.fullName())) {
                Declaration bare =
                    Declaration.bare(
                        whole.fullName(),
                        file.name,
                        WellKnown.PACKAGE,
                        "The custom options that this file adds to " + whole + ".");
                LinkedMessage part =
                    parts.computeIfAbsent(
                        whole, key -> new LinkedMessage(types, bare, new MessageProto()));
                whole.field("[" + name + "]").ifPresent(part::add);
              }
            });
    for (LinkedMessage part : parts.values()) {
      JavaClass owner =
          Objects.requireNonNull(classOf(file))
              .nest(JavaNames.type(part.declaration.name()), part, this);
      messages.put(part, new JavaMessage(this, part, owner));
    }
  }

  private void name(FileProto file, JavaPackages packages) {
    String base = file.name.replaceFirst(".*/", "").replaceFirst("\\.proto$", "");
    String stem = base.matches("[\\w.-]{1,100}") ? base.replaceAll("\\W", "_") : "schema";
    fileClasses.put(
        file.name, addTopLevel(packages.of(file), JavaNames.type(stem) + "Proto", file));
  }

  /** Returns the class that represents a file, or null if it has none. */
  @Nullable JavaClass classOf(FileProto file) {
    return fileClasses.get(file.name);
  }

  /** Returns the class that an import writes for a declaration, or null. */
  @Nullable JavaClass classIfWritten(String fullName) {
    return classes.get(fullName);
  }

  private void name(Declaration type, JavaPackages packages) {
    Object source =
        Stream.of(types.messages, types.enums, types.services)
            .<Object>flatMap(kind -> Stream.ofNullable(kind.get(type.fullName())))
            .findFirst()
            .orElseThrow();
    String wanted = JavaNames.type(type.name());
    if (!type.isTopLevel()) {
      classes.put(type.fullName(), classOf(type.scope()).nest(wanted, source, this));
      return;
    }
    classes.put(
        type.fullName(),
        addTopLevel(packages.of(files.find(type.fullName()).file()), wanted, source));
  }

  private JavaClass addTopLevel(String packageName, String wanted, Object source) {
    Map<String, JavaClass> folder = folderOf(packageName);
    String name =
        JavaNames.unique(
            wanted,
            topLevel.size(),
            candidate -> !folder.containsKey(candidate.toLowerCase(Locale.ROOT)));
    JavaClass named = new JavaClass(packageName, name, null, source);
    folder.put(name.toLowerCase(Locale.ROOT), named);
    topLevel.add(named);
    return named;
  }

  private Map<String, JavaClass> folderOf(String packageName) {
    return folderOfPackage.computeIfAbsent(
        packageName,
        name -> folders.computeIfAbsent(name.toLowerCase(Locale.ROOT), key -> new HashMap<>()));
  }

  /** Returns whether naming a class, or the first constant of an enum, causes a warning. */
  boolean isDeprecated(JavaClass type) {
    if (!(type.source instanceof LinkedType || type.source instanceof LinkedService)) {
      return false;
    }
    if (type.source instanceof LinkedService service) {
      return files.isDeprecated(files.find(service.fullName()));
    }
    LinkedType source = (LinkedType) type.source;
    return files.isDeprecated(files.find(source.fullName()))
        || (source instanceof LinkedEnum constants
            && files.isDeprecated(
                files.find(source.fullName(), constants.constants().keySet().iterator().next())));
  }

  Collection<JavaClass> topLevel() {
    return topLevel;
  }

  boolean writes(String packageName, String simpleName) {
    JavaClass found = folderOf(packageName).get(simpleName.toLowerCase(Locale.ROOT));
    return found != null && found.name.equals(simpleName);
  }

  JavaClass classOf(String fullName) {
    return Objects.requireNonNull(classes.get(fullName), fullName);
  }

  JavaMessage message(LinkedMessage type) {
    return Objects.requireNonNull(messages.get(type));
  }

  /** Returns the class of the JDK or of this module that represents a well-known type, or null. */
  @Nullable Class<?> libraryClass(Declaration type) {
    if (!type.isWellKnown() || onlyWellKnown) {
      return null;
    }
    return switch (type.name()) {
      case "Timestamp" -> rawWellKnown ? null : Instant.class;
      case "Duration" -> rawWellKnown ? null : Duration.class;
      default -> wellKnownClass(type.name());
    };
  }

  /**
   * Returns the library class for a field's type, or null. For a wrapper, that is its boxed type.
   */
  @Nullable Class<?> libraryClass(LinkedField field) {
    Declaration type = field.declaration().orElse(null);
    Class<?> anywhere = type == null ? null : libraryClass(type);
    if (type == null || anywhere != null || rawWellKnown || onlyWellKnown) {
      return anywhere;
    }
    // A field has only one type option, and WRAPPER selects the signed wrapper types.
    FieldKind wrapped = WellKnown.wrappedBy(type.fullName());
    boolean plain = wrapped != null && field.type() == FieldKind.MESSAGE && !needsAdapter(type);
    return plain ? Objects.requireNonNull(wrapped).valueClass() : null;
  }

  /**
   * Returns whether the type is an unsigned wrapper, which is generated as a record with an
   * adapter.
   */
  boolean needsAdapter(Declaration type) {
    FieldKind wrapped = WellKnown.wrappedBy(type.fullName());
    return !rawWellKnown
        && !onlyWellKnown
        && (wrapped == FieldKind.UINT32 || wrapped == FieldKind.UINT64);
  }

  /** The class that this module has for a simple name, or null. */
  private static @Nullable Class<?> wellKnownClass(String name) {
    return Stream.of(
            Any.class,
            Empty.class,
            FieldMask.class,
            Struct.class,
            Value.class,
            ListValue.class,
            NullValue.class)
        .filter(type -> type.getSimpleName().equals(name))
        .findFirst()
        .orElse(null);
  }
}
