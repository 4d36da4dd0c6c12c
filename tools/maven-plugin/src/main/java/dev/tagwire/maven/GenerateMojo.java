package dev.tagwire.maven;

import dev.tagwire.generator.OutputFolder;
import dev.tagwire.plugins.BuildFailure;
import dev.tagwire.plugins.ProjectClasses;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.plugins.annotations.ResolutionScope;
import org.jspecify.annotations.Nullable;

/** Checks the annotated classes, and writes their codecs. */
@Mojo(
    name = "generate",
    defaultPhase = LifecyclePhase.PROCESS_CLASSES,
    requiresDependencyResolution = ResolutionScope.COMPILE_PLUS_RUNTIME,
    threadSafe = true)
public final class GenerateMojo extends ClassesMojo {
  /**
   * The folder for a copy of the compiled classes with their codecs. Without it, final codecs go to
   * tagwire/classes in the build folder, and others go beside the compiled classes.
   */
  @Parameter(property = "tagwire.outputDirectory")
  @Nullable File outputDirectory;

  /** Whether to write final codecs, which do not check whether a class has changed. */
  @Parameter(name = "final", property = "tagwire.final")
  boolean isFinal;

  /** Maven calls it, because no field can be named {@code final}. */
  public void setFinal(boolean isFinal) {
    this.isFinal = isFinal;
  }

  @Override
  void run(ProjectClasses classes) throws IOException, BuildFailure {
    Path standard =
        isFinal ? Path.of(project.getBuild().getDirectory(), "tagwire", "classes") : null;
    Path out = outputDirectory != null ? outputDirectory.toPath() : standard;
    classes.generate(
        out == null
            ? null
            : new OutputFolder(out, project.getGroupId() + ":" + project.getArtifactId()),
        isFinal);
  }
}
