package dev.tagwire.internal.build;

import dev.tagwire.DefinitionException;
import dev.tagwire.Problem;
import dev.tagwire.TypeRef;
import dev.tagwire.annotations.RpcService;
import dev.tagwire.internal.emit.NestEditor;
import dev.tagwire.internal.model.RootTypes;
import dev.tagwire.internal.prebuilt.ClassFiles;
import dev.tagwire.internal.prebuilt.PlanNames;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.net.URL;
import java.net.URLConnection;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A compiler's output folder, and the classes in it that concern Tagwire. */
public final class ClassFolder {
  private static final String SUFFIX = ".class";
  private static final Pattern ANNOTATED =
      Pattern.compile(
          "Ldev/tagwire/annotations/(Field|OneOf|Message|Subtype|EnumValue|RpcService);");

  private final Path path;
  private final ClassLoader loader;
  private final Set<String> names = new TreeSet<>();
  private final Set<String> generated = new TreeSet<>();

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
  public ClassFolder(Path path, ClassLoader loader, List<String> excludes) throws IOException {
    this.path = path;
    this.loader = loader;
    Path root = path.toRealPath();
    try (Stream<Path> files = Files.walk(root)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        String name = root.relativize(file).toString().replace(File.separatorChar, '.');
        // A dash marks what is no class of a package: META-INF, module-info and package-info.
        if (name.endsWith(SUFFIX) && !name.contains("-")) {
          (name.contains(PlanNames.MARK) ? generated : names)
              .add(name.substring(0, name.length() - SUFFIX.length()));
        }
      }
    }
    Pattern excluded =
        Pattern.compile(
            excludes.stream()
                .map(glob -> Pattern.quote(glob.strip().replace('$', '.')).replace("*", "\\E.*\\Q"))
                .collect(Collectors.joining("|", "(.*\\.)?(", ")")));
    for (String name : names) {
      byte[] file = Files.readAllBytes(fileOf(name));
      String text = new String(file, StandardCharsets.ISO_8859_1);
      if (text.contains(PlanNames.MARK)) {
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

  private void sort(String name, boolean hasAnnotations) {
    try {
      Class<?> type = Class.forName(name, false, loader);
      if (type.getSuperclass() == TypeRef.class
          && type.getGenericSuperclass() instanceof ParameterizedType parent) {
        typeRefs.put(type, parent.getActualTypeArguments()[0]);
      } else if (hasAnnotations && type.isAnnotationPresent(RpcService.class)) {
        services.add(type);
      } else if (RootTypes.canBeRoot(type)) {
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

  /** The classes that are a message of their own, the types of the TypeRefs, and the services. */
  List<Type> subjects() {
    if (!problems.isEmpty()) {
      throw new DefinitionException(problems, null);
    }
    Set<Class<?>> cases =
        annotated.stream()
            .flatMap(type -> RootTypes.oneofCases(type).stream())
            .collect(Collectors.toSet());
    return Stream.of(
            annotated.stream()
                .filter(
                    type ->
                        !type.isEnum()
                            && type.getTypeParameters().length == 0
                            && !cases.contains(type)),
            typeRefs.values().stream(),
            services.stream())
        .<Type>flatMap(kind -> kind)
        .toList();
  }

  /** Refuses to write codecs that the program's own Tagwire would find stale. */
  void checkVersion() throws IOException {
    for (URL stamp : Collections.list(loader.getResources(ClassFiles.stampPath()))) {
      URLConnection connection = stamp.openConnection();
      connection.setUseCaches(false);
      try (InputStream in = connection.getInputStream()) {
        if (!new String(in.readAllBytes(), StandardCharsets.ISO_8859_1)
            .strip()
            .equals(ClassFiles.stamp())) {
          throw new IOException(
              stamp.getPath().replaceFirst("!/.*", "")
                  + " has a different version of Tagwire from this tool; use the same for both");
        }
      }
    }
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

  private Path fileOf(String name) {
    return path.resolve(name.replace('.', '/') + SUFFIX);
  }

  /**
   * Replaces all generated classes. One that is unchanged keeps its time, so that nothing is
   * rebuilt for it.
   */
  void store(Map<String, byte[]> classes) throws IOException {
    for (String name : generated) {
      if (!classes.containsKey(name)) {
        Files.delete(fileOf(name));
      }
    }
    for (Map.Entry<String, byte[]> one : classes.entrySet()) {
      update(fileOf(one.getKey()), one.getValue());
    }
    for (Map.Entry<String, Set<String>> nest : nests.entrySet()) {
      Path file = fileOf(nest.getKey());
      update(
          file, NestEditor.withMembers(Files.readAllBytes(file), PlanNames.MARK, nest.getValue()));
    }
  }

  private static void update(Path file, byte[] bytes) throws IOException {
    if (!Files.exists(file) || !Arrays.equals(Files.readAllBytes(file), bytes)) {
      FileWrites.write(file, bytes);
    }
  }
}
