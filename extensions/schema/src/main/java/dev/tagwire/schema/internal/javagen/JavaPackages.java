package dev.tagwire.schema.internal.javagen;

import dev.tagwire.schema.internal.descriptor.Descriptors.FileProto;
import dev.tagwire.schema.internal.descriptor.ProtoNames;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Chooses the Java package for each file of an import. */
final class JavaPackages {

  private final Map<String, String> byFile = new HashMap<>();
  private final @Nullable String wanted;
  private final boolean allUnnamed;

  /** The part of their package that the main files share, which {@code wanted} replaces. */
  private final String stem;

  JavaPackages(
      Collection<FileProto> all,
      List<FileProto> written,
      List<FileProto> main,
      @Nullable String wanted) {
    this.wanted = wanted;
    Set<String> unnamed =
        all.stream()
            .filter(file -> declared(file).isEmpty())
            .map(file -> file.name)
            .collect(Collectors.toSet());
    this.allUnnamed =
        written.stream().allMatch(file -> unnamed.contains(file.name))
            && all.stream()
                .allMatch(
                    file ->
                        unnamed.contains(file.name) || Collections.disjoint(unnamed, file.imports));
    this.stem = main.stream().map(file -> file.packageName).reduce(JavaPackages::shared).orElse("");
  }

  private static String shared(String first, String second) {
    return isWithin(second, first) ? first : shared(ProtoNames.scopeOf(first), second);
  }

  private static boolean isWithin(String name, String scope) {
    return scope.isEmpty() || (name + ".").startsWith(scope + ".");
  }

  String of(FileProto file) {
    return byFile.computeIfAbsent(file.name, path -> choose(file));
  }

  private String choose(FileProto file) {
    if (wanted != null) {
      String own = file.packageName;
      String rest =
          isWithin(own, stem) ? own.substring(stem.length()).replaceFirst("^\\.", "") : own;
      return rest.isEmpty() ? wanted : JavaNames.packageName(wanted + "." + lowered(rest));
    }
    String declared = declared(file);
    // A class in the unnamed package cannot be used from any other package.
    return declared.isEmpty() && !allUnnamed ? "proto" : JavaNames.packageName(lowered(declared));
  }

  /** Makes each part of a package name start in lower case, so that no class can hide it. */
  private static String lowered(String name) {
    return Pattern.compile("\\b[A-Z]")
        .matcher(name)
        .replaceAll(capital -> capital.group().toLowerCase(Locale.ROOT));
  }

  /**
   * Returns the package that a file declares. A {@code java_package} under {@code com.google} is
   * ignored, because Google's jars have classes of the same names there.
   */
  private static String declared(FileProto file) {
    String option = file.options == null ? "" : file.options.javaPackage;
    return ProtoNames.isFullName(option) && !option.startsWith("com.google.")
        ? option
        : file.packageName;
  }
}
