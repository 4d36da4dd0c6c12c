package dev.tagwire.schema;

import dev.tagwire.internal.wire.SafeText;
import dev.tagwire.schema.internal.descriptor.Views;
import dev.tagwire.schema.internal.javagen.JavaSources;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Generates Java source code, with annotated records and service interfaces, from a schema.
 *
 * <pre>{@code
 * Schema schema = Schema.fromDescriptorSet(Files.readAllBytes(Path.of("shop.binpb")));
 * Map<String, String> sources = JavaImport.of(schema).inPackage("com.example.shop").toJavaFiles();
 * }</pre>
 *
 * <p>An instance is immutable. A method that sets an option returns a new instance.
 */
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

  /** Returns an import of all messages, enums and services in a schema. */
  public static JavaImport of(Schema schema) {
    return new JavaImport(schema, Set.of(), null, false, false);
  }

  /**
   * Returns an import that is limited to the types in the given files, and the types that those
   * use.
   *
   * @param paths the paths of {@code .proto} files, as they appear in an {@code import} statement
   * @throws IllegalArgumentException if {@code paths} is empty, or names a file that is not in the
   *     schema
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
   * Returns an import that puts the classes in the given Java package. Any other Protobuf packages
   * become its subpackages.
   *
   * @throws IllegalArgumentException if the name is not a valid Java package name
   */
  public JavaImport inPackage(String name) {
    if (!JavaSources.isPackageName(name)) {
      throw new IllegalArgumentException(
          "'"
              + SafeText.shorten(name)
              + "' is not a valid Java package name; write it like com.example.shop");
    }
    return new JavaImport(schema, files, name, rawWellKnown, immutable);
  }

  /**
   * Returns an import that keeps {@code Timestamp}, {@code Duration} and the wrapper types as plain
   * messages, instead of mapping them to JDK types.
   */
  public JavaImport rawWellKnown() {
    return new JavaImport(schema, files, packageName, true, immutable);
  }

  /**
   * Returns an import whose records have unmodifiable lists and maps. Such records decode faster
   * and use less memory.
   *
   * @see dev.tagwire.annotations.Message#immutable
   */
  public JavaImport immutable() {
    return new JavaImport(schema, files, packageName, rawWellKnown, true);
  }

  /**
   * Generates the sources, and returns a map from the path of each {@code .java} file to its text.
   */
  public Map<String, String> toJavaFiles() {
    return JavaSources.print(Views.target(schema), files, packageName, rawWellKnown, immutable);
  }
}
