package dev.tagwire.cli;

import dev.tagwire.schema.internal.descriptor.ProtoNames;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;

/**
 * The classes that were named in an export. They let a later export recognize that export's files.
 */
final class RootClasses {
  private static final String KIND = "classes ";

  private final SortedSet<String> names;
  private final ClassLoader loader;

  /** Takes binary names. The loader must stay open while this is used. */
  RootClasses(List<String> names, ClassLoader loader) {
    this.names = new TreeSet<>(names);
    this.loader = loader;
  }

  String exportName() {
    return KIND + String.join(" ", names);
  }

  /**
   * Returns whether this export replaces a recorded one. The recorded export may also have had
   * classes that were deleted or renamed since, and their types must be removed so that a check
   * notices. An export from another class path looks as if all its classes were deleted, so the two
   * must also have a package in common.
   */
  boolean continues(String exportName) {
    if (!exportName.startsWith(KIND)) {
      return false;
    }
    List<String> earlier = List.of(exportName.substring(KIND.length()).split(" ", -1));
    Set<String> packages = names.stream().map(ProtoNames::scopeOf).collect(Collectors.toSet());
    return earlier.stream().allMatch(name -> names.contains(name) || isGone(name))
        && earlier.stream().map(ProtoNames::scopeOf).anyMatch(packages::contains);
  }

  private boolean isGone(String name) {
    return loader.getResource(name.replace('.', '/') + ".class") == null;
  }
}
