package dev.tagwire.gradle;

import java.io.File;
import javax.inject.Inject;
import org.gradle.api.Action;
import org.gradle.api.DefaultTask;
import org.gradle.api.file.ConfigurableFileCollection;
import org.gradle.api.provider.ListProperty;
import org.gradle.api.provider.Property;
import org.gradle.api.tasks.Classpath;
import org.gradle.api.tasks.IgnoreEmptyDirectories;
import org.gradle.api.tasks.Input;
import org.gradle.api.tasks.InputFiles;
import org.gradle.api.tasks.Nested;
import org.gradle.api.tasks.PathSensitive;
import org.gradle.api.tasks.PathSensitivity;
import org.gradle.jvm.toolchain.JavaLauncher;
import org.gradle.work.DisableCachingByDefault;
import org.gradle.workers.WorkerExecutor;

/** A task that loads the project's compiled classes. */
@DisableCachingByDefault(because = "each subclass decides")
public abstract class ClassesTask extends DefaultTask {
  @InputFiles
  @IgnoreEmptyDirectories
  @PathSensitive(PathSensitivity.RELATIVE)
  public abstract ConfigurableFileCollection getClassFolders();

  @Classpath
  public abstract ConfigurableFileCollection getLibraries();

  @Input
  public abstract ListProperty<String> getCodecs();

  @Input
  public abstract ListProperty<String> getExcludes();

  @Nested
  public abstract Property<JavaLauncher> getLauncher();

  @Inject
  @SuppressWarnings("JavaxInjectOnAbstractMethod") // Gradle implements it.
  protected abstract WorkerExecutor getWorkers();

  <P extends ClassesWork.Inputs> void submit(Class<? extends ClassesWork<P>> work, Action<P> more) {
    File java = getLauncher().get().getExecutablePath().getAsFile();
    getWorkers()
        .processIsolation(worker -> worker.getForkOptions().setExecutable(java))
        .submit(
            work,
            inputs -> {
              inputs.getClassFolders().from(getClassFolders());
              inputs.getLibraries().from(getLibraries());
              inputs.getCodecs().set(getCodecs());
              inputs.getExcludes().set(getExcludes());
              inputs
                  .getProjectPath()
                  .set(getPath().substring(0, Math.max(1, getPath().lastIndexOf(':'))));
              more.execute(inputs);
            });
  }
}
