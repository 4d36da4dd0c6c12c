package dev.tagwire.log.internal;

import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Tells whether an open file still has a name. On POSIX, writing to a file succeeds after it has
 * been deleted or replaced, but nobody can ever read the bytes.
 */
final class FileIdentity {
  /** Null on Windows, which lets nobody delete or replace a file that a writer has open. */
  private final @Nullable Object key;

  /** The real path under which the file was last seen. */
  private volatile Path name;

  FileIdentity(Path path) throws IOException {
    this.name = path.toRealPath();
    this.key = keyOf(name);
  }

  Path realPath() {
    return name;
  }

  boolean isAt(Path path) throws IOException {
    try {
      return Objects.equals(key, keyOf(path));
    } catch (NoSuchFileException gone) {
      return false;
    }
  }

  /** Whether the file is in its folder, under its old name or under a new one. */
  boolean isInItsFolder() throws IOException {
    // Search twice, because a rename during the first search may hide the file from it.
    return isAt(name) || findNewName() || findNewName();
  }

  private boolean findNewName() throws IOException {
    try (DirectoryStream<Path> siblings =
        Files.newDirectoryStream(Objects.requireNonNull(name.getParent()))) {
      for (Path sibling : siblings) {
        if (key != null
            && !awaitsDeletion(sibling)
            && Files.isRegularFile(sibling, LinkOption.NOFOLLOW_LINKS)
            && isAt(sibling)) {
          name = sibling;
          return true;
        }
      }
      return false;
    } catch (NoSuchFileException folderIsGone) {
      return false;
    } catch (DirectoryIteratorException e) {
      throw Objects.requireNonNull(e.getCause());
    }
  }

  /** NFS and FUSE keep a deleted file under such a name until it is closed. */
  private static boolean awaitsDeletion(Path file) {
    String fileName = String.valueOf(file.getFileName());
    return fileName.startsWith(".nfs") || fileName.startsWith(".fuse_hidden");
  }

  private static @Nullable Object keyOf(Path path) throws IOException {
    return Files.readAttributes(path, BasicFileAttributes.class).fileKey();
  }
}
