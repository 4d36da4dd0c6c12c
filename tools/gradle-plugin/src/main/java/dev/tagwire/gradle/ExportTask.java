package dev.tagwire.gradle;

import dev.tagwire.plugins.BuildFailure;
import dev.tagwire.plugins.BuildTool;
import dev.tagwire.plugins.ProjectClasses;
import dev.tagwire.plugins.SchemaExport;
import java.io.IOException;
import java.util.List;
import org.gradle.api.file.DirectoryProperty;
import org.gradle.api.file.RegularFileProperty;
import org.gradle.api.provider.Property;
import org.gradle.api.tasks.Input;
import org.gradle.api.tasks.OutputDirectory;
import org.gradle.api.tasks.OutputFile;
import org.gradle.api.tasks.TaskAction;
import org.gradle.work.DisableCachingByDefault;

/** Writes the schema of the annotated classes, as {@code .proto} files and as a descriptor set. */
@DisableCachingByDefault(because = "restoring the folder would remove the files of others")
public abstract class ExportTask extends ClassesTask {
  @Input
  public abstract Property<String> getCoordinates();

  @OutputDirectory
  public abstract DirectoryProperty getProtoDirectory();

  @OutputFile
  public abstract RegularFileProperty getDescriptorSet();

  @TaskAction
  public void run() {
    submit(
        Work.class,
        inputs -> {
          inputs.getCoordinates().set(getCoordinates());
          inputs.getProtoDirectory().set(getProtoDirectory());
          inputs.getDescriptorSet().set(getDescriptorSet());
        });
  }

  /** What the task passes to its work. */
  public interface Inputs extends ClassesWork.Inputs {
    Property<String> getCoordinates();

    DirectoryProperty getProtoDirectory();

    RegularFileProperty getDescriptorSet();
  }

  /** The part that runs in the worker. */
  public abstract static class Work extends ClassesWork<Inputs> {
    @Override
    void run(ProjectClasses classes, BuildTool tool) throws IOException, BuildFailure {
      ExportTask.Inputs inputs = getParameters();
      new SchemaExport(
              tool,
              inputs.getCoordinates().get(),
              inputs.getProtoDirectory().get().getAsFile().toPath(),
              inputs.getDescriptorSet().get().getAsFile().toPath())
          .write(classes.schema().orElse(null), List.of());
    }
  }
}
