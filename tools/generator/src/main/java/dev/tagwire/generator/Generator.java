package dev.tagwire.generator;

import dev.tagwire.Codecs;
import dev.tagwire.DefinitionException;
import dev.tagwire.Problem;
import dev.tagwire.generator.Configuration.Request;
import dev.tagwire.internal.model.JavaType;
import dev.tagwire.internal.model.MixInCheck;
import dev.tagwire.internal.model.RootTypes;
import dev.tagwire.internal.runtime.CoreAccess;
import dev.tagwire.internal.runtime.MixIns;
import dev.tagwire.internal.runtime.PrebuiltEntry;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.Type;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Checks a module's compiled classes, and writes their codecs. */
public final class Generator {
  private final ClassFolder folder;
  private final boolean isFinal;
  private final List<Configuration> configurations = new ArrayList<>();
  private final LookedUp lookedUp = new LookedUp();
  private final Set<Problem> problems = new LinkedHashSet<>();

  private Generator(ClassFolder folder, List<Codecs> given, boolean isFinal) {
    this.folder = folder;
    this.isFinal = isFinal;
    for (Codecs codecs : withStandard(given)) {
      configurations.add(new Configuration(folder, CoreAccess.settings(codecs), isFinal, lookedUp));
    }
  }

  /** For this project's own modules, which are built before its plugins. It takes their folder. */
  public static void main(String[] args) throws IOException {
    ClassLoader loader = Thread.currentThread().getContextClassLoader();
    generate(new ClassFolder(List.of(Path.of(args[0])), loader, List.of()), List.of(), null, true);
  }

  /**
   * Writes a codec for each configuration that a type is valid in, the standard one too, and
   * returns their count.
   *
   * @param out the folder for a copy of the classes with their codecs. If it is null, the classes
   *     must be in one folder, and the codecs go there.
   * @param isFinal whether the codecs may assume that no class is compiled again
   * @throws DefinitionException with the problems of all types that are valid in none
   */
  public static long generate(
      ClassFolder folder, List<Codecs> configurations, @Nullable OutputFolder out, boolean isFinal)
      throws IOException {
    CoreVersion.check(folder.loader());
    if (out != null) {
      out.checkApartFrom(folder.roots);
    }
    Generator generator = new Generator(folder, configurations, isFinal);
    generator.addAll();
    if (!generator.problems.isEmpty()) {
      throw new DefinitionException(List.copyOf(generator.problems), null);
    }
    try {
      return generator.write(out);
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  private long write(@Nullable OutputFolder output) throws IOException {
    Map<String, byte[]> classes = new TreeMap<>();
    configurations.forEach(configuration -> configuration.writeCodecs(classes));
    int codecs = classes.size();
    writeEntries(classes);
    classes.putAll(folder.editedClasses());
    Map<String, byte[]> files = new TreeMap<>();
    classes.forEach((name, bytes) -> files.put(ClassFolder.pathOf(name), bytes));
    if (isFinal && codecs > 0) {
      files.putAll(lookedUp.files(folder.id()));
    }
    if (output != null) {
      output.replace(folder.files, files);
    } else {
      writeInPlace(files);
    }
    return codecs;
  }

  private void writeEntries(Map<String, byte[]> classes) {
    Map<Class<?>, List<Request>> byAnchor =
        configurations.stream()
            .flatMap(configuration -> configuration.requests().stream())
            .collect(
                Collectors.groupingBy(Request::anchor, LinkedHashMap::new, Collectors.toList()));
    if (byAnchor.isEmpty()) {
      return;
    }
    Visibility first = new Visibility(folder, byAnchor.keySet().iterator().next());
    ChecksWriter checks =
        isFinal ? null : new ChecksWriter(first, lookedUp, classes.keySet().hashCode());
    byAnchor.forEach(
        (anchor, requests) -> {
          String name = anchor.getName() + PrebuiltEntry.SUFFIX;
          classes.put(
              name,
              EntryWriter.write(name, new Visibility(folder, anchor), requests, lookedUp, checks));
          lookedUp.addClass(anchor);
          lookedUp.addName(name);
          requests.forEach(request -> request.type().classes().forEach(lookedUp::addClass));
        });
    folder.typeRefs.keySet().forEach(lookedUp::addClass);
    if (checks != null) {
      checks.write(classes);
    }
  }

  private void writeInPlace(Map<String, byte[]> files) throws IOException {
    Path root = folder.roots.get(0);
    Set<Path> written = new HashSet<>();
    for (Map.Entry<String, byte[]> file : files.entrySet()) {
      written.add(FileWrites.update(root.resolve(file.getKey()), file.getValue()));
    }
    for (Path old : folder.generated) {
      if (!written.contains(old)) {
        Files.delete(old);
      }
    }
  }

  private static List<Codecs> withStandard(List<Codecs> configurations) {
    return Stream.concat(configurations.stream(), Stream.of(Codecs.standard())).distinct().toList();
  }

  /**
   * Offers each message and service with one configuration after another, until {@code taker} no
   * longer throws a {@link DefinitionException}.
   *
   * @return whether there were any
   * @throws DefinitionException with the problems of all that are valid in none
   */
  public static boolean offer(
      ClassFolder folder, List<Codecs> configurations, BiConsumer<Type, Codecs> taker) {
    Set<Problem> problems = new LinkedHashSet<>();
    List<Codecs> all = withStandard(configurations);
    List<Type> subjects =
        folder.subjects(
            all.stream()
                .flatMap(codecs -> codecs.mixIns().values().stream())
                .collect(Collectors.toSet()));
    for (Type type : subjects) {
      problems.addAll(offer(type, all, taker));
    }
    if (!problems.isEmpty()) {
      throw new DefinitionException(List.copyOf(problems), null);
    }
    return !subjects.isEmpty();
  }

  private static List<Problem> offer(
      Type type, List<Codecs> configurations, BiConsumer<Type, Codecs> taker) {
    List<List<Problem>> refusals = new ArrayList<>();
    for (Codecs configuration : configurations) {
      try {
        taker.accept(type, configuration);
        return List.of();
      } catch (DefinitionException e) {
        refusals.add(e.problems());
      }
    }
    return Collections.min(refusals, Comparator.comparingInt(List::size));
  }

  private void addAll() {
    problems.addAll(folder.problems);
    // A mix-in has annotations, but is no message itself.
    configurations.forEach(
        one -> folder.annotated.removeAll(one.settings.mixIns().tags().values()));
    folder.annotated.stream().filter(type -> !type.isEnum()).forEach(this::addMessage);
    configurations.forEach(this::addForeign);
    folder.typeRefs.forEach(
        (ref, type) ->
            add(JavaType.of(type), ref)
                .forEach(
                    problem ->
                        problems.add(
                            problem.withAdvice(
                                problem.advice() + " (for the TypeRef " + ref.getName() + ")"))));
    folder.unannotated.forEach(type -> addIfLoadable(() -> List.of(JavaType.of(type)), type));
    // The schema module judges a service, when it is exported or bound.
    folder.services.forEach(service -> addIfLoadable(() -> RootTypes.carriedBy(service), service));
    for (Class<?> type : folder.annotated.stream().filter(Class::isEnum).toList()) {
      List<Problem> found = add(JavaType.of(type), type);
      // One that travels by name needs no numbers.
      if (!found.isEmpty() && configurations.stream().noneMatch(one -> one.uses(type))) {
        problems.addAll(found);
      }
    }
  }

  /**
   * Adds the classes that a configuration has annotated. Their codecs lie beside the first of its
   * classes that is in the folder.
   */
  private void addForeign(Configuration configuration) {
    MixIns mixIns = configuration.settings.mixIns();
    Class<?> anchor = mixIns.classes().stream().filter(folder::holds).findFirst().orElse(null);
    if (anchor == null) {
      return;
    }
    Map<Class<?>, List<Problem>> found = new LinkedHashMap<>();
    mixIns.classes().stream()
        .filter(type -> !mixIns.tags().containsValue(type))
        .forEach(type -> found.put(type, configuration.add(JavaType.of(type), anchor)));
    problems.addAll(MixInCheck.problemsOf(mixIns));
    // A superclass, a generic class and an enum that travels by name need not be messages by
    // themselves.
    found.forEach(
        (type, own) -> {
          if (!type.isEnum()
              && type.getTypeParameters().length == 0
              && !configuration.hasSubtypeOf(type)) {
            problems.addAll(own);
          }
        });
  }

  private void addIfLoadable(Supplier<List<JavaType>> types, Class<?> asker) {
    try {
      types.get().forEach(type -> add(type, asker));
    } catch (NoClassDefFoundError | TypeNotPresentException needsAnotherLibrary) {
      // These are not known to be messages, so their libraries need not be here.
    }
  }

  private void addMessage(Class<?> raw) {
    JavaType type = JavaType.of(raw);
    List<Problem> found = add(type, raw);
    // Without its arguments, a generic class can be judged in all but the fields that use them.
    List<String> open =
        RootTypes.genericFields(MixIns.none(), raw).stream()
            .map(field -> type + "." + field)
            .toList();
    found.stream()
        .filter(
            problem ->
                raw.getTypeParameters().length == 0 || problem.path().startsWith(type.toString()))
        .filter(problem -> !open.contains(problem.path()))
        .forEach(problems::add);
  }

  /** Returns the fewest problems that it has in any configuration. */
  private List<Problem> add(JavaType type, Class<?> asker) {
    return Collections.min(
        configurations.stream().map(one -> one.add(type, asker)).toList(),
        Comparator.comparingInt(List::size));
  }
}
