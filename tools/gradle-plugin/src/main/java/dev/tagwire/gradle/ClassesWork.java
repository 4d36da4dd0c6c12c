package dev.tagwire.gradle;

import dev.tagwire.plugins.BuildFailure;
import dev.tagwire.plugins.BuildTool;
import dev.tagwire.plugins.ProjectClasses;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.gradle.api.GradleException;
import org.gradle.api.file.ConfigurableFileCollection;
import org.gradle.api.file.FileCollection;
import org.gradle.api.provider.ListProperty;
import org.gradle.api.provider.Property;
import org.gradle.workers.WorkAction;
import org.gradle.workers.WorkParameters;

/**
 * The work of a {@link ClassesTask}. It runs in a JVM of the project's toolchain, which can load
 * the project's classes.
 */
public abstract class ClassesWork<P extends ClassesWork.Inputs> implements WorkAction<P> {
  /** What all tasks pass to that JVM. */
  public interface Inputs extends WorkParameters {
    ConfigurableFileCollection getClassFolders();

    ConfigurableFileCollection getLibraries();

    ListProperty<String> getCodecs();

    ListProperty<String> getExcludes();

    Property<String> getProjectPath();
  }

  abstract void run(ProjectClasses classes, BuildTool tool) throws IOException, BuildFailure;

  @Override
  public void execute() {
    P inputs = getParameters();
    BuildTool tool = new GradleTool(inputs.getProjectPath().get());
    try (ProjectClasses classes =
        new ProjectClasses(
            tool,
            existing(inputs.getClassFolders()),
            existing(inputs.getLibraries()),
            inputs.getCodecs().get(),
            inputs.getExcludes().get())) {
      run(classes, tool);
    } catch (BuildFailure e) {
      throw new GradleException(String.valueOf(e.getMessage()));
    } catch (IOException e) {
      throw new GradleException(BuildFailure.describe(e), e);
    }
  }

  private static List<Path> existing(FileCollection files) {
    return files.getFiles().stream().filter(File::exists).map(File::toPath).toList();
  }
}
