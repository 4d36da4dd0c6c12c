package dev.tagwire.gradle;

import dev.tagwire.plugins.Baseline;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.ResourceBundle;
import javax.inject.Inject;
import org.gradle.api.Plugin;
import org.gradle.api.Project;
import org.gradle.api.artifacts.Configuration;
import org.gradle.api.file.ConfigurableFileCollection;
import org.gradle.api.file.DirectoryProperty;
import org.gradle.api.file.FileCollection;
import org.gradle.api.file.FileTreeElement;
import org.gradle.api.plugins.JavaPlugin;
import org.gradle.api.plugins.JavaPluginExtension;
import org.gradle.api.provider.Provider;
import org.gradle.api.specs.Spec;
import org.gradle.api.tasks.SourceSet;
import org.gradle.api.tasks.TaskProvider;
import org.gradle.api.tasks.bundling.Jar;
import org.gradle.jvm.toolchain.JavaToolchainService;

/**
 * Makes a Java project run, test and package its classes with prebuilt codecs, and adds the tasks
 * that import, export and check a schema.
 */
public abstract class TagwirePlugin implements Plugin<Project> {
  private static final String GROUP = "dev.tagwire";

  @Inject
  @SuppressWarnings("JavaxInjectOnAbstractMethod") // Gradle implements it.
  protected abstract JavaToolchainService getToolchains();

  @Override
  public void apply(Project project) {
    project.getPluginManager().apply(JavaPlugin.class);
    TagwireExtension settings = addSettings(project);
    JavaPluginExtension java = project.getExtensions().getByType(JavaPluginExtension.class);
    SourceSet main = java.getSourceSets().getByName(SourceSet.MAIN_SOURCE_SET_NAME);
    ConfigurableFileCollection compiled = project.getObjects().fileCollection();
    project
        .getTasks()
        .withType(ClassesTask.class)
        .configureEach(
            task -> {
              task.setGroup("tagwire");
              task.getClassFolders().from(compiled);
              task.getLibraries()
                  .from(
                      project.getTasks().named(main.getProcessResourcesTaskName()),
                      project
                          .getConfigurations()
                          .named(main.getRuntimeClasspathConfigurationName()),
                      project
                          .getConfigurations()
                          .named(main.getCompileClasspathConfigurationName()));
              task.getCodecs().convention(settings.getCodecs());
              task.getExcludes().convention(settings.getExcludes());
              task.getLauncher().convention(getToolchains().launcherFor(java.getToolchain()));
            });
    addCoreUnlessDeclared(project, main);
    addGenerate(project, settings, main, compiled);
    addExport(project, settings);
    addCheck(project, settings);
    ImportSetup.apply(project, settings, main);
  }

  private static TagwireExtension addSettings(Project project) {
    TagwireExtension settings = project.getExtensions().create("tagwire", TagwireExtension.class);
    DirectoryProperty build = project.getLayout().getBuildDirectory();
    settings.getFinalCodecs().convention(false);
    settings.getOutputDirectory().convention(build.dir("tagwire/classes"));
    settings.getProtoDirectory().convention(build.dir("tagwire/proto"));
    settings.getDescriptorSet().convention(build.file("tagwire/schema.binpb"));
    settings
        .getBaseline()
        .convention(project.getLayout().getProjectDirectory().file(Baseline.DEFAULT_PATH));
    settings.getFailOnJsonBreak().convention(false);
    settings.getReaders().convention("both");
    return settings;
  }

  /** A second declaration would bring back a ByteBuddy that the user's own has excluded. */
  private static void addCoreUnlessDeclared(Project project, SourceSet main) {
    Configuration implementation =
        project.getConfigurations().getByName(main.getImplementationConfigurationName());
    implementation.withDependencies(
        declared -> {
          if (implementation.getAllDependencies().stream()
              .noneMatch(
                  one ->
                      GROUP.equals(one.getGroup())
                          && !one.getName().matches("tagwire-(bom|annotations)"))) {
            declared.add(project.getDependencies().create(GROUP + ":tagwire-core:" + ownVersion()));
          }
        });
  }

  private static String ownVersion() {
    return ResourceBundle.getBundle("dev.tagwire.gradle.plugin").getString("version");
  }

  private static void addGenerate(
      Project project,
      TagwireExtension settings,
      SourceSet main,
      ConfigurableFileCollection compiled) {
    TaskProvider<GenerateTask> generate =
        project
            .getTasks()
            .register(
                "tagwireGenerate",
                GenerateTask.class,
                task -> {
                  task.setDescription("Checks the annotated classes, and prebuilds their codecs.");
                  task.getFinalCodecs().convention(settings.getFinalCodecs());
                  task.getOutputDirectory().convention(settings.getOutputDirectory());
                });
    project
        .getTasks()
        .named(main.getClassesTaskName())
        .configure(classes -> classes.dependsOn(generate));
    // The list of the written files is of use only in the output folder.
    project
        .getTasks()
        .named(main.getJarTaskName(), Jar.class)
        .configure(jar -> jar.exclude("META-INF/tagwire/**"));
    // Kotlin's plugin adds its compiler's folder to the jar a second time.
    project
        .getPluginManager()
        .withPlugin(
            "org.jetbrains.kotlin.jvm",
            kotlin ->
                project
                    .getTasks()
                    .named(main.getJarTaskName(), Jar.class)
                    .configure(jar -> jar.exclude(new InFolders(compiled))));
    // Everything that uses the classes reads this one collection. The second callback runs after
    // those of other plugins, which may add their compilers' folders to it.
    project.afterEvaluate(
        evaluated ->
            evaluated.afterEvaluate(
                last -> {
                  ConfigurableFileCollection output =
                      (ConfigurableFileCollection) main.getOutput().getClassesDirs();
                  compiled.from(output.getFrom().toArray()).builtBy(output.getBuiltBy().toArray());
                  output.setFrom(generate.flatMap(GenerateTask::getOutputDirectory));
                  output.setBuiltBy(List.of(generate));
                }));
  }

  private static void addExport(Project project, TagwireExtension settings) {
    project
        .getTasks()
        .register(
            "tagwireExport",
            ExportTask.class,
            task -> {
              task.setDescription("Writes the schema as .proto files and as a descriptor set.");
              task.getCoordinates()
                  .convention(project.provider(() -> project.getGroup() + ":" + project.getName()));
              task.getProtoDirectory().convention(settings.getProtoDirectory());
              task.getDescriptorSet().convention(settings.getDescriptorSet());
            });
  }

  private static void addCheck(Project project, TagwireExtension settings) {
    TaskProvider<AcceptTask> accept =
        project
            .getTasks()
            .register(
                "tagwireAccept",
                AcceptTask.class,
                task -> {
                  task.setDescription("Saves the current schema as the accepted one.");
                  task.getBaseline().convention(settings.getBaseline());
                });
    TaskProvider<CheckTask> check =
        project
            .getTasks()
            .register(
                "tagwireCheck",
                CheckTask.class,
                task -> {
                  task.setDescription("Fails if the schema breaks the accepted one.");
                  task.getBaseline().convention(settings.getBaseline());
                  task.getFailOnJsonBreak().convention(settings.getFailOnJsonBreak());
                  task.getReaders().convention(settings.getReaders());
                  task.getPassed()
                      .convention(
                          project.getLayout().getBuildDirectory().file("tagwire/check-passed"));
                  task.mustRunAfter(accept);
                });
    Provider<List<Object>> onceAccepted =
        settings
            .getBaseline()
            .map(
                file ->
                    Files.exists(Baseline.fileInUse(file.getAsFile().toPath()))
                        ? List.of(check)
                        : List.of());
    project.getTasks().named("check").configure(all -> all.dependsOn(onceAccepted));
  }

  /** It is a class, so that the configuration cache can store it. */
  private static final class InFolders implements Spec<FileTreeElement> {
    private final FileCollection folders;

    InFolders(FileCollection folders) {
      this.folders = folders;
    }

    @Override
    public boolean isSatisfiedBy(FileTreeElement element) {
      Path file = element.getFile().toPath();
      return folders.getFiles().stream().anyMatch(folder -> file.startsWith(folder.toPath()));
    }
  }
}
