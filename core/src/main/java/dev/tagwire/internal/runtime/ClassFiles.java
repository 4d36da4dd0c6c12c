package dev.tagwire.internal.runtime;

import dev.tagwire.annotations.Redacted;
import java.io.Closeable;
import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.security.CodeSource;
import java.util.HashMap;
import java.util.Map;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/**
 * Reads the files that classes were loaded from. It goes to their jars and folders directly, since
 * a class loader would first search all of the JDK's modules.
 */
public final class ClassFiles implements Closeable {
  private final Map<String, @Nullable JarFile> jars = new HashMap<>();

  public ClassFiles() {}

  public static int checksum(byte[] file) {
    CRC32 crc = new CRC32();
    crc.update(file);
    return (int) crc.getValue();
  }

  /** A jar's directory has the checksum, so nothing needs to be inflated. */
  int checksum(Class<?> type) throws IOException {
    JarFile jar = jarOf(type);
    JarEntry entry = jar == null ? null : jar.getJarEntry(pathOf(type));
    return entry != null ? (int) entry.getCrc() : checksum(read(type));
  }

  public byte[] read(Class<?> type) throws IOException {
    try (InputStream in = open(type)) {
      if (in == null) {
        throw new IOException("the file " + pathOf(type) + " is missing");
      }
      return in.readAllBytes();
    }
  }

  /**
   * Returns whether the file of a class or of a supertype names {@code @Redacted}. Unlike
   * reflection, this needs none of the classes that its members use.
   */
  public boolean mentionsRedacted(@Nullable Class<?> type) throws IOException {
    if (type == null || type.getClassLoader() == null) {
      return false;
    }
    String annotation = "L" + Redacted.class.getName().replace('.', '/') + ";";
    boolean found = new String(read(type), StandardCharsets.ISO_8859_1).contains(annotation);
    for (Class<?> parent : type.getInterfaces()) {
      found |= mentionsRedacted(parent);
    }
    return found || mentionsRedacted(type.getSuperclass());
  }

  private @Nullable InputStream open(Class<?> type) throws IOException {
    String path = pathOf(type);
    JarFile jar = jarOf(type);
    JarEntry entry = jar == null ? null : jar.getJarEntry(path);
    if (jar != null && entry != null) {
      return jar.getInputStream(entry);
    }
    File place = placeOf(locationOf(type));
    return place != null && new File(place, path).isFile()
        ? new FileInputStream(new File(place, path))
        : type.getResourceAsStream("/" + path);
  }

  private @Nullable JarFile jarOf(Class<?> type) throws IOException {
    URL location = locationOf(type);
    if (location == null) {
      return null;
    }
    if (!jars.containsKey(location.getPath())) {
      File place = placeOf(location);
      jars.put(
          location.getPath(),
          place != null && place.isFile()
              ? new JarFile(place, false, JarFile.OPEN_READ, JarFile.runtimeVersion())
              : null);
    }
    return jars.get(location.getPath());
  }

  private static @Nullable URL locationOf(Class<?> type) {
    CodeSource source = type.getProtectionDomain().getCodeSource();
    return source == null ? null : source.getLocation();
  }

  private static @Nullable File placeOf(@Nullable URL location) {
    try {
      return location != null && location.getProtocol().equals("file")
          ? new File(location.toURI())
          : null;
    } catch (URISyntaxException | IllegalArgumentException noPlainFile) {
      return null;
    }
  }

  private static String pathOf(Class<?> type) {
    return type.getName().replace('.', '/') + ".class";
  }

  @Override
  public void close() throws IOException {
    for (JarFile jar : jars.values()) {
      if (jar != null) {
        jar.close();
      }
    }
  }
}
