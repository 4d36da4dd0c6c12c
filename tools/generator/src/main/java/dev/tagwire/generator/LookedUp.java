package dev.tagwire.generator;

import dev.tagwire.internal.values.KotlinAdapter;
import java.lang.reflect.Executable;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.nio.charset.StandardCharsets;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What the prebuilt codecs look up by name when they run, as rules for shrinkers and as metadata
 * for native images.
 */
final class LookedUp {
  private static final class Uses {
    final Set<String> fields = new TreeSet<>();

    /** Each has a name, and then the types of its parameters. */
    final Set<List<String>> methods = new TreeSet<>(Comparator.comparing(List::toString));

    boolean allFields;
  }

  private final Map<String, Uses> byClass = new TreeMap<>();

  private Uses usesOf(String className) {
    return byClass.computeIfAbsent(className, name -> new Uses());
  }

  void addName(String className) {
    usesOf(className);
  }

  void addClass(Class<?> type) {
    if (type.isArray()) {
      addClass(type.getComponentType());
    }
    if (!type.isPrimitive()) {
      addName(type.getTypeName());
    }
  }

  /**
   * The JDK calls {@code values} by reflection, and {@code OpenEnum} reads the annotations of the
   * constants.
   */
  void addEnum(Class<?> type) {
    usesOf(type.getName()).allFields = true;
    usesOf(type.getName()).methods.add(List.of("values"));
  }

  /** Adds the methods that convert a class of Kotlin's library to and from its twin in the JDK. */
  void addConversions(Class<?> type) {
    addClass(type);
    try {
      Class<?> owner =
          Class.forName(KotlinAdapter.conversionsOf(type), false, type.getClassLoader());
      addClass(owner);
      Stream.of(owner.getMethods())
          .filter(method -> method.getName().matches("to(Java|Kotlin)" + type.getSimpleName()))
          .forEach(this::addMember);
    } catch (ClassNotFoundException e) {
      throw new LinkageError("the model has found the conversions of " + type, e);
    }
  }

  void addMember(Member member) {
    Uses uses = usesOf(member.getDeclaringClass().getName());
    if (member instanceof Executable executable) {
      uses.methods.add(
          Stream.concat(
                  Stream.of(member instanceof Method ? member.getName() : "<init>"),
                  Stream.of(executable.getParameterTypes()).map(Class::getTypeName))
              .toList());
    } else {
      uses.fields.add(member.getName());
    }
  }

  /**
   * Returns the files by their paths. {@code id} keeps those of two jars apart when they are
   * merged.
   */
  Map<String, byte[]> files(String id) {
    return Map.of(
        "META-INF/proguard/tagwire-" + id + ".pro",
            shrinkerRules().getBytes(StandardCharsets.UTF_8),
        "META-INF/native-image/dev.tagwire.codecs/" + id + "/reflect-config.json",
            imageMetadata().getBytes(StandardCharsets.UTF_8));
  }

  private String shrinkerRules() {
    StringBuilder rules = new StringBuilder("# What Tagwire's prebuilt codecs look up by name.\n");
    byClass.forEach(
        (name, uses) -> {
          if (!name.startsWith("java.") && !name.endsWith("[]")) {
            rules
                .append("-keep class ")
                .append(pattern(name))
                .append(" {")
                .append(uses.allFields ? " <fields>;" : "");
            uses.fields.forEach(field -> rules.append(" *** ").append(pattern(field)).append(';'));
            for (List<String> method : uses.methods) {
              rules
                  .append(
                      method.get(0).equals("<init>") ? " <init>" : " *** " + pattern(method.get(0)))
                  .append("(...);");
            }
            rules.append(" }\n");
          }
        });
    return rules.toString();
  }

  /**
   * Other languages allow names with characters that have a meaning in a rule. A question mark
   * matches any one.
   */
  private static String pattern(String name) {
    return name.replaceAll("[^\\p{L}\\p{N}_$.]", "?");
  }

  private String imageMetadata() {
    return byClass.entrySet().stream()
        .map(entry -> classJson(entry.getKey(), entry.getValue()))
        .collect(Collectors.joining(",\n", "[\n", "\n]\n"));
  }

  private static String classJson(String name, Uses uses) {
    return "  {\"name\": "
        + quoted(name)
        + (uses.allFields ? ", \"allDeclaredFields\": true" : "")
        + ", \"fields\": "
        + uses.fields.stream().map(field -> "{\"name\": " + quoted(field) + "}").toList()
        + ", \"methods\": "
        + uses.methods.stream().map(LookedUp::methodJson).toList()
        + "}";
  }

  private static String methodJson(List<String> method) {
    return "{\"name\": "
        + quoted(method.get(0))
        + ", \"parameterTypes\": "
        + method.stream().skip(1).map(LookedUp::quoted).toList()
        + "}";
  }

  private static String quoted(String text) {
    return text.chars()
        .mapToObj(
            c ->
                c < ' ' || c > '~' || c == '"' || c == '\\'
                    ? "\\u%04x".formatted(c)
                    : Character.toString(c))
        .collect(Collectors.joining("", "\"", "\""));
  }
}
