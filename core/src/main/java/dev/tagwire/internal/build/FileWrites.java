package dev.tagwire.internal.build;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;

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
}
