package dev.tagwire.cli;

import dev.tagwire.schema.internal.export.Checksum;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Marks each imported source with a checksum, by which a later import knows it as unedited. */
final class ImportedSources {
  private static final int MOST_NAMED = 5;

  private ImportedSources() {}

  static String marked(String source) {
    return "// From tagwire import, which replaces this file until you edit it. Checksum: "
        + Checksum.of(source)
        + "\n\n"
        + source;
  }

  /** Throws if writing the sources, which are keyed by path, would overwrite someone's edits. */
  static void checkReplaceable(Path folder, Map<String, String> sources) throws IOException {
    List<String> edited = new ArrayList<>();
    for (Map.Entry<String, String> source : sources.entrySet()) {
      Path file = folder.resolve(source.getKey());
      if (Files.isRegularFile(file) && !isReplaceable(Checksum.readText(file), source.getValue())) {
        edited.add(file.toString());
      }
    }
    if (!edited.isEmpty()) {
      int named = Math.min(edited.size(), MOST_NAMED);
      throw Refusal.badData(
          String.join(", ", edited.subList(0, named))
              + (named < edited.size() ? " and " + (edited.size() - named) + " more" : "")
              + ": edited since the last import, or not marked with an import's checksum, so no file was written;"
              + " import into another folder and merge, or overwrite with --force");
    }
  }

  private static boolean isReplaceable(String present, String wanted) {
    String afterMark = present.replaceFirst("^.*\n\n", "");
    return present.equals(marked(afterMark)) || present.equals(wanted);
  }
}
