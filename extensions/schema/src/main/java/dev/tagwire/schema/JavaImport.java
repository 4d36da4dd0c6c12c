package dev.tagwire.schema;

import dev.tagwire.internal.wire.SafeText;
import dev.tagwire.schema.internal.descriptor.Views;
import dev.tagwire.schema.internal.javagen.ImportOptions;
import dev.tagwire.schema.internal.javagen.ImportOptions.Flag;
import dev.tagwire.schema.internal.javagen.JavaSources;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;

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
  private final ImportOptions options;

  private JavaImport(Schema schema, ImportOptions options) {
    this.schema = schema;
    this.options = options;
  }

  /** Returns an import of all messages, enums and services in a schema. */
  public static JavaImport of(Schema schema) {
    return new JavaImport(schema, ImportOptions.STANDARD);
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
    List<String> all = schema.fileNames();
    if (paths.isEmpty() || !all.containsAll(paths)) {
      throw new IllegalArgumentException(
          paths + " are not files of the schema; choose from " + all);
    }
    return new JavaImport(
        schema,
        new ImportOptions(
            Set.copyOf(paths), options.externalFiles(), options.packageName(), options.flags()));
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
    return new JavaImport(
        schema, new ImportOptions(options.files(), options.externalFiles(), name, options.flags()));
  }

  /**
   * Returns an import that keeps {@code Timestamp}, {@code Duration} and the wrapper types as plain
   * messages, instead of mapping them to JDK types.
   */
  public JavaImport rawWellKnown() {
    return new JavaImport(schema, options.with(Flag.RAW_WELL_KNOWN));
  }

  /**
   * Returns an import whose records have unmodifiable lists and maps. Such records decode faster
   * and use less memory.
   *
   * @see dev.tagwire.annotations.Message#immutable
   */
  public JavaImport immutable() {
    return new JavaImport(schema, options.with(Flag.IMMUTABLE));
  }

  /** Returns an import whose unary methods return a {@code CompletableFuture}, and do not block. */
  public JavaImport asynchronous() {
    return new JavaImport(schema, options.with(Flag.ASYNCHRONOUS));
  }

  /**
   * Returns an import in which the given files belong to someone else. An export then imports those
   * files, and does not write them. The same holds for any file that {@link #onlyFiles} leaves out.
   *
   * @param paths the paths of {@code .proto} files, as they appear in an {@code import} statement
   */
  public JavaImport external(Collection<String> paths) {
    return new JavaImport(
        schema,
        new ImportOptions(
            options.files(), Set.copyOf(paths), options.packageName(), options.flags()));
  }

  /**
   * Generates the sources, and returns a map from the path of each {@code .java} file to its text.
   */
  public Map<String, String> toJavaFiles() {
    return JavaSources.print(Views.target(schema), options);
  }
}
