package dev.tagwire.plugins;

import dev.tagwire.generator.FileWrites;
import dev.tagwire.schema.Schema;
import dev.tagwire.schema.internal.export.ExportPlan;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The files that one project exports: {@code .proto} files in a folder that it may share, and a
 * descriptor set.
 */
public final class SchemaExport {
  /** A lock, because the modules of a parallel build may share a folder and its export record. */
  private static final Object FOLDERS = new Object();

  private final BuildTool tool;
  private final String owner;
  private final Path folder;
  private final Path descriptorSet;

  /** {@code coordinates} are the project's group and name, with a colon between them. */
  public SchemaExport(BuildTool tool, String coordinates, Path folder, Path descriptorSet) {
    this.tool = tool;
    this.owner = "module " + coordinates;
    this.folder = folder;
    this.descriptorSet = descriptorSet;
  }

  /**
   * Writes a schema, or removes the files if there is none.
   *
   * @param adopted the names of files in the folder that are this project's, although the folder's
   *     record lacks them
   */
  public void write(@Nullable Schema schema, List<String> adopted) throws IOException {
    replaceProtoFiles(schema == null ? Map.of() : new TreeMap<>(schema.toProtoFiles()), adopted);
    if (schema == null) {
      Files.deleteIfExists(descriptorSet);
      tool.info("There are no annotated classes");
    } else {
      FileWrites.update(descriptorSet, schema.toDescriptorSet());
      tool.info("Wrote " + folder + " and " + descriptorSet);
    }
  }

  private void replaceProtoFiles(Map<String, String> files, List<String> adopted)
      throws IOException {
    synchronized (FOLDERS) {
      ExportPlan plan = new ExportPlan(folder, owner::equals);
      for (String name : adopted) {
        plan.adopt(name);
      }
      plan.export(owner, files);
      for (Map.Entry<Path, byte[]> backup : plan.backups.entrySet()) {
        FileWrites.update(backup.getKey(), backup.getValue());
      }
      for (Map.Entry<Path, String> proto : plan.protos.entrySet()) {
        FileWrites.update(proto.getKey(), proto.getValue().getBytes(StandardCharsets.UTF_8));
      }
      for (Path file : plan.stale) {
        Files.delete(file);
        tool.info("Removed " + file + ", which is no longer exported");
      }
      if (!files.isEmpty() || Files.exists(plan.recordFile())) {
        FileWrites.update(plan.recordFile(), plan.recordBytes());
      }
      plan.warnings.forEach(tool::warn);
    }
  }
}
