package dev.tagwire.testkit;

import java.io.IOException;
import java.lang.annotation.Target;
import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/** Lists a library's public API, so that a change to it shows in a diff. */
public final class PublicApi {
  private PublicApi() {}

  /** Writes the module's {@code target/api.txt}, and returns that file. */
  public static Path write(Path module, String... packageNames)
      throws IOException, ClassNotFoundException {
    StringBuilder api = new StringBuilder();
    for (String packageName : packageNames) {
      try (Stream<Path> files =
          Files.list(module.resolve("target/classes").resolve(packageName.replace('.', '/')))) {
        for (String name : files.map(file -> file.getFileName().toString()).sorted().toList()) {
          if (name.endsWith(".class")) {
            describe(
                Class.forName(
                    packageName + "." + name.replace(".class", ""),
                    false,
                    PublicApi.class.getClassLoader()),
                api);
          }
        }
      }
    }
    return Files.writeString(module.resolve("target/api.txt"), api);
  }

  private static void describe(Class<?> type, StringBuilder api) {
    if (type.isSynthetic()
        || !isVisible(type.getModifiers())
        || !isVisible(type.getNestHost().getModifiers())) {
      return;
    }
    api.append(Modifier.toString(type.getModifiers())).append(' ').append(type.getName());
    api.append(
        type.getTypeParameters().length == 0 ? "" : Arrays.toString(type.getTypeParameters()));
    api.append(type.isSealed() ? " sealed" : "");
    api.append(type.getSuperclass() == null ? "" : " extends " + type.getSuperclass().getName())
        .append('\n');
    Set<String> members = new TreeSet<>();
    Target target = type.getAnnotation(Target.class);
    if (target != null) {
      members.add("on " + new TreeSet<>(List.of(target.value())));
    }
    Stream.of(type.getDeclaredFields())
        .filter(field -> isVisible(field.getModifiers()))
        .forEach(field -> members.add(field.toGenericString()));
    Stream.concat(
            Stream.of(type.getDeclaredConstructors()),
            Stream.<Executable>of(type.getDeclaredMethods()))
        .filter(call -> isVisible(call.getModifiers()) && !call.isSynthetic())
        // Nobody can call a protected method of a final class.
        .filter(
            call ->
                Modifier.isPublic(call.getModifiers()) || !Modifier.isFinal(type.getModifiers()))
        .forEach(call -> members.add(call.toGenericString() + defaultOf(call)));
    members.forEach(
        member -> api.append("  ").append(member.replace(type.getName() + ".", "")).append('\n'));
  }

  private static String defaultOf(Executable call) {
    Object value = call instanceof Method method ? method.getDefaultValue() : null;
    if (value instanceof String text) {
      return " default \"" + text.replace("\0", "\\0") + "\"";
    }
    return value == null
        ? ""
        : " default "
            + (value instanceof Object[] array
                ? Arrays.toString(array)
                : value instanceof int[] numbers ? Arrays.toString(numbers) : value);
  }

  private static boolean isVisible(int modifiers) {
    return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
  }
}
