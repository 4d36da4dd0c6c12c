package dev.tagwire.internal.model;

import dev.tagwire.annotations.EnumValue;
import dev.tagwire.internal.runtime.MixIns;
import dev.tagwire.internal.runtime.TypeClasses;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * An enum's constants, in the order of their ordinals.
 *
 * @param numbered whether every constant has a number, so that the enum can be serialized by number
 */
public record EnumModel(Class<?> type, List<Constant> constants, boolean numbered) {
  /** One constant. */
  public record Constant(
      Enum<?> value, int number, String name, List<String> aliases, boolean fallback) {}

  boolean hasNumber(int number) {
    for (Constant constant : constants) {
      if (constant.number() == number) {
        return true;
      }
    }
    return false;
  }

  /** Inspects an enum. With {@code byNumber}, a constant without a number is a problem. */
  public static EnumModel of(
      MixIns mixIns, Class<?> type, boolean byNumber, ProblemCollector problems) {
    String where = TypeClasses.nameOf(type);
    Map<String, EnumValue> annotations = new HashMap<>();
    for (java.lang.reflect.Field field : type.getDeclaredFields()) {
      EnumValue annotation = mixIns.get(field, EnumValue.class);
      if (annotation != null) {
        annotations.put(field.getName(), annotation);
      }
    }
    List<Constant> constants = new ArrayList<>();
    List<String> unnumbered = new ArrayList<>();
    Numbering numbering = Numbering.ofEnum(mixIns, type, problems);
    for (Object object : type.getEnumConstants()) {
      Enum<?> value = (Enum<?>) object;
      EnumValue annotation = annotations.get(value.name());
      Constant constant = constant(value, annotation);
      constants.add(constant);
      if (annotation == null) {
        unnumbered.add(value.name());
      } else {
        numbering.claim(constant.number(), value.name());
      }
      numbering.checkName(constant.name(), value.name());
      for (String alias : constant.aliases()) {
        numbering.checkName(alias, value.name());
      }
    }
    numbering.finish();
    checkNamesAndFallback(constants, where, problems);
    if (byNumber && !unnumbered.isEmpty()) {
      problems.add(
          where,
          "no @EnumValue on " + String.join(", ", unnumbered),
          "ordinals are never used, so number every constant (in a mix-in, if you cannot edit the enum), or serialize the enum by name with @Field(type = STRING)");
    }
    return new EnumModel(type, List.copyOf(constants), unnumbered.isEmpty());
  }

  private static Constant constant(Enum<?> value, @Nullable EnumValue annotation) {
    if (annotation == null) {
      return new Constant(value, 0, value.name(), List.of(), false);
    }
    String name = annotation.name().isEmpty() ? value.name() : annotation.name();
    return new Constant(
        value, annotation.value(), name, List.of(annotation.aliases()), annotation.fallback());
  }

  private static void checkNamesAndFallback(
      List<Constant> constants, String where, ProblemCollector problems) {
    Map<String, Enum<?>> owners = new HashMap<>();
    List<String> fallbacks = new ArrayList<>();
    for (Constant constant : constants) {
      List<String> names = new ArrayList<>(constant.aliases());
      names.add(constant.name());
      for (String name : names) {
        Enum<?> owner = owners.putIfAbsent(name, constant.value());
        if (owner != null && owner != constant.value()) {
          problems.add(
              where,
              "the name '"
                  + name
                  + "' is used by both "
                  + owner.name()
                  + " and "
                  + constant.value().name(),
              "rename one of them");
        }
      }
      if (constant.fallback()) {
        fallbacks.add(constant.value().name());
      }
    }
    if (fallbacks.size() > 1) {
      problems.add(
          where,
          String.join(" and ", fallbacks) + " are marked as the fallback, but only one may be",
          "keep fallback = true on one of them");
    }
  }
}
