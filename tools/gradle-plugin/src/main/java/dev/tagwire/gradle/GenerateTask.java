package dev.tagwire.gradle;

import dev.tagwire.generator.OutputFolder;
import dev.tagwire.plugins.BuildFailure;
import dev.tagwire.plugins.BuildTool;
import dev.tagwire.plugins.ProjectClasses;
import java.io.IOException;
import org.gradle.api.file.DirectoryProperty;
import org.gradle.api.provider.Property;
import org.gradle.api.tasks.CacheableTask;
import org.gradle.api.tasks.Input;
import org.gradle.api.tasks.OutputDirectory;
import org.gradle.api.tasks.TaskAction;

/** Checks the annotated classes, and writes a copy of the compiled classes with their codecs. */
@CacheableTask
public abstract class GenerateTask extends ClassesTask {
  @Input
  public abstract Property<Boolean> getFinalCodecs();

  @OutputDirectory
  public abstract DirectoryProperty getOutputDirectory();

  @TaskAction
  public void run() {
    submit(
        Work.class,
        inputs -> {
          inputs.getFinalCodecs().set(getFinalCodecs());
          inputs.getOutputDirectory().set(getOutputDirectory());
        });
  }

  /** What the task passes to its work. */
  public interface Inputs extends ClassesWork.Inputs {
    Property<Boolean> getFinalCodecs();

    DirectoryProperty getOutputDirectory();
  }

  /** The part that runs in the worker. */
  public abstract static class Work extends ClassesWork<Inputs> {
    @Override
    void run(ProjectClasses classes, BuildTool tool) throws IOException, BuildFailure {
      GenerateTask.Inputs inputs = getParameters();
      // In Gradle no other task writes to this folder, so any name will do.
      classes.generate(
          new OutputFolder(inputs.getOutputDirectory().get().getAsFile().toPath(), "gradle"),
          inputs.getFinalCodecs().get());
    }
  }
}
