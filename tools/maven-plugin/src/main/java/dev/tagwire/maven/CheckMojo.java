package dev.tagwire.maven;

import dev.tagwire.plugins.Baseline;
import dev.tagwire.plugins.BuildFailure;
import dev.tagwire.plugins.ProjectClasses;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.plugins.annotations.ResolutionScope;

/**
 * Compares the annotated classes with the schema that is checked in, and fails on a breaking
 * change.
 */
@Mojo(
    name = "check",
    defaultPhase = LifecyclePhase.PROCESS_CLASSES,
    requiresDependencyResolution = ResolutionScope.COMPILE_PLUS_RUNTIME,
    threadSafe = true)
@SuppressWarnings("NullAway.Init") // Maven sets the parameters.
public final class CheckMojo extends ClassesMojo {
  /** The file that holds the accepted schema. */
  @Parameter(
      property = "tagwire.baseline",
      defaultValue = "${project.basedir}/" + Baseline.DEFAULT_PATH)
  File baseline;

  /** Whether to save the current schema of the classes as the accepted schema. */
  @Parameter(property = "tagwire.accept")
  boolean accept;

  /** Whether to also fail on a change that breaks only JSON. */
  @Parameter(property = "tagwire.failOnJsonBreak")
  boolean failOnJsonBreak;

  /** Whose breaks fail the build: {@code new}, {@code old} or {@code both}. */
  @Parameter(property = "tagwire.readers", defaultValue = "both")
  String readers;

  @Override
  void runWithoutClasses() throws IOException, MojoFailureException {
    if (Files.exists(Baseline.fileInUse(baseline.toPath()))
        && !project.getPackaging().equals("pom")) {
      throw new MojoFailureException(
          "There are no compiled classes to check; run it as 'mvn compile tagwire:check'");
    }
    super.runWithoutClasses();
  }

  @Override
  void run(ProjectClasses classes) throws IOException, BuildFailure {
    Baseline accepted = new Baseline(tool(), baseline.toPath());
    if (accept) {
      accepted.accept(classes);
    } else {
      accepted.check(classes, readers, failOnJsonBreak);
    }
  }
}
