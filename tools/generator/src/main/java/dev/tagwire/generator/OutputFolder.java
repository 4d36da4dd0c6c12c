package dev.tagwire.generator;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;

/**
 * A folder that receives a copy of the compiled classes, with their codecs. It has a list of the
 * files that were written to it, so that a later run removes those and no others.
 */
final class OutputFolder {
  private static final String LISTS = "META-INF/tagwire";

  private final Path root;

  OutputFolder(Path root, List<Path> inputs) throws IOException {
    this.root = real(root.toAbsolutePath().normalize());
    for (Path input : inputs) {
      if (this.root.startsWith(input) || input.startsWith(this.root)) {
        throw new IOException(
            root
                + " overlaps the compiled classes in "
                + input
                + ", which must stay as they are; choose a separate output folder");
      }
    }
  }

  private static Path real(Path path) throws IOException {
    Path parent = path.getParent();
    return Files.exists(path) || parent == null
        ? path.toRealPath()
        : real(parent).resolve(path.getFileName());
  }

  /** Replaces what an earlier run wrote. {@code written} takes precedence over {@code copied}. */
  void replace(Map<String, Path> copied, Map<String, byte[]> written, String id)
      throws IOException {
    String list = LISTS + "/" + id + ".txt";
    Set<String> all = new TreeSet<>(written.keySet());
    copied.keySet().stream().filter(path -> !path.startsWith(LISTS + "/")).forEach(all::add);
    for (Path old : listedFiles()) {
      String path = root.relativize(old).toString().replace(File.separatorChar, '/');
      if (!all.contains(path) && !path.equals(list)) {
        delete(old);
      }
    }
    // The list comes first, so that it has every file of a run that is interrupted.
    FileWrites.update(
        root.resolve(list), (String.join("\n", all) + "\n").getBytes(StandardCharsets.UTF_8));
    for (String path : all) {
      byte[] bytes = written.get(path);
      FileWrites.update(
          root.resolve(path),
          bytes != null ? bytes : Files.readAllBytes(Objects.requireNonNull(copied.get(path))));
    }
  }

  private List<Path> listedFiles() throws IOException {
    List<Path> listed = new ArrayList<>();
    if (Files.isDirectory(root.resolve(LISTS))) {
      try (DirectoryStream<Path> lists = Files.newDirectoryStream(root.resolve(LISTS), "*.txt")) {
        for (Path list : lists) {
          Files.readAllLines(list).stream()
              .map(line -> root.resolve(line).normalize())
              .filter(file -> file.startsWith(root) && Files.isRegularFile(file))
              .forEach(listed::add);
          listed.add(list);
        }
      }
    }
    return listed;
  }

  /** An empty folder that stayed behind would be packed into the jar. */
  private void delete(Path file) throws IOException {
    try {
      for (Path next = file; next != null && !next.equals(root); next = next.getParent()) {
        Files.deleteIfExists(next);
      }
    } catch (DirectoryNotEmptyException stillInUse) {
      // Its parents are in use too.
    }
  }
}
