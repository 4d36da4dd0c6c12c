package dev.tagwire.schema.internal.javagen;

import dev.tagwire.annotations.EnumValue;
import dev.tagwire.schema.internal.descriptor.LinkedEnum;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** Prints an imported enum. */
final class JavaEnum {
  private JavaEnum() {}

  /** The Java constant for each number. */
  static Map<Integer, String> constantNames(LinkedEnum type) {
    Map<Integer, String> constants = new HashMap<>();
    Set<String> taken = new HashSet<>(type.constants().keySet());
    type.namesByNumber()
        .forEach(
            (number, names) -> {
              String safe = JavaNames.constant(names.get(0));
              constants.put(
                  number,
                  safe.equals(names.get(0))
                      ? safe
                      : JavaNames.unique(safe, taken.size(), taken::add));
            });
    return constants;
  }

  static void print(JavaFile file, JavaClass owner, LinkedEnum type) {
    new Javadoc(type.declaration.comment()).print(file.out);
    file.annotate(owner, type.declaration, Integer.MAX_VALUE);
    Map<Integer, String> constants = constantNames(type);
    file.out.block(
        "public enum " + owner.name,
        () ->
            type.namesByNumber()
                .forEach(
                    (number, names) ->
                        constant(
                            file,
                            type,
                            number,
                            names,
                            Objects.requireNonNull(constants.get(number)))));
  }

  private static void constant(
      JavaFile file, LinkedEnum type, int number, List<String> names, String name) {
    List<String> options = new ArrayList<>();
    if (!name.equals(names.get(0))) {
      options.add("name = " + JavaNames.literal(names.get(0)));
    }
    JavaFile.addArray(options, "aliases", names.stream().skip(1).map(JavaNames::literal).toList());
    options.add(0, (options.isEmpty() ? "" : "value = ") + number);
    String comment = type.comments.getOrDefault(names.get(0), "");
    if (!comment.isBlank()) {
      file.out.gap();
    }
    new Javadoc(comment).print(file.out);
    file.printOptions(type.fullName(), names.get(0));
    file.out.list("@" + file.name(EnumValue.class) + "(", options, ")");
    file.out.add(name + ",");
  }
}
