package dev.tagwire.schema.internal.javagen;

import dev.tagwire.schema.internal.descriptor.Declaration;
import dev.tagwire.schema.internal.descriptor.Descriptors.FileProto;
import dev.tagwire.schema.internal.descriptor.FieldKind;
import dev.tagwire.schema.internal.descriptor.LinkedField;
import dev.tagwire.schema.internal.descriptor.LinkedMessage;
import dev.tagwire.schema.internal.descriptor.LinkedSchema;
import dev.tagwire.schema.internal.descriptor.ProtoNames;
import dev.tagwire.schema.internal.descriptor.WellKnown;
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
import java.util.Collection;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Decides which types an import writes, and names all classes before any is printed. */
final class JavaPlan {
  final JavaMutability mutability;

  /** Whether lists and maps are unmodifiable. */
  final boolean immutable;

  private final LinkedSchema types;
  private final boolean rawWellKnown;

  /**
   * Whether only well-known files were requested. Their types are then generated, and not mapped.
   */
  private final boolean onlyWellKnown;

  private final Map<String, JavaClass> classes = new HashMap<>();
  private final Map<String, JavaClass> topLevel = new TreeMap<>();
  private final Map<LinkedMessage, JavaMessage> messages = new HashMap<>();

  JavaPlan(
      LinkedSchema schema,
      Set<String> files,
      @Nullable String packageName,
      boolean rawWellKnown,
      boolean immutable) {
    this.immutable = immutable;
    this.types = schema;
    this.rawWellKnown = rawWellKnown;
    List<Declaration> asked =
        declarations().filter(type -> files.isEmpty() || files.contains(type.file())).toList();
    this.onlyWellKnown = asked.stream().allMatch(Declaration::isWellKnown);
    Set<String> written =
        reach(asked.stream().filter(type -> onlyWellKnown || !type.isWellKnown()));
    List<Declaration> all =
        declarations().filter(type -> written.contains(type.topLevelName())).toList();

    Set<String> paths = all.stream().map(Declaration::file).collect(Collectors.toSet());
    List<FileProto> protos =
        schema.files.files.stream().filter(file -> paths.contains(file.name)).toList();
    JavaPackages packages = new JavaPackages(protos, main(protos, files), packageName);
    all.stream()
        .sorted(Comparator.comparing(type -> !type.isTopLevel()))
        .forEach(type -> name(type, packages));
    for (LinkedMessage type : types.messages.values()) {
      if (classes.containsKey(type.fullName())) {
        messages.put(type, new JavaMessage(this, type));
      }
    }
    this.mutability = new JavaMutability(this, messages.keySet());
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

  /** The names of the top-level types that hold {@code asked}, or anything that those use. */
  private Set<String> reach(Stream<Declaration> asked) {
    Map<String, List<LinkedMessage>> byTop =
        types.messages.values().stream()
            .collect(Collectors.groupingBy(type -> type.declaration.topLevelName()));
    Set<String> reached = new HashSet<>();
    Deque<Declaration> open = asked.collect(Collectors.toCollection(ArrayDeque::new));
    while (!open.isEmpty()) {
      String top = open.remove().topLevelName();
      if (reached.add(top)) {
        byTop.getOrDefault(top, List.of()).stream()
            .flatMap(type -> type.fields().stream())
            .filter(field -> libraryClass(field) == null)
            .forEach(field -> field.declaration().ifPresent(open::add));
        Stream.ofNullable(types.services.get(top))
            .flatMap(service -> service.methods().stream())
            .flatMap(method -> Stream.of(method.input().declaration, method.output().declaration))
            .filter(type -> libraryClass(type) == null)
            .forEach(open::add);
      }
    }
    return reached;
  }

  private void name(Declaration type, JavaPackages packages) {
    Object source =
        Stream.of(types.messages, types.enums, types.services)
            .<Object>flatMap(kind -> Stream.ofNullable(kind.get(type.fullName())))
            .findFirst()
            .orElseThrow();
    String wanted = JavaNames.type(type.name());
    if (!type.isTopLevel()) {
      classes.put(
          type.fullName(), classOf(ProtoNames.scopeOf(type.fullName())).nest(wanted, source, this));
      return;
    }
    String packageName = packages.of(type);
    UnaryOperator<String> key = name -> ProtoNames.join(packageName, name).toLowerCase(Locale.ROOT);
    String name =
        JavaNames.unique(
            wanted, topLevel.size(), candidate -> !topLevel.containsKey(key.apply(candidate)));
    JavaClass named = new JavaClass(packageName, name, null, source);
    topLevel.put(key.apply(name), named);
    classes.put(type.fullName(), named);
  }

  Collection<JavaClass> topLevel() {
    return topLevel.values();
  }

  boolean writes(String packageName, String simpleName) {
    JavaClass found =
        topLevel.get(ProtoNames.join(packageName, simpleName).toLowerCase(Locale.ROOT));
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
