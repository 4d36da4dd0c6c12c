package dev.tagwire.log.internal;

import java.io.IOException;
import java.nio.channels.AsynchronousFileChannel;
import java.nio.file.Path;
import java.util.Objects;

/** Makes the name of a new file durable. */
final class Folders {
  private Folders() {}

  static void syncFolderOf(Path file) throws IOException {
    if (!file.getFileSystem().supportedFileAttributeViews().contains("posix")) {
      // Windows cannot open a folder.
      return;
    }
    Path folder = Objects.requireNonNull(file.toRealPath().getParent());
    try {
      force(folder);
    } catch (IOException e) {
      if (!isUnsupported(e)) {
        throw new IOException(
            file
                + ": its folder could not be synced ("
                + e.getMessage()
                + "); check the disk, and that the folder is readable",
            e);
      }
    }
  }

  /** Syncs through an asynchronous channel, because an interrupt would close an ordinary one. */
  private static void force(Path path) throws IOException {
    try (AsynchronousFileChannel channel = AsynchronousFileChannel.open(path)) {
      channel.force(true);
    }
  }

  /**
   * Whether the error is {@code EINVAL}, with which a file system says that it never syncs folders.
   * Java gives only the error's text, which the system translates. Syncing {@code /dev/null} gives
   * the same error on Linux, and so shows that text in the user's language.
   */
  private static boolean isUnsupported(IOException refusal) {
    String text = String.valueOf(refusal.getMessage());
    if (text.contains("Invalid argument")) {
      return true;
    }
    try {
      force(Path.of("/dev/null"));
      return false;
    } catch (IOException known) {
      return text.equals(known.getMessage());
    }
  }
}
