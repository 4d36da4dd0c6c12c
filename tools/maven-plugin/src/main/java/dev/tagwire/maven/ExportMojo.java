package dev.tagwire.maven;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tagwire.Codecs;
import dev.tagwire.internal.build.ClassFolder;
import dev.tagwire.schema.Schema;
import dev.tagwire.schema.internal.export.ExportPlan;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Map;
import java.util.Optional;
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

  /** A lock, because the modules of a parallel build may share a folder and its export record. */
  private static final Object FOLDERS = new Object();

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
  void run(ClassFolder folder, List<Codecs> configurations) throws IOException {
    Optional<Schema> schema = schemaOf(folder, configurations);
    Path work = Files.createDirectories(workFolder());
    Map<String, String> files = new TreeMap<>(schema.map(Schema::toProtoFiles).orElse(Map.of()));
    replaceProtoFiles(files);
    if (schema.isEmpty()) {
      Files.deleteIfExists(descriptorSet.toPath());
      getLog().info("There are no annotated classes");
      return;
    }
    write(descriptorSet.toPath(), schema.get().toDescriptorSet());
    getLog().info("Wrote " + protoDirectory + " and " + descriptorSet);
    if (attach) {
      helper.attachArtifact(
          project, "zip", "proto", zip(files, work.resolve("proto.zip")).toFile());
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
      replaceProtoFiles(Map.of());
      Files.deleteIfExists(descriptorSet.toPath());
    }
    super.runWithoutClasses();
  }

  private void replaceProtoFiles(Map<String, String> files) throws IOException {
    String name = "module " + project.getGroupId() + ":" + project.getArtifactId();
    synchronized (FOLDERS) {
      ExportPlan plan = new ExportPlan(protoDirectory.toPath(), name::equals);
      Path oldList = workFolder().resolve("exported.txt");
      adoptListed(oldList, plan);
      plan.export(name, files);
      for (Map.Entry<Path, byte[]> backup : plan.backups.entrySet()) {
        write(backup.getKey(), backup.getValue());
      }
      for (Map.Entry<Path, String> proto : plan.protos.entrySet()) {
        write(proto.getKey(), proto.getValue().getBytes(UTF_8));
      }
      for (Path file : plan.stale) {
        Files.delete(file);
        getLog().info("Removed " + file + ", which is no longer exported");
      }
      if (!files.isEmpty() || Files.exists(plan.recordFile())) {
        write(plan.recordFile(), plan.recordBytes());
      }
      Files.deleteIfExists(oldList);
      plan.warnings.forEach(getLog()::warn);
    }
  }

  /**
   * Takes over the files that version 0.1.0 listed in the build folder. Otherwise they would never
   * be removed.
   */
  private void adoptListed(Path list, ExportPlan plan) throws IOException {
    Path folder = protoDirectory.toPath();
    for (String line : Files.exists(list) ? Files.readAllLines(list) : List.<String>of()) {
      if (Path.of(line).startsWith(folder)) {
        plan.adopt(folder.relativize(Path.of(line)).toString().replace(File.separatorChar, '/'));
      }
    }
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
    return write(target, bytes.toByteArray());
  }
}
