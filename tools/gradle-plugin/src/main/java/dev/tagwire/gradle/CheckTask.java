package dev.tagwire.gradle;

import dev.tagwire.generator.FileWrites;
import dev.tagwire.plugins.Baseline;
import dev.tagwire.plugins.BuildFailure;
import dev.tagwire.plugins.BuildTool;
import dev.tagwire.plugins.ProjectClasses;
import java.io.File;
import java.io.IOException;
import org.gradle.api.file.RegularFileProperty;
import org.gradle.api.provider.Property;
import org.gradle.api.provider.Provider;
import org.gradle.api.tasks.CacheableTask;
import org.gradle.api.tasks.Input;
import org.gradle.api.tasks.InputFiles;
import org.gradle.api.tasks.Internal;
import org.gradle.api.tasks.OutputFile;
import org.gradle.api.tasks.PathSensitive;
import org.gradle.api.tasks.PathSensitivity;
import org.gradle.api.tasks.TaskAction;

/** Compares the annotated classes with the accepted schema, and fails on a breaking change. */
@CacheableTask
public abstract class CheckTask extends ClassesTask {
  // Unlike a single input file, these may be missing, and the check then says what to do.
  @InputFiles
  @PathSensitive(PathSensitivity.NONE)
  public Provider<File> getBaselineInUse() {
    return getBaseline().map(file -> Baseline.fileInUse(file.getAsFile().toPath()).toFile());
  }

  @Internal
  public abstract RegularFileProperty getBaseline();

  @Input
  public abstract Property<String> getReaders();

  @Input
  public abstract Property<Boolean> getFailOnJsonBreak();

  /** Returns an empty file. A task without an output would run in every build. */
  @OutputFile
  public abstract RegularFileProperty getPassed();

  @TaskAction
  public void run() {
    submit(
        Work.class,
        inputs -> {
          inputs.getBaseline().set(getBaseline());
          inputs.getFailOnJsonBreak().set(getFailOnJsonBreak());
          inputs.getReaders().set(getReaders());
          inputs.getPassed().set(getPassed());
        });
  }

  /** What the task passes to its work. */
  public interface Inputs extends ClassesWork.Inputs {
    RegularFileProperty getBaseline();

    Property<Boolean> getFailOnJsonBreak();

    Property<String> getReaders();

    RegularFileProperty getPassed();
  }

  /** The part that runs in the worker. */
  public abstract static class Work extends ClassesWork<Inputs> {
    @Override
    void run(ProjectClasses classes, BuildTool tool) throws IOException, BuildFailure {
      CheckTask.Inputs inputs = getParameters();
      new Baseline(tool, inputs.getBaseline().get().getAsFile().toPath())
          .check(classes, inputs.getReaders().get(), inputs.getFailOnJsonBreak().get());
      FileWrites.update(inputs.getPassed().get().getAsFile().toPath(), new byte[0]);
    }
  }
}
