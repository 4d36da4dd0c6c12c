package dev.tagwire.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;

/**
 * Writes all output to temporary files next to the targets first, so that a failure replaces no
 * file.
 */
final class OutputFiles {
  private final Map<Path, byte[]> contents = new LinkedHashMap<>();
  private final Set<Path> silent = new HashSet<>();

  void add(Path file, byte[] content) {
    contents.put(file, content);
  }

  void add(Path file, String text) {
    add(file, text.getBytes(UTF_8));
  }

  /** Adds a file that the user did not ask for, and that the summary therefore leaves out. */
  void addSilently(Path file, byte[] content) {
    add(file, content);
    silent.add(file);
  }

  /** Writes the files, and returns a summary for the user. */
  String write() throws IOException {
    Map<Path, Path> drafts = new LinkedHashMap<>();
    int changed = 0;
    try {
      for (Map.Entry<Path, byte[]> entry : contents.entrySet()) {
        Path file = entry.getKey();
        draft(file, entry.getValue(), drafts);
        boolean differs =
            Files.exists(file) && !Arrays.equals(Files.readAllBytes(file), entry.getValue());
        changed += differs && !silent.contains(file) ? 1 : 0;
      }
      for (Map.Entry<Path, Path> draft : drafts.entrySet()) {
        Files.move(draft.getKey(), draft.getValue(), StandardCopyOption.ATOMIC_MOVE);
      }
    } finally {
      for (Path draft : drafts.keySet()) {
        Files.deleteIfExists(draft);
      }
    }
    List<Path> results = contents.keySet().stream().filter(file -> !silent.contains(file)).toList();
    String written = results.size() == 1 ? results.get(0).toString() : results.size() + " files";
    return written
        + (changed == 0 ? "" : ", and replaced " + changed + " that had different content");
  }

  private static void draft(Path file, byte[] content, Map<Path, Path> drafts) throws IOException {
    boolean exists = Files.exists(file);
    if (exists && !Files.isRegularFile(file)) {
      throw Refusal.wrongCall(file + ": it is not a regular file; choose another path");
    }
    // Write to the target of a symbolic link, so that the link is preserved.
    Path target = exists ? file.toRealPath() : file.toAbsolutePath();
    Path draft =
        Files.createDirectories(target.getParent()).resolve("." + UUID.randomUUID() + ".tmp");
    drafts.put(draft, target);
    // A program that is stopped with Ctrl-C runs no finally block.
    draft.toFile().deleteOnExit();
    try {
      Files.write(draft, content, StandardOpenOption.CREATE_NEW);
    } catch (IOException e) {
      String reason = e instanceof AccessDeniedException ? "access is denied" : e.getMessage();
      throw Refusal.badData(file + ": " + reason + "; no file was replaced");
    }
    if (exists && Files.getFileAttributeView(target, PosixFileAttributeView.class) != null) {
      Files.setPosixFilePermissions(draft, Files.getPosixFilePermissions(target));
    }
  }
}
