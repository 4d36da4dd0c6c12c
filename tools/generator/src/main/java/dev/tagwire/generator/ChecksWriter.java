package dev.tagwire.generator;

import static dev.tagwire.generator.PrebuiltMethods.FRESH_ABSENT;
import static dev.tagwire.generator.PrebuiltMethods.FRESH_CODEC;
import static dev.tagwire.generator.PrebuiltMethods.FRESH_FOREIGN;
import static dev.tagwire.generator.PrebuiltMethods.FRESH_GENERATED;
import static dev.tagwire.generator.PrebuiltMethods.FRESH_REACHES;
import static dev.tagwire.generator.PrebuiltMethods.FRESH_UNCHANGED;
import static dev.tagwire.generator.PrebuiltMethods.FRESH_UNREDACTED;

import dev.tagwire.generator.Configuration.Request;
import dev.tagwire.internal.code.ClassFile;
import dev.tagwire.internal.code.Expr;
import dev.tagwire.internal.model.MessageKey;
import dev.tagwire.internal.model.MessageModel;
import dev.tagwire.internal.model.Origins;
import dev.tagwire.internal.runtime.Checks;
import dev.tagwire.internal.runtime.ClassFiles;
import dev.tagwire.internal.runtime.Freshness;
import dev.tagwire.internal.runtime.Outline;
import dev.tagwire.internal.runtime.PrebuiltEntry;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.invoke.MethodType;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import net.bytebuddy.jar.asm.Opcodes;

/**
 * Writes the {@link Checks} of all codecs that are not final. There is one numbered check for each
 * class that a codec was made from, and one for each codec. Many share a class, since loading a
 * class costs more than a check.
 */
final class ChecksWriter {
  static final MethodType CHECK = MethodType.methodType(void.class, int.class, Freshness.class);

  private static final int CHECKS_IN_A_CLASS = 400;

  private record CodecCheck(Configuration configuration, MessageKey key) {}

  private record ConvertedClass(Class<?> type) {}

  private final Visibility visibility;
  private final LookedUp lookedUp;
  private final String prefix;

  /** Each is a {@link CodecCheck}, a {@link ConvertedClass}, or the name of a class. */
  private final List<Object> subjects = new ArrayList<>();

  private final Map<Object, Integer> numbers = new HashMap<>();

  /** {@code build} tells this build's classes from those of an earlier one. */
  ChecksWriter(Visibility visibility, LookedUp lookedUp, int build) {
    this.visibility = visibility;
    this.lookedUp = lookedUp;
    this.prefix =
        visibility.anchor().getName()
            + PrebuiltEntry.MARK
            + "Checks"
            + Integer.toHexString(build)
            + "_";
  }

  /** Returns the code that an entry runs to check a request. */
  Expr forRequest(Request request, GeneratedClass target) {
    List<Object> reached =
        new ArrayList<>(namesOf(Origins.of(request.type(), request.configuration().settings)));
    reached.add(new CodecCheck(request.configuration(), request.key()));
    return reaches(reached, target);
  }

  /**
   * Adds the classes of the checks that the requests reach. The nests of the user's classes must be
   * complete by now.
   */
  void write(Map<String, byte[]> classes) {
    for (int first = 0; first < subjects.size(); first += CHECKS_IN_A_CLASS) {
      ClassFile file = new ClassFile(className(first), Object.class, Checks.class);
      GeneratedClass target = new GeneratedClass(file, visibility, lookedUp, Freshness.class);
      List<Expr> cases = new ArrayList<>();
      for (int i = first; i < Math.min(subjects.size(), first + CHECKS_IN_A_CLASS); i++) {
        cases.add(of(subjects.get(i), target));
      }
      file.method(
          Opcodes.ACC_PUBLIC,
          "<init>",
          MethodType.methodType(void.class),
          code -> code.run(file.callParent()));
      target.overrideWithSwitch(
          "check", CHECK, cases, code -> new Expr[] {code.parameter(1).get()});
      classes.put(className(first), file.toBytes());
    }
  }

  private String className(int check) {
    return prefix + check / CHECKS_IN_A_CLASS;
  }

  private Expr of(Object subject, GeneratedClass target) {
    if (subject instanceof ConvertedClass converted) {
      return ofConverted(converted.type(), target);
    }
    return subject instanceof CodecCheck codec
        ? ofCodec(codec, target)
        : ofClass((String) subject, target);
  }

  private Expr ofCodec(CodecCheck check, GeneratedClass target) {
    Expr freshness = target.context(Freshness.class);
    Configuration configuration = check.configuration();
    MessageModel model = configuration.modelOf(check.key());
    if (model == null) {
      return FRESH_FOREIGN.call(freshness, target.classes(check.key().type().classes()));
    }
    if (check.key().role() == MessageKey.Role.GENERATED) {
      return FRESH_GENERATED.call(freshness, target.classOf(check.key().type().raw()));
    }
    List<Object> reached = new ArrayList<>(namesOf(Origins.of(model, configuration.settings)));
    reached.addAll(Origins.packageInfos(model));
    Origins.unredacted(model).stream()
        .sorted(Comparator.comparing(Class::getName))
        .forEach(type -> reached.add(new ConvertedClass(type)));
    model.children().forEach(child -> reached.add(new CodecCheck(configuration, child)));
    if (model.hasBuiltInCodec()) {
      return reaches(reached, target);
    }
    PrebuiltClassHost host = configuration.hostOf(check.key());
    Class<?> nest = host.nestHost();
    return GeneratedClass.sequence(
        List.of(
            FRESH_CODEC.call(
                freshness,
                Expr.literal(host.className),
                nest == null ? Expr.NULL : Expr.literal(nest.getName())),
            reaches(reached, target)));
  }

  /**
   * Checks that the class still does not mention {@code @Redacted}. One that already does, as in a
   * parameter's type, would always fail that check, so it must stay unchanged instead.
   */
  private Expr ofConverted(Class<?> type, GeneratedClass target) {
    try (ClassFiles files = new ClassFiles()) {
      return files.mentionsRedacted(type)
          ? ofClass(type.getName(), target)
          : FRESH_UNREDACTED.call(target.context(Freshness.class), Expr.literal(type.getName()));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private Expr ofClass(String name, GeneratedClass target) {
    Expr freshness = target.context(Freshness.class);
    try {
      Class<?> type = Class.forName(name, false, visibility.folder().loader());
      Outline outline = visibility.folder().outline(type);
      return FRESH_UNCHANGED.call(
          freshness,
          Expr.literal(name),
          Expr.of(ClassFiles.checksum(visibility.folder().finishedFile(type))),
          Expr.literal(outline.hash()),
          target.strings(outline.names()));
    } catch (ClassNotFoundException e) {
      return FRESH_ABSENT.call(freshness, Expr.literal(name));
    }
  }

  private Expr reaches(List<Object> reached, GeneratedClass target) {
    Map<String, List<Integer>> byClass = new TreeMap<>();
    for (Object subject : reached) {
      if (numbers.putIfAbsent(subject, subjects.size()) == null) {
        subjects.add(subject);
      }
      int number = Objects.requireNonNull(numbers.get(subject));
      byClass
          .computeIfAbsent(className(number), name -> new ArrayList<>())
          .add(number % CHECKS_IN_A_CLASS);
    }
    List<Expr> calls = new ArrayList<>();
    byClass.forEach(
        (name, indexes) ->
            calls.add(
                FRESH_REACHES.call(
                    target.context(Freshness.class),
                    ClassFile.newInstance(name, Checks.class),
                    target.ints(indexes))));
    return GeneratedClass.sequence(calls);
  }

  private static List<String> namesOf(Set<Class<?>> classes) {
    return classes.stream().map(Class::getName).sorted().toList();
  }
}
