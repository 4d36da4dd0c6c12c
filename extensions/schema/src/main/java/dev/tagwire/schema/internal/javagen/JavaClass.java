package dev.tagwire.schema.internal.javagen;

import dev.tagwire.schema.internal.descriptor.ProtoNames;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A class that an import generates or refers to. */
final class JavaClass {
  final String packageName;
  final String name;
  final @Nullable JavaClass outer;
  final List<JavaClass> nested = new ArrayList<>();
  private final Set<String> nestedNames = new HashSet<>();

  /**
   * The {@code LinkedMessage}, {@code LinkedEnum} or {@code LinkedService} that it stands for, if
   * any.
   */
  final @Nullable Object source;

  JavaClass(String packageName, String name, @Nullable JavaClass outer, @Nullable Object source) {
    this.packageName = packageName;
    this.name = name;
    this.outer = outer;
    this.source = source;
  }

  /** Adds a nested class, with a name that differs from its siblings and its enclosing classes. */
  JavaClass nest(String wanted, @Nullable Object nestedSource, JavaPlan plan) {
    // Some file systems ignore case, and each class has a file.
    String free =
        JavaNames.unique(
            wanted,
            nested.size(),
            candidate ->
                // A class in the unnamed package cannot be qualified, so nothing may hide it.
                !plan.writes("", candidate)
                    && enclosing().noneMatch(other -> other.name.equalsIgnoreCase(candidate))
                    && nestedNames.add(candidate.toLowerCase(Locale.ROOT)));
    JavaClass inner = new JavaClass(packageName, free, this, nestedSource);
    nested.add(inner);
    return inner;
  }

  /** This class, and those around it. */
  Stream<JavaClass> enclosing() {
    return Stream.iterate(this, Objects::nonNull, type -> type.outer);
  }

  /** This class, and all that are in it. */
  Stream<JavaClass> tree() {
    return Stream.concat(Stream.of(this), nested.stream().flatMap(JavaClass::tree));
  }

  String qualifiedName() {
    return ProtoNames.join(outer != null ? outer.qualifiedName() : packageName, name);
  }
}
