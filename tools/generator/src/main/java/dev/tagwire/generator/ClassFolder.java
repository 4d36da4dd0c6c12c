package dev.tagwire.generator;

import dev.tagwire.DefinitionException;
import dev.tagwire.Problem;
import dev.tagwire.TypeRef;
import dev.tagwire.annotations.RpcService;
import dev.tagwire.internal.model.RootTypes;
import dev.tagwire.internal.runtime.ClassFiles;
import dev.tagwire.internal.runtime.MixIns;
import dev.tagwire.internal.runtime.Outline;
import dev.tagwire.internal.runtime.PrebuiltEntry;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.GenericArrayType;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.WildcardType;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The output of a module's compilers, in one folder or several, and the classes in it that concern
 * Tagwire.
 */
public final class ClassFolder {
  private static final String SUFFIX = ".class";
  private static final Pattern ANNOTATED =
      Pattern.compile(
          "Ldev/tagwire/annotations/(Field|OneOf|Message|Subtype|EnumValue|RpcService);");

  final List<Path> roots = new ArrayList<>();
  final ModuleAccess modules;

  /** Every file by its path, but for generated classes. Of two with one path, the first counts. */
  final Map<String, Path> files = new TreeMap<>();

  /** The classes that an earlier run has generated. */
  final List<Path> generated = new ArrayList<>();

  private final ClassLoader loader;
  private final Set<String> names = new TreeSet<>();
  private final Map<Class<?>, Outline> outlines = new HashMap<>();
  private final Set<String> hosts = new HashSet<>();

  /** The codecs in each nest that has some, or has had some. */
  private final Map<String, Set<String>> nests = new HashMap<>();

  /** Each must be valid. */
  final List<Class<?>> annotated = new ArrayList<>();

  /** Those that can be carried without an annotation, such as an empty record. */
  final List<Class<?>> unannotated = new ArrayList<>();

  final List<Class<?>> services = new ArrayList<>();

  final Map<Class<?>, Type> typeRefs = new LinkedHashMap<>();
  final List<Problem> problems = new ArrayList<>();

  /**
   * @param loader it finds the folder's classes, and this library's own
   * @param excludes names of classes to leave out, or their ends, in which {@code *} stands for any
   *     text
   */
  public ClassFolder(List<Path> folders, ClassLoader loader, List<String> excludes)
      throws IOException {
    this.loader = loader;
    for (Path folder : folders) {
      list(folder.toRealPath());
    }
    this.modules = new ModuleAccess(files.get("module-info.class"));
    Pattern excluded =
        Pattern.compile(
            excludes.stream()
                .map(glob -> Pattern.quote(glob.strip().replace('$', '.')).replace("*", "\\E.*\\Q"))
                .collect(Collectors.joining("|", "(.*\\.)?(", ")")));
    for (String name : names) {
      byte[] file = Files.readAllBytes(fileOf(name));
      String text = new String(file, StandardCharsets.ISO_8859_1);
      if (text.contains(PrebuiltEntry.MARK)) {
        nests.put(name, new TreeSet<>());
      }
      if (file.length > Long.BYTES && NestEditor.canHost(file)) {
        hosts.add(name);
      }
      if (!excluded.matcher(name.replace('$', '.')).matches()) {
        sort(name, ANNOTATED.matcher(text).find());
      }
    }
  }

  private void list(Path root) throws IOException {
    roots.add(root);
    try (Stream<Path> all = Files.walk(root, FileVisitOption.FOLLOW_LINKS)) {
      for (Path file : all.filter(Files::isRegularFile).toList()) {
        String path = root.relativize(file).toString().replace(File.separatorChar, '/');
        if (path.endsWith(SUFFIX) && path.contains(PrebuiltEntry.MARK)) {
          generated.add(file);
          // A dash marks what is no class of a package: META-INF, module-info and package-info.
        } else if (files.putIfAbsent(path, file) == null
            && path.endsWith(SUFFIX)
            && !path.contains("-")) {
          names.add(path.substring(0, path.length() - SUFFIX.length()).replace('/', '.'));
        }
      }
    }
  }

  private void sort(String name, boolean hasAnnotations) {
    try {
      Class<?> type = Class.forName(name, false, loader);
      if (type.getSuperclass() == TypeRef.class
          && type.getGenericSuperclass() instanceof ParameterizedType parent) {
        // Kotlin keeps the pattern of a reified function too, which is never used as it is.
        if (!isKotlinPattern(type, parent.getActualTypeArguments()[0])) {
          typeRefs.put(type, parent.getActualTypeArguments()[0]);
        }
      } else if (hasAnnotations && type.isAnnotationPresent(RpcService.class)) {
        services.add(type);
      } else if (RootTypes.canBeRoot(MixIns.none(), type)) {
        (hasAnnotations ? annotated : unannotated).add(type);
      }
    } catch (ClassNotFoundException | LinkageError | TypeNotPresentException e) {
      if (hasAnnotations) {
        problems.add(
            new Problem(
                Problem.Kind.DEFINITION,
                name,
                "it cannot be loaded (" + e + ")",
                (e instanceof UnsupportedClassVersionError
                    ? "run the build with the Java version that the class was compiled for"
                    : "pass the root folder of its package, and put its libraries on the class path")));
      }
    }
  }

  private static boolean isKotlinPattern(Class<?> typeRef, Type argument) {
    return Stream.of(typeRef.getDeclaredAnnotations())
            .anyMatch(one -> one.annotationType().getName().equals("kotlin.Metadata"))
        && hasVariable(argument);
  }

  private static boolean hasVariable(Type type) {
    if (type instanceof ParameterizedType generic) {
      return Stream.of(generic.getActualTypeArguments()).anyMatch(ClassFolder::hasVariable);
    }
    if (type instanceof WildcardType wildcard) {
      return hasVariable(wildcard.getUpperBounds()[0]);
    }
    return type instanceof GenericArrayType array
        ? hasVariable(array.getGenericComponentType())
        : !(type instanceof Class<?>);
  }

  /** The classes that are a message of their own, the types of the TypeRefs, and the services. */
  List<Type> subjects(Set<Class<?>> mixIns) {
    if (!problems.isEmpty()) {
      throw new DefinitionException(problems, null);
    }
    Set<Class<?>> cases =
        annotated.stream()
            .flatMap(type -> RootTypes.oneofCases(MixIns.none(), type).stream())
            .collect(Collectors.toSet());
    return Stream.of(
            annotated.stream()
                .filter(
                    type ->
                        !type.isEnum()
                            && type.getTypeParameters().length == 0
                            && !cases.contains(type)
                            && !mixIns.contains(type)),
            typeRefs.values().stream(),
            services.stream())
        .<Type>flatMap(kind -> kind)
        .toList();
  }

  ClassLoader loader() {
    return loader;
  }

  boolean holds(Class<?> type) {
    return names.contains(type.getName());
  }

  boolean canHost(Class<?> type) {
    return hosts.contains(type.getName());
  }

  void join(Class<?> host, String codec) {
    nests.computeIfAbsent(host.getName(), name -> new TreeSet<>()).add(codec);
  }

  static String pathOf(String className) {
    return className.replace('.', '/') + SUFFIX;
  }

  private Path fileOf(String name) {
    return Objects.requireNonNull(files.get(pathOf(name)));
  }

  /** Returns a name that no other module has, for files that may be merged with that module's. */
  String id() {
    return Integer.toHexString(names.stream().findFirst().orElse("").hashCode());
  }

  Outline outline(Class<?> type) {
    try {
      if (!outlines.containsKey(type)) {
        outlines.put(type, Outline.of(finishedFile(type)));
      }
      return Objects.requireNonNull(outlines.get(type));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * Returns the file that a class will have once its codecs have joined its nest. It may be a class
   * of another jar.
   */
  byte[] finishedFile(Class<?> type) {
    try (ClassFiles others = new ClassFiles()) {
      return holds(type) ? finishedFile(type.getName()) : others.read(type);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private byte[] finishedFile(String name) throws IOException {
    byte[] file = Files.readAllBytes(fileOf(name));
    Set<String> codecs = nests.get(name);
    return codecs == null ? file : NestEditor.withMembers(file, PrebuiltEntry.MARK, codecs);
  }

  /** Returns the classes that have codecs in their nests, or have had some, by their names. */
  Map<String, byte[]> editedClasses() throws IOException {
    Map<String, byte[]> edited = new HashMap<>();
    for (String name : nests.keySet()) {
      edited.put(name, finishedFile(name));
    }
    return edited;
  }
}
