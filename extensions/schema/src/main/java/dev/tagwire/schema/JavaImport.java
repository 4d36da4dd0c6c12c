package dev.tagwire.schema;

import dev.tagwire.internal.wire.SafeText;
import dev.tagwire.schema.internal.descriptor.Views;
import dev.tagwire.schema.internal.javagen.JavaSources;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Turns a schema into the sources of annotated records and service interfaces. Immutable. */
public final class JavaImport {
  private final Schema schema;
  private final Set<String> files;
  private final @Nullable String packageName;
  private final boolean rawWellKnown;
  private final boolean immutable;

  private JavaImport(
      Schema schema,
      Set<String> files,
      @Nullable String packageName,
      boolean rawWellKnown,
      boolean immutable) {
    this.schema = schema;
    this.files = files;
    this.packageName = packageName;
    this.rawWellKnown = rawWellKnown;
    this.immutable = immutable;
  }

  /** Imports all messages, enums and services of a schema. */
  public static JavaImport of(Schema schema) {
    return new JavaImport(schema, Set.of(), null, false, false);
  }

  /**
   * Returns an import of the types in some of the schema's files, and of those that they use.
   *
   * @param paths as an {@code import} statement has them
   * @throws IllegalArgumentException if there is none, or the schema lacks one
   */
  public JavaImport onlyFiles(Collection<String> paths) {
    List<String> all = Views.target(schema).files.files.stream().map(file -> file.name).toList();
    if (paths.isEmpty() || !all.containsAll(paths)) {
      throw new IllegalArgumentException(
          paths + " are not files of the schema; choose from " + all);
    }
    return new JavaImport(schema, Set.copyOf(paths), packageName, rawWellKnown, immutable);
  }

  /**
   * Returns an import into a Java package. Further Protobuf packages go below it.
   *
   * @throws IllegalArgumentException if Java does not allow the name
   */
  public JavaImport inPackage(String name) {
    if (!JavaSources.isPackageName(name)) {
      throw new IllegalArgumentException(
          "'" + SafeText.shorten(name) + "' is no Java package; write it like com.example.shop");
    }
    return new JavaImport(schema, files, name, rawWellKnown, immutable);
  }

  /** Returns an import that keeps {@code Timestamp}, {@code Duration} and wrappers as messages. */
  public JavaImport rawWellKnown() {
    return new JavaImport(schema, files, packageName, true, immutable);
  }

  /**
   * Returns an import whose records have unmodifiable lists and maps. They decode faster and take
   * less memory; see {@link dev.tagwire.annotations.Message#immutable}.
   */
  public JavaImport immutable() {
    return new JavaImport(schema, files, packageName, rawWellKnown, true);
  }

  /** Returns the text of each {@code .java} file by its path. */
  public Map<String, String> toJavaFiles() {
    return JavaSources.print(Views.target(schema), files, packageName, rawWellKnown, immutable);
  }
}
