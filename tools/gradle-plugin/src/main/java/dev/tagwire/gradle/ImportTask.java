package dev.tagwire.gradle;

import dev.tagwire.plugins.BuildFailure;
import dev.tagwire.plugins.SchemaImport;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.gradle.api.DefaultTask;
import org.gradle.api.GradleException;
import org.gradle.api.file.ConfigurableFileCollection;
import org.gradle.api.file.DirectoryProperty;
import org.gradle.api.file.FileCollection;
import org.gradle.api.provider.Property;
import org.gradle.api.tasks.CacheableTask;
import org.gradle.api.tasks.Classpath;
import org.gradle.api.tasks.Input;
import org.gradle.api.tasks.InputFiles;
import org.gradle.api.tasks.Optional;
import org.gradle.api.tasks.OutputDirectory;
import org.gradle.api.tasks.PathSensitive;
import org.gradle.api.tasks.PathSensitivity;
import org.gradle.api.tasks.TaskAction;

/** Writes Java records and service interfaces for {@code .proto} files. */
@CacheableTask
public abstract class ImportTask extends DefaultTask {
  @InputFiles
  @PathSensitive(PathSensitivity.RELATIVE)
  public abstract ConfigurableFileCollection getSchemas();

  @InputFiles
  @PathSensitive(PathSensitivity.NONE)
  public abstract ConfigurableFileCollection getArtifacts();

  @Classpath
  public abstract ConfigurableFileCollection getImportPaths();

  @InputFiles
  @PathSensitive(PathSensitivity.NONE)
  public abstract ConfigurableFileCollection getProtoc();

  @Input
  @Optional
  public abstract Property<String> getPackageName();

  @Input
  public abstract Property<Boolean> getRawWellKnown();

  @Input
  public abstract Property<Boolean> getImmutable();

  @Input
  public abstract Property<Boolean> getAsync();

  @OutputDirectory
  public abstract DirectoryProperty getSourceDirectory();

  @TaskAction
  public void run() {
    if (getSchemas().isEmpty() && getArtifacts().isEmpty()) {
      throw new GradleException(
          "There is nothing to import; set tagwire.schemas, or add a dependency to tagwireImport");
    }
    try {
      new SchemaImport(
              paths(getSchemas()),
              paths(getArtifacts()),
              paths(getImportPaths()),
              getPackageName().getOrNull(),
              getRawWellKnown().get(),
              getImmutable().get(),
              getAsync().get())
          .run(
              new GradleTool(":"),
              getProtoc().getSingleFile().toPath(),
              getSourceDirectory().get().getAsFile().toPath());
    } catch (BuildFailure e) {
      throw new GradleException(String.valueOf(e.getMessage()));
    } catch (IOException e) {
      throw new GradleException(BuildFailure.describe(e), e);
    }
  }

  private static List<Path> paths(FileCollection files) {
    return files.getFiles().stream().map(File::toPath).toList();
  }
}
