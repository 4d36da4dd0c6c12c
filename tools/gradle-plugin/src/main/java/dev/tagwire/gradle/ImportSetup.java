package dev.tagwire.gradle;

import dev.tagwire.plugins.SchemaImport;
import org.gradle.api.Project;
import org.gradle.api.artifacts.Configuration;
import org.gradle.api.attributes.Usage;
import org.gradle.api.tasks.SourceSet;
import org.gradle.api.tasks.TaskProvider;

/**
 * Adds the task {@code tagwireImport}, which takes part in a build only if there is a schema to
 * import.
 */
final class ImportSetup {
  private static final String NAME = "tagwireImport";

  private ImportSetup() {}

  static void apply(Project project, TagwireExtension settings, SourceSet main) {
    settings.getRawWellKnown().convention(false);
    settings.getImmutable().convention(false);
    settings.getAsync().convention(false);
    settings
        .getSourceDirectory()
        .convention(project.getLayout().getBuildDirectory().dir("generated/sources/tagwire"));
    Configuration declared = project.getConfigurations().dependencyScope(NAME).get();
    Configuration jars = resolvable(project, NAME + "Jars", declared).setTransitive(false);
    Configuration withDependencies = resolvable(project, NAME + "Path", declared);
    TaskProvider<ImportTask> task =
        project
            .getTasks()
            .register(
                NAME,
                ImportTask.class,
                one -> {
                  one.setGroup("tagwire");
                  one.setDescription(
                      "Writes Java records and service interfaces for .proto files.");
                  one.getSchemas().from(settings.getSchemas());
                  one.getArtifacts().from(jars);
                  one.getImportPaths()
                      .from(
                          settings.getImportPaths(),
                          withDependencies,
                          project
                              .getConfigurations()
                              .named(main.getCompileClasspathConfigurationName()));
                  one.getProtoc()
                      .from(
                          project
                              .getConfigurations()
                              .detachedConfiguration(
                                  project
                                      .getDependencies()
                                      .create(SchemaImport.protocArtifact() + "@exe")));
                  one.getPackageName().convention(settings.getPackageName());
                  one.getRawWellKnown().convention(settings.getRawWellKnown());
                  one.getImmutable().convention(settings.getImmutable());
                  one.getAsync().convention(settings.getAsync());
                  one.getSourceDirectory().convention(settings.getSourceDirectory());
                });
    project.afterEvaluate(
        evaluated -> {
          if (!settings.getSchemas().getFrom().isEmpty() || !declared.getDependencies().isEmpty()) {
            main.getJava().srcDir(task.flatMap(ImportTask::getSourceDirectory));
          }
        });
  }

  private static Configuration resolvable(Project project, String name, Configuration declared) {
    Configuration configuration = project.getConfigurations().resolvable(name).get();
    configuration
        .getAttributes()
        .attribute(
            Usage.USAGE_ATTRIBUTE, project.getObjects().named(Usage.class, Usage.JAVA_RUNTIME));
    return configuration.extendsFrom(declared);
  }
}
