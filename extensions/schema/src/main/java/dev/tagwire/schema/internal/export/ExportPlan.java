package dev.tagwire.schema.internal.export;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;

/**
 * The changes that bring a folder of {@code .proto} files up to date with one export. They take
 * away what that export wrote before, and nothing that another export or a person put there.
 */
public final class ExportPlan {
  /** The {@code .proto} files to write. */
  public final Map<Path, String> protos = new LinkedHashMap<>();

  /** Backups of files that will be replaced but contain someone's edits. Write these first. */
  public final Map<Path, byte[]> backups = new LinkedHashMap<>();

  /** The stale files. Remove them once all else is written. */
  public final List<Path> stale = new ArrayList<>();

  /** What the user must be told. */
  public final List<String> warnings = new ArrayList<>();

  private final Path folder;
  private final ExportRecord record;

  /** The paths that this export wrote before. */
  private final Set<String> earlier = new TreeSet<>();

  /**
   * Starts a plan. {@code isEarlierRun} receives the name of each recorded export, and returns
   * whether this export replaces it.
   */
  public ExportPlan(Path folder, Predicate<String> isEarlierRun) throws IOException {
    this.folder = folder;
    this.record = ExportRecord.read(folder);
    for (String name : List.copyOf(record.exports.keySet())) {
      if (isEarlierRun.test(name)) {
        earlier.addAll(Objects.requireNonNull(record.exports.remove(name)).keySet());
      }
    }
  }

  /** Counts a file of the folder as this export's, though the record does not list it. */
  public void adopt(String path) throws IOException {
    Path file = folder.resolve(path);
    if (Files.isRegularFile(file) && !record.checksums.containsKey(path)) {
      record.checksums.put(path, Checksum.of(Checksum.readText(file)));
      earlier.add(path);
    }
  }

  /**
   * Plans the export of {@code texts}, which maps paths to contents, and records it under {@code
   * name}.
   *
   * @throws IOException if reading fails, or if a file cannot hold the types of both this export
   *     and another one
   */
  public void export(String name, Map<String, String> texts) throws IOException {
    Map<String, Set<String>> keys = new TreeMap<>();
    for (Map.Entry<String, String> text : texts.entrySet()) {
      replace(text.getKey(), text.getValue());
      keys.put(text.getKey(), new ProtoOutline(text.getValue()).keys());
    }
    for (String path : earlier) {
      if (!texts.containsKey(path)) {
        withdraw(path);
      }
    }
    if (!keys.isEmpty()) {
      record.exports.put(name, keys);
    }
    record.checksums.keySet().removeIf(path -> !record.hasFile(path));
  }

  private void replace(String path, String text) throws IOException {
    Path file = folder.resolve(path);
    String present = Files.isRegularFile(file) ? Checksum.readText(file) : text;
    String joined = withOtherExports(path, text, present);
    if (!present.equals(joined) && !record.isUnedited(path, present)) {
      backUp(file);
    }
    write(path, joined);
  }

  private String withOtherExports(String path, String text, String present) throws IOException {
    ProtoOutline own = new ProtoOutline(text);
    Set<String> wanted = record.keysIn(path);
    ProtoOutline others = new ProtoOutline(present).only(wanted);
    if (own.keys().containsAll(others.keys())) {
      return text;
    }
    if (!own.preamble().equals(others.preamble())) {
      throw new IOException(
          folder.resolve(path)
              + ": the file also has types from another export, and they need a different Protobuf syntax;"
              + " export all of them together or into separate folders, or else remove the file");
    }
    return own.plus(others, wanted).text();
  }

  private void backUp(Path file) throws IOException {
    Path backup = Path.of(file + ".orig");
    for (int i = 2; Files.exists(backup) && Files.mismatch(backup, file) >= 0; i++) {
      backup = Path.of(file + ".orig" + i);
    }
    backups.put(backup, Files.readAllBytes(file));
    warnings.add(
        file
            + " was edited or was not written by an export, so its old text is saved as "
            + backup);
  }

  private void withdraw(String path) throws IOException {
    Path file = folder.resolve(path);
    if (!Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)) {
      return;
    }
    String present = Checksum.readText(file);
    if (!record.isUnedited(path, present)) {
      warnings.add(file + " is no longer exported, but it was edited; remove it if it is stale");
    } else if (record.hasFile(path)) {
      write(path, new ProtoOutline(present).only(record.keysIn(path)).text());
    } else {
      stale.add(file);
    }
  }

  private void write(String path, String text) {
    protos.put(folder.resolve(path), text);
    record.checksums.put(path, Checksum.of(text));
  }

  /** Whether this plan or the record accounts for a file, by its path in the folder. */
  public boolean knows(String path) {
    return record.checksums.containsKey(path) || earlier.contains(path);
  }

  public Path recordFile() {
    return folder.resolve(ExportRecord.FILE_NAME);
  }

  public byte[] recordBytes() {
    return record.toText().getBytes(UTF_8);
  }
}
