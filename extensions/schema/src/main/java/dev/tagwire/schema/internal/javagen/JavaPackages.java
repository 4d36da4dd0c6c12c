package dev.tagwire.schema.internal.javagen;

import dev.tagwire.schema.internal.descriptor.Declaration;
import dev.tagwire.schema.internal.descriptor.Descriptors.FileProto;
import dev.tagwire.schema.internal.descriptor.ProtoNames;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Chooses the Java package for each file of an import. */
final class JavaPackages {
  private final Map<String, FileProto> files = new HashMap<>();
  private final Map<String, String> byFile = new HashMap<>();
  private final @Nullable String wanted;
  private final boolean allUnnamed;

  /** The part of their package that the main files share, which {@code wanted} replaces. */
  private final String stem;

  JavaPackages(List<FileProto> written, List<FileProto> main, @Nullable String wanted) {
    written.forEach(file -> files.put(file.name, file));
    this.wanted = wanted;
    this.allUnnamed = written.stream().allMatch(file -> declared(file).isEmpty());
    this.stem = main.stream().map(file -> file.packageName).reduce(JavaPackages::shared).orElse("");
  }

  private static String shared(String first, String second) {
    return isWithin(second, first) ? first : shared(ProtoNames.scopeOf(first), second);
  }

  private static boolean isWithin(String name, String scope) {
    return scope.isEmpty() || (name + ".").startsWith(scope + ".");
  }

  String of(Declaration type) {
    return byFile.computeIfAbsent(type.file(), file -> choose(type));
  }

  private String choose(Declaration type) {
    if (wanted != null) {
      String own = type.packageName();
      String rest =
          isWithin(own, stem) ? own.substring(stem.length()).replaceFirst("^\\.", "") : own;
      return rest.isEmpty() ? wanted : JavaNames.packageName(wanted + "." + lowered(rest));
    }
    String declared = declared(Objects.requireNonNull(files.get(type.file())));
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
