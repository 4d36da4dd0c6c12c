package dev.tagwire.internal.build;

import dev.tagwire.Codecs;
import dev.tagwire.DefinitionException;
import dev.tagwire.Problem;
import dev.tagwire.internal.model.JavaType;
import dev.tagwire.internal.model.RootTypes;
import dev.tagwire.internal.prebuilt.Plan;
import dev.tagwire.internal.prebuilt.PlanNames;
import dev.tagwire.internal.runtime.CoreAccess;
import java.io.IOException;
import java.lang.reflect.Type;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Checks the classes of a folder, and writes their codecs into it. */
public final class Generator {
  private final List<PlanWriter> writers = new ArrayList<>();
  private final Map<String, byte[]> files = new TreeMap<>();
  private final Set<Problem> problems = new LinkedHashSet<>();

  private Generator(ClassFolder folder, List<Codecs> configurations) {
    for (Codecs codecs : withStandard(configurations)) {
      writers.add(new PlanWriter(folder, CoreAccess.settings(codecs), files));
    }
  }

  /** For this project's own modules, which are built before its plugin. It takes their folder. */
  public static void main(String[] args) throws IOException {
    generate(
        new ClassFolder(
            Path.of(args[0]), Thread.currentThread().getContextClassLoader(), List.of()),
        List.of());
  }

  /**
   * Writes a codec for each configuration that a type is valid in, the standard one too, and
   * returns their count.
   *
   * @throws DefinitionException with the problems of all types that are valid in none
   */
  public static long generate(ClassFolder folder, List<Codecs> configurations) throws IOException {
    folder.checkVersion();
    Generator generator = new Generator(folder, configurations);
    generator.addAll(folder);
    if (!generator.problems.isEmpty()) {
      throw new DefinitionException(List.copyOf(generator.problems), null);
    }
    for (PlanWriter writer : generator.writers) {
      writer.write();
    }
    folder.store(generator.files);
    return generator.files.keySet().stream()
        .filter(name -> name.lastIndexOf(Plan.CODEC) > name.lastIndexOf(PlanNames.MARK))
        .count();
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
    List<Type> subjects = folder.subjects();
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

  private void addAll(ClassFolder folder) {
    problems.addAll(folder.problems);
    folder.annotated.stream().filter(type -> !type.isEnum()).forEach(this::addMessage);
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
      if (!found.isEmpty() && writers.stream().noneMatch(writer -> writer.uses(type))) {
        problems.addAll(found);
      }
    }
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
        RootTypes.genericFields(raw).stream().map(field -> type + "." + field).toList();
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
        writers.stream().map(writer -> writer.add(type, asker)).toList(),
        Comparator.comparingInt(List::size));
  }
}
