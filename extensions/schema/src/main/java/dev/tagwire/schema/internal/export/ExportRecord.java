package dev.tagwire.schema.internal.export;

import dev.tagwire.schema.internal.descriptor.ProtoNames;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * Records what exports have written into a folder. It is stored in that folder as text, so that it
 * survives a clean build and is committed with the files. Each line is a word and its value:
 *
 * <pre>
 * checksum 0123456789abcdef shop/shop.proto
 * export classes shop.Order
 *   file shop/shop.proto
 *     has Order
 * </pre>
 */
final class ExportRecord {
  static final String FILE_NAME = ".tagwire-export";

  private static final String HEADING =
      "# Tagwire's export reads this to remove its stale files. Keep it with the .proto files.\n";

  /** The checksum of each file as it was last written, by its path. */
  final Map<String, String> checksums = new TreeMap<>();

  /**
   * For each export, the paths of its files, and the {@link ProtoOutline#keys} that it put there.
   */
  final Map<String, Map<String, Set<String>>> exports = new TreeMap<>();

  /** Reads a folder's record. Unrecognized lines, such as merge conflict markers, are skipped. */
  static ExportRecord read(Path folder) throws IOException {
    ExportRecord record = new ExportRecord();
    Path file = folder.resolve(FILE_NAME);
    String text = Files.isRegularFile(file) ? Checksum.readText(file) : "";
    Map<String, Set<String>> files = new TreeMap<>();
    Set<String> keys = new TreeSet<>();
    for (String line : text.lines().toList()) {
      String[] words = line.strip().split(" ", 2);
      String value = words[words.length - 1];
      switch (words[0]) {
        case "checksum" ->
            record.checksums.put(value.replaceFirst("^\\S* ", ""), value.replaceFirst(" .*", ""));
        case "export" -> files = record.exports.computeIfAbsent(value, name -> new TreeMap<>());
        case "file" -> keys = files.computeIfAbsent(value, path -> new TreeSet<>());
        case "has" -> keys.add(value);
        default -> {}
      }
    }
    // Ignore paths that an export would never write, so that none can lead out of the folder.
    record.exports.values().forEach(paths -> paths.keySet().removeIf(path -> !isProtoPath(path)));
    return record;
  }

  private static boolean isProtoPath(String path) {
    return path.endsWith(".proto") && ProtoNames.isSafePath(path);
  }

  boolean isUnedited(String path, String text) {
    return Checksum.of(text).equals(checksums.get(path));
  }

  /** Returns the keys of the declarations that the recorded exports have put in a file. */
  Set<String> keysIn(String path) {
    Set<String> keys = new TreeSet<>();
    exports.values().forEach(files -> keys.addAll(files.getOrDefault(path, Set.of())));
    return keys;
  }

  boolean hasFile(String path) {
    return exports.values().stream().anyMatch(files -> files.containsKey(path));
  }

  String toText() {
    StringBuilder text = new StringBuilder(HEADING);
    checksums.forEach((path, sum) -> text.append("checksum " + sum + " " + path + "\n"));
    exports.forEach(
        (name, files) -> {
          text.append("export " + name + "\n");
          files.forEach(
              (path, keys) -> {
                text.append("  file " + path + "\n");
                keys.forEach(key -> text.append("    has " + key + "\n"));
              });
        });
    return text.toString();
  }
}
