package dev.tagwire.plugins;

import dev.tagwire.Codecs;
import dev.tagwire.DefinitionException;
import dev.tagwire.Problem;
import dev.tagwire.generator.ClassFolder;
import dev.tagwire.generator.Generator;
import dev.tagwire.generator.OutputFolder;
import dev.tagwire.schema.Schema;
import dev.tagwire.schema.internal.export.SchemaRoots;
import java.io.Closeable;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A project's compiled classes, loaded with their libraries. While it is open, their loader is the
 * thread's context class loader.
 */
public final class ProjectClasses implements Closeable {
  private final BuildTool tool;
  private final List<Path> folders;
  private final List<String> suppliers;
  private final List<String> excludes;
  private final URLClassLoader loader;
  private final @Nullable ClassLoader toolsLoader = Thread.currentThread().getContextClassLoader();

  public ProjectClasses(
      BuildTool tool,
      List<Path> folders,
      List<Path> libraries,
      List<String> suppliers,
      List<String> excludes)
      throws IOException {
    this.tool = tool;
    this.folders = folders;
    this.suppliers = suppliers;
    this.excludes = excludes;
    List<URL> urls = new ArrayList<>();
    for (Path path : Stream.concat(folders.stream(), libraries.stream()).toList()) {
      urls.add(path.toUri().toURL());
    }
    this.loader = new ProjectLoader(urls);
    Thread.currentThread().setContextClassLoader(loader);
  }

  /** Writes the codecs, as {@link Generator#generate} does. */
  public void generate(@Nullable OutputFolder out, boolean isFinal)
      throws IOException, BuildFailure {
    try {
      tool.info(
          "Prebuilt codecs: "
              + Generator.generate(
                  new ClassFolder(folders, loader, excludes), configurations(), out, isFinal));
    } catch (DefinitionException e) {
      throw failure(e);
    }
  }

  /**
   * Returns the schema of all annotated classes. Each class is described with the first
   * configuration that can serialize it.
   */
  public Optional<Schema> schema() throws IOException, BuildFailure {
    try {
      SchemaRoots subjects = SchemaRoots.ofModule();
      return Generator.offer(
              new ClassFolder(folders, loader, excludes), configurations(), subjects::add)
          ? Optional.of(Schema.fromDescriptorSet(subjects.toDescriptorSet()))
          : Optional.empty();
    } catch (DefinitionException e) {
      throw failure(e);
    }
  }

  private List<Codecs> configurations() throws BuildFailure {
    List<Codecs> configurations = new ArrayList<>();
    for (String name : suppliers) {
      try {
        configurations.add(Codecs.fromSupplier(name.strip(), loader));
      } catch (IllegalArgumentException e) {
        throw new BuildFailure(tool.setting("codecs") + " " + e.getMessage());
      }
    }
    return configurations;
  }

  private BuildFailure failure(DefinitionException e) {
    return BuildFailure.of(
        e.problems().stream().map(Problem::toString).toList(),
        "Fix the classes. If you register adapters, name their Supplier<Codecs> in "
            + tool.setting("codecs")
            + ". List classes that are never serialized in "
            + tool.setting("excludes")
            + ".");
  }

  @Override
  public void close() throws IOException {
    Thread.currentThread().setContextClassLoader(toolsLoader);
    loader.close();
  }
}
