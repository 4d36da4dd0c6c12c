package dev.tagwire.maven;

import dev.tagwire.plugins.BuildFailure;
import dev.tagwire.plugins.BuildTool;
import dev.tagwire.plugins.ProjectClasses;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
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

  abstract void run(ProjectClasses classes) throws IOException, BuildFailure;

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
      throw new MojoFailureException(BuildFailure.describe(e), e);
    } catch (BuildFailure e) {
      throw new MojoFailureException(e.getMessage());
    }
  }

  private void runOn(Path folder) throws IOException, BuildFailure {
    List<Path> libraries =
        project.getArtifacts().stream()
            .filter(
                artifact ->
                    artifact.getFile() != null
                        && artifact.getArtifactHandler().isAddedToClasspath()
                        && !Artifact.SCOPE_TEST.equals(artifact.getScope()))
            .map(artifact -> artifact.getFile().toPath())
            .toList();
    try (ProjectClasses classes =
        new ProjectClasses(tool(), List.of(folder), libraries, codecs, excludes)) {
      run(classes);
    }
  }

  BuildTool tool() {
    return new MavenTool(getLog());
  }
}
