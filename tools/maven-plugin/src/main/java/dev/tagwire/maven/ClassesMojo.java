package dev.tagwire.maven;

import dev.tagwire.Codecs;
import dev.tagwire.DefinitionException;
import dev.tagwire.Problem;
import dev.tagwire.internal.build.ClassFolder;
import dev.tagwire.internal.build.FileWrites;
import dev.tagwire.internal.build.Generator;
import dev.tagwire.schema.Schema;
import dev.tagwire.schema.internal.export.SchemaRoots;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import javax.inject.Inject;
import org.apache.maven.artifact.Artifact;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.lifecycle.LifecycleExecutor;
import org.apache.maven.plugin.AbstractMojo;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.project.MavenProject;

/** A goal that looks at the project's compiled classes. */
@SuppressWarnings("NullAway.Init") // Maven sets the parameters.
abstract class ClassesMojo extends AbstractMojo {
  @Parameter(defaultValue = "${project}", readonly = true, required = true)
  MavenProject project;

  @Parameter(defaultValue = "${session}", readonly = true, required = true)
  MavenSession session;

  @Parameter(defaultValue = "${mojoExecution}", readonly = true, required = true)
  MojoExecution execution;

  @Inject LifecycleExecutor lifecycle;

  /**
   * The full names of classes that implement {@code Supplier<Codecs>}, one for each configuration
   * that the program uses.
   */
  @Parameter(property = "tagwire.codecs")
  List<String> codecs = List.of();

  /**
   * The names of the classes to leave out, with or without their packages. In a name, {@code *}
   * matches any text.
   */
  @Parameter(property = "tagwire.excludes")
  List<String> excludes = List.of();

  /** Whether to skip the goal. */
  @Parameter(property = "tagwire.skip")
  boolean skip;

  abstract void run(ClassFolder folder, List<Codecs> configurations)
      throws IOException, MojoFailureException;

  /** Runs instead of {@link #run} if nothing was compiled, as in a parent project. */
  void runWithoutClasses() throws IOException, MojoFailureException {
    getLog().info("There are no compiled classes");
  }

  @Override
  public final void execute() throws MojoFailureException {
    Path classes = Path.of(project.getBuild().getOutputDirectory());
    if (skip) {
      getLog().info("Skipped");
      return;
    }
    CompilerOrder.check(lifecycle, session, execution);
    try {
      if (Files.isDirectory(classes)) {
        runOn(classes);
      } else {
        runWithoutClasses();
      }
    } catch (IOException e) {
      throw new MojoFailureException(
          e.getClass() == IOException.class ? e.getMessage() : e.toString(), e);
    }
  }

  private void runOn(Path classes) throws IOException, MojoFailureException {
    ClassLoader mavens = Thread.currentThread().getContextClassLoader();
    try (URLClassLoader loader = open(classes)) {
      Thread.currentThread().setContextClassLoader(loader);
      run(new ClassFolder(classes, loader, excludes), configurations(loader));
    } catch (DefinitionException e) {
      throw failure(
          e.problems().stream().map(Problem::toString).toList(),
          "Fix the classes. If you register adapters, name their Supplier<Codecs> in <codecs>. List classes that are never serialized in <excludes>.");
    } finally {
      Thread.currentThread().setContextClassLoader(mavens);
    }
  }

  private URLClassLoader open(Path classes) throws IOException {
    List<URL> urls = new ArrayList<>(List.of(classes.toUri().toURL()));
    for (Artifact artifact : project.getArtifacts()) {
      if (artifact.getFile() != null
          && artifact.getArtifactHandler().isAddedToClasspath()
          && !Artifact.SCOPE_TEST.equals(artifact.getScope())) {
        urls.add(artifact.getFile().toURI().toURL());
      }
    }
    return new ProjectLoader(urls);
  }

  private List<Codecs> configurations(ClassLoader loader) throws MojoFailureException {
    List<Codecs> configurations = new ArrayList<>();
    for (String name : codecs) {
      try {
        configurations.add(Codecs.fromSupplier(name.strip(), loader));
      } catch (IllegalArgumentException e) {
        throw new MojoFailureException("<codecs> " + e.getMessage(), e);
      }
    }
    return configurations;
  }

  static MojoFailureException failure(List<String> problems, String advice) {
    return new MojoFailureException(
        problems.size()
            + (problems.size() == 1 ? " problem" : " problems")
            + "\n  "
            + String.join("\n  ", problems)
            + "\n"
            + advice);
  }

  /**
   * Returns the schema of all annotated classes. Each class is described with the first
   * configuration that can serialize it.
   */
  static Optional<Schema> schemaOf(ClassFolder folder, List<Codecs> configurations) {
    SchemaRoots subjects = new SchemaRoots();
    return Generator.offer(folder, configurations, subjects::add)
        ? Optional.of(Schema.fromDescriptorSet(subjects.toDescriptorSet()))
        : Optional.empty();
  }

  static Path write(Path file, byte[] bytes) throws IOException {
    Files.createDirectories(Objects.requireNonNull(file.toAbsolutePath().getParent()));
    return FileWrites.write(file, bytes);
  }
}
