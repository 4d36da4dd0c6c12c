package dev.tagwire.generator;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;

/**
 * A folder that receives a copy of the compiled classes, with their codecs. It has a list of the
 * files that each module has written to it, so that a later run for that module removes those and
 * no others.
 *
 * @param owner a name for the module that is the same in each of its builds
 */
public record OutputFolder(Path root, String owner) {
  private static final String LISTS = "META-INF/tagwire/";

  /** Throws if writing to this folder could change one of the inputs. */
  public void checkApartFrom(List<Path> inputs) throws IOException {
    Path real = real(root.toAbsolutePath().normalize());
    for (Path input : inputs) {
      if (real.startsWith(input.toRealPath()) || input.toRealPath().startsWith(real)) {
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
  void replace(Map<String, Path> copied, Map<String, byte[]> written) throws IOException {
    Path list = root.resolve(LISTS + Integer.toHexString(owner.hashCode()) + ".txt");
    Set<String> all = new TreeSet<>(written.keySet());
    copied.keySet().stream().filter(path -> !path.startsWith(LISTS)).forEach(all::add);
    for (String old : Files.exists(list) ? Files.readAllLines(list) : List.<String>of()) {
      if (!all.contains(old)) {
        delete(old);
      }
    }
    // The list comes first, so that it has every file of a run that is interrupted.
    FileWrites.update(list, (String.join("\n", all) + "\n").getBytes(StandardCharsets.UTF_8));
    for (String path : all) {
      byte[] bytes = written.get(path);
      FileWrites.update(
          root.resolve(path),
          bytes != null ? bytes : Files.readAllBytes(Objects.requireNonNull(copied.get(path))));
    }
  }

  /** An empty folder that stayed behind would be packed into the jar. */
  private void delete(String path) throws IOException {
    Path base = root.toAbsolutePath().normalize();
    try {
      for (Path next = base.resolve(path).normalize();
          next != null && next.startsWith(base) && !next.equals(base);
          next = next.getParent()) {
        if (!Files.isSymbolicLink(next)) {
          Files.deleteIfExists(next);
        }
      }
    } catch (DirectoryNotEmptyException stillInUse) {
      // Its parents are in use too.
    }
  }
}
