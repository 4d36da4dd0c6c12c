package dev.tagwire.plugins.protoc;

import dev.tagwire.generator.FileWrites;
import dev.tagwire.internal.wire.SafeText;
import dev.tagwire.schema.internal.descriptor.ProtoNames;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;

/** Takes the {@code .proto} files out of a jar or a zip file. */
public final class ProtoJars {
  /** The limit on the unpacked size of the {@code .proto} files in one jar. */
  private static final int MAX_BYTES = 256 << 20;

  private ProtoJars() {}

  public static boolean isJar(Path path) {
    return path.toString().toLowerCase(Locale.ROOT).matches("(?s).*\\.(jar|zip)")
        && Files.isRegularFile(path);
  }

  /** Returns the paths of a jar's {@code .proto} files. */
  public static List<String> namesIn(Path jar) throws IOException {
    try (ZipFile zip = new ZipFile(jar.toFile())) {
      return protosIn(zip).stream().map(ZipEntry::getName).toList();
    }
  }

  private static List<? extends ZipEntry> protosIn(ZipFile zip) {
    return zip.stream().filter(entry -> entry.getName().endsWith(".proto")).toList();
  }

  /** Creates the folder only if the jar has such a file. */
  static void unpack(Path jar, Path folder) throws IOException {
    int left = MAX_BYTES;
    try (ZipFile zip = new ZipFile(jar.toFile())) {
      for (ZipEntry entry : protosIn(zip)) {
        if (!ProtoNames.isSafePath(entry.getName())) {
          throw refusal(
              jar,
              "the name '"
                  + SafeText.shorten(entry.getName())
                  + "' is not a relative path without '..'; pack the files again");
        }
        try (InputStream in = zip.getInputStream(entry)) {
          byte[] text = in.readNBytes(left + 1);
          left -= text.length;
          if (left < 0) {
            throw refusal(
                jar,
                "its .proto files are larger than the limit of "
                    + MAX_BYTES
                    + " bytes; unpack it, and name the folder");
          }
          FileWrites.update(folder.resolve(entry.getName()), text);
        }
      }
    } catch (ZipException | EOFException e) {
      throw refusal(jar, "it is not an intact jar (" + e.getMessage() + "); download it again");
    }
  }

  private static ProtocFailure refusal(Path jar, String problem) {
    return new ProtocFailure(ProtocFailure.Cause.SCHEMA, jar + ": " + problem);
  }
}
