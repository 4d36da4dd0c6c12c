package dev.tagwire.schema.internal.export;

import dev.tagwire.annotations.ProtoFile;
import dev.tagwire.internal.wire.SafeText;
import dev.tagwire.schema.internal.descriptor.Descriptors;
import dev.tagwire.schema.internal.descriptor.Descriptors.FileProto;
import dev.tagwire.schema.internal.descriptor.MemberOrder;
import dev.tagwire.schema.internal.descriptor.ProtoNames;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A file that is being made, with all that annotations state about it. It starts in edition 2023.
 */
final class FileDraft {
  final FileProto file = new FileProto();

  /** The paths of the files that declare what it uses. */
  final Set<String> needed = new TreeSet<>();

  /** Whether it only stands in for an imported file of which nothing is known. */
  boolean isStandIn;

  /** Whether an option sets a feature, which only an edition can have. */
  boolean hasFeatures;

  private final TypeCatalog catalog;

  /** They are sorted, so that the order of the roots does not show in the result. */
  private final Set<ProtoFile> annotations =
      new TreeSet<>(Comparator.comparing(ProtoFile::toString));

  private final Set<ProtoFile> seen = Collections.newSetFromMap(new IdentityHashMap<>());
  private @Nullable String firstDeclaration;

  FileDraft(TypeCatalog catalog, String path) {
    this.catalog = catalog;
    file.name = path;
    file.syntax = "editions";
    file.edition = Descriptors.EDITION_2023;
  }

  void declare(String fullName, @Nullable ProtoFile stated) {
    if (firstDeclaration == null) {
      firstDeclaration = fullName;
      file.packageName = ProtoNames.scopeOf(fullName);
    } else if (!file.packageName.equals(ProtoNames.scopeOf(fullName)) && stated != null) {
      catalog.problem(
          file.name,
          "it would declare "
              + firstDeclaration
              + " and "
              + fullName
              + ", but a file has only one package",
          "give them the same package with @ProtoName, or different files with @ProtoFile");
    }
    if (stated != null) {
      state(stated);
    }
  }

  void state(ProtoFile stated) {
    if (!seen.add(stated) || !annotations.add(stated)) {
      return;
    }
    String origin = String.valueOf(catalog.stated.all.get(stated));
    if (firstDeclaration == null) {
      file.packageName = stated.packageName();
    }
    if (!stated.syntax().matches("|proto[23]")
        && !Descriptors.EDITIONS.containsValue(stated.syntax())) {
      catalog.problem(
          origin,
          "the syntax '" + stated.syntax() + "' in its @ProtoFile is unknown",
          "use proto2, proto3, 2023 or 2024, or leave it out");
    }
    if (stated.external() && stated.value().isEmpty()) {
      catalog.problem(
          origin,
          "its @ProtoFile is external, but has no path",
          "give the path that an import statement needs, such as google/type/money.proto");
    }
    Stream.concat(Stream.of(file.name), statedImports().stream())
        .filter(path -> !ProtoNames.isSafePath(path))
        .forEach(
            path ->
                catalog.problem(
                    origin,
                    "'"
                        + SafeText.shorten(path)
                        + "' in its @ProtoFile is not a relative path without '..'",
                    "write it like shop/orders.proto"));
    List<String> options = all(ProtoFile::options);
    file.statedOptions = options.isEmpty() ? null : options;
  }

  /**
   * Joins the items of all annotations. One annotation may repeat an item, but another adds nothing
   * by that.
   */
  private List<String> all(Function<ProtoFile, String[]> items) {
    List<String> joined = new ArrayList<>();
    for (ProtoFile one : annotations) {
      Set<String> earlier = Set.copyOf(joined);
      Stream.of(items.apply(one)).filter(item -> !earlier.contains(item)).forEach(joined::add);
    }
    return joined;
  }

  boolean isExternal() {
    return isStandIn
        || (!annotations.isEmpty() && annotations.stream().allMatch(ProtoFile::external));
  }

  /** Returns the syntax that is asked for, or an empty string. */
  String syntax() {
    return annotations.stream()
        .map(ProtoFile::syntax)
        .filter(text -> !text.isEmpty())
        .findFirst()
        .orElse("");
  }

  List<String> statedImports() {
    return all(ProtoFile::imports).stream().map(StatedFiles::importedPath).toList();
  }

  void addStatedImports() {
    for (String item : new LinkedHashSet<>(all(ProtoFile::imports))) {
      if (item.startsWith("public ")) {
        file.publicImports.add(file.imports.size());
      } else if (item.startsWith("weak ")) {
        file.weakImports.add(file.imports.size());
      }
      (item.startsWith("option ") ? file.optionImports : file.imports)
          .add(StatedFiles.importedPath(item));
    }
  }

  /** Imports each needed file that is not visible yet, directly or through a public import. */
  void addNeededImports(Map<String, FileProto> files) {
    Set<String> visible = new HashSet<>(List.of(file.name));
    Deque<String> open = new ArrayDeque<>(statedImports());
    while (!open.isEmpty()) {
      FileProto imported = files.get(open.remove());
      if (imported != null && visible.add(imported.name)) {
        imported.publicImports.forEach(index -> open.add(imported.imports.get(index)));
      }
    }
    needed.stream().filter(path -> !visible.contains(path)).forEach(file.imports::add);
  }

  void order() {
    if (!annotations.isEmpty()) {
      MemberOrder.apply(file, all(ProtoFile::order));
    }
  }
}
