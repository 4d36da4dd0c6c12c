package dev.tagwire.internal.build;

import dev.tagwire.Codecs;
import dev.tagwire.DefinitionException;
import dev.tagwire.internal.emit.CodecEmitter;
import dev.tagwire.internal.model.Bridge;
import dev.tagwire.internal.model.JavaType;
import dev.tagwire.internal.model.Roots;
import dev.tagwire.internal.prebuilt.Plan;
import dev.tagwire.internal.prebuilt.PlanNames;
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
  private final Set<String> problems = new LinkedHashSet<>();

  private Generator(ClassFolder folder, List<Codecs> configurations) {
    for (Codecs codecs : withStandard(configurations)) {
      writers.add(new PlanWriter(folder, Bridge.settings(codecs), files));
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
      throw Bridge.definitionError(String.join("\n", generator.problems));
    }
    try {
      for (PlanWriter writer : generator.writers) {
        writer.write();
      }
    } catch (CodecEmitter.TooWide e) {
      throw Bridge.definitionError(String.valueOf(e.getMessage()));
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
    Set<String> problems = new LinkedHashSet<>();
    List<Codecs> all = withStandard(configurations);
    List<Type> subjects = folder.subjects();
    for (Type type : subjects) {
      problems.addAll(offer(type, all, taker));
    }
    if (!problems.isEmpty()) {
      throw Bridge.definitionError(String.join("\n", problems));
    }
    return !subjects.isEmpty();
  }

  private static List<String> offer(
      Type type, List<Codecs> configurations, BiConsumer<Type, Codecs> taker) {
    List<List<String>> refusals = new ArrayList<>();
    for (Codecs configuration : configurations) {
      try {
        taker.accept(type, configuration);
        return List.of();
      } catch (DefinitionException e) {
        refusals.add(String.valueOf(e.getMessage()).lines().toList());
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
                .forEach(line -> problems.add(line + " (for the TypeRef " + ref.getName() + ")")));
    folder.unannotated.forEach(type -> addIfLoadable(() -> List.of(JavaType.of(type)), type));
    // The schema module judges a service, when it is exported or bound.
    folder.services.forEach(service -> addIfLoadable(() -> Roots.carriedBy(service), service));
    for (Class<?> type : folder.annotated.stream().filter(Class::isEnum).toList()) {
      List<String> found = add(JavaType.of(type), type);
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
    List<String> found = add(type, raw);
    // Without its arguments, a generic class can be judged in all but the fields that use them.
    List<String> open =
        Roots.genericFields(raw).stream().map(field -> type + "." + field + ": ").toList();
    found.stream()
        .filter(line -> raw.getTypeParameters().length == 0 || line.startsWith(type.toString()))
        .filter(line -> open.stream().noneMatch(line::startsWith))
        .forEach(problems::add);
  }

  /** Returns the fewest problems that it has in any configuration. */
  private List<String> add(JavaType type, Class<?> asker) {
    return Collections.min(
        writers.stream().map(writer -> writer.add(type, asker)).toList(),
        Comparator.comparingInt(List::size));
  }
}
