package dev.tagwire.schema.internal.export;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/** Tells whether a text file that a tool wrote has been edited since. */
public final class Checksum {
  private static final int BYTES = 8;

  private Checksum() {}

  /** Reads a file with LF for its line ends, since git changes those without anyone's edit. */
  public static String readText(Path file) throws IOException {
    return new String(Files.readAllBytes(file), UTF_8)
        .replaceFirst("^\uFEFF", "")
        .replaceAll("\r\n?", "\n");
  }

  public static String of(String text) {
    try {
      byte[] digest = MessageDigest.getInstance("SHA-256").digest(text.getBytes(UTF_8));
      return HexFormat.of().formatHex(digest, 0, BYTES);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java platform has SHA-256", e);
    }
  }
}
