package dev.tagwire.gradle;

import dev.tagwire.plugins.Baseline;
import dev.tagwire.plugins.BuildFailure;
import dev.tagwire.plugins.BuildTool;
import dev.tagwire.plugins.ProjectClasses;
import java.io.IOException;
import org.gradle.api.file.RegularFileProperty;
import org.gradle.api.tasks.Internal;
import org.gradle.api.tasks.TaskAction;
import org.gradle.api.tasks.UntrackedTask;

/** Saves the schema of the annotated classes as the accepted one. */
@UntrackedTask(because = "it writes a source file")
public abstract class AcceptTask extends ClassesTask {
  @Internal
  public abstract RegularFileProperty getBaseline();

  @TaskAction
  public void run() {
    submit(
        Work.class,
        inputs -> {
          inputs.getBaseline().set(getBaseline());
        });
  }

  /** What the task passes to its work. */
  public interface Inputs extends ClassesWork.Inputs {
    RegularFileProperty getBaseline();
  }

  /** The part that runs in the worker. */
  public abstract static class Work extends ClassesWork<Inputs> {
    @Override
    void run(ProjectClasses classes, BuildTool tool) throws IOException, BuildFailure {
      AcceptTask.Inputs inputs = getParameters();
      new Baseline(tool, inputs.getBaseline().get().getAsFile().toPath()).accept(classes);
    }
  }
}
