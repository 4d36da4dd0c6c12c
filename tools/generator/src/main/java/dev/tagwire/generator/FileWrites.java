package dev.tagwire.generator;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Objects;

/** Writes whole files for the tools. */
public final class FileWrites {
  private FileWrites() {}

  /** Like {@link Files#write}, whose error for a full disk does not name the file. */
  public static Path write(Path file, byte[] bytes) throws IOException {
    try {
      return Files.write(file, bytes);
    } catch (FileSystemException namesTheFile) {
      throw namesTheFile;
    } catch (IOException e) {
      throw new IOException(
          file + ": it could not be written (" + e.getMessage() + "); free some disk space", e);
    }
  }

  /**
   * Writes a file and creates its folders. A file that has these bytes keeps its time, so that
   * nothing is rebuilt for it.
   */
  public static Path update(Path file, byte[] bytes) throws IOException {
    if (Files.isRegularFile(file) && Arrays.equals(Files.readAllBytes(file), bytes)) {
      return file;
    }
    Files.createDirectories(Objects.requireNonNull(file.toAbsolutePath().getParent()));
    return write(file, bytes);
  }
}
