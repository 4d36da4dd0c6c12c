package dev.tagwire.maven;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tagwire.generator.FileWrites;
import dev.tagwire.plugins.BuildFailure;
import dev.tagwire.plugins.ProjectClasses;
import dev.tagwire.plugins.SchemaExport;
import dev.tagwire.schema.Schema;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import javax.inject.Inject;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.plugins.annotations.ResolutionScope;
import org.apache.maven.project.MavenProjectHelper;
import org.jspecify.annotations.Nullable;

/** Writes the schema of the annotated classes, as .proto files and as a descriptor set. */
@Mojo(
    name = "export",
    defaultPhase = LifecyclePhase.PROCESS_CLASSES,
    requiresDependencyResolution = ResolutionScope.COMPILE_PLUS_RUNTIME,
    threadSafe = true)
@SuppressWarnings("NullAway.Init") // Maven sets the parameters.
public final class ExportMojo extends ClassesMojo {
  /** A fixed time, so that the same schema gives the same archive. */
  private static final LocalDateTime ENTRY_TIME = LocalDateTime.of(2000, 1, 1, 0, 0);

  /**
   * The folder for the .proto files. Files and types that this module no longer exports are removed
   * from it.
   */
  @Parameter(
      property = "tagwire.protoDirectory",
      defaultValue = "${project.build.directory}/tagwire/proto")
  File protoDirectory;

  /** The file for the descriptor set. */
  @Parameter(
      property = "tagwire.descriptorSet",
      defaultValue = "${project.build.directory}/tagwire/schema.binpb")
  File descriptorSet;

  /**
   * Whether to attach the .proto files and the descriptor set to the project's artifact, as
   * -proto.zip and -schema.binpb.
   */
  @Parameter(property = "tagwire.attach")
  boolean attach;

  private final MavenProjectHelper helper;

  /** Creates the goal. Maven calls this constructor. */
  @Inject
  public ExportMojo(MavenProjectHelper helper) {
    this.helper = helper;
  }

  @Override
  void run(ProjectClasses classes) throws IOException, BuildFailure {
    Schema schema = classes.schema().orElse(null);
    export(schema);
    if (attach && schema != null) {
      Path zip = zip(new TreeMap<>(schema.toProtoFiles()), workFolder().resolve("proto.zip"));
      helper.attachArtifact(project, "zip", "proto", zip.toFile());
      helper.attachArtifact(project, "binpb", "schema", descriptorSet);
      getLog().info("Attached them with the classifiers proto and schema");
    }
  }

  /**
   * Removes the exported files. A module whose last source was deleted has no classes folder after
   * a clean build.
   */
  @Override
  void runWithoutClasses() throws IOException, MojoFailureException {
    // If the goal was invoked directly, the classes may just not be compiled yet.
    if (execution.getLifecyclePhase() != null && !project.getPackaging().equals("pom")) {
      export(null);
    }
    super.runWithoutClasses();
  }

  private void export(@Nullable Schema schema) throws IOException {
    Path oldList = workFolder().resolve("exported.txt");
    new SchemaExport(
            tool(),
            project.getGroupId() + ":" + project.getArtifactId(),
            protoDirectory.toPath(),
            descriptorSet.toPath())
        .write(schema, listedIn(oldList));
    Files.deleteIfExists(oldList);
  }

  /**
   * Returns the files that version 0.1.0 listed in the build folder. Unless they are taken over,
   * they would never be removed.
   */
  private List<String> listedIn(Path list) throws IOException {
    Path folder = protoDirectory.toPath();
    return (Files.exists(list) ? Files.readAllLines(list) : List.<String>of())
        .stream()
            .map(Path::of)
            .filter(file -> file.startsWith(folder))
            .map(file -> folder.relativize(file).toString().replace(File.separatorChar, '/'))
            .toList();
  }

  private Path workFolder() {
    return Path.of(project.getBuild().getDirectory(), "tagwire");
  }

  private static Path zip(Map<String, String> files, Path target) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (Map.Entry<String, String> file : files.entrySet()) {
        ZipEntry entry = new ZipEntry(file.getKey());
        entry.setTimeLocal(ENTRY_TIME);
        zip.putNextEntry(entry);
        zip.write(file.getValue().getBytes(UTF_8));
      }
    }
    return FileWrites.update(target, bytes.toByteArray());
  }
}
