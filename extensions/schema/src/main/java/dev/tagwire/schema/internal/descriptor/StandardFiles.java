package dev.tagwire.schema.internal.descriptor;

import dev.tagwire.Serializer;
import dev.tagwire.schema.internal.descriptor.Descriptors.FileProto;
import dev.tagwire.schema.internal.descriptor.Descriptors.FileSet;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The descriptors of the files that come with {@code protoc}, which the build puts into the jar.
 */
public final class StandardFiles {
  private StandardFiles() {}

  /** The JVM reads the descriptors when they are first needed. */
  private static final class Holder {
    static final LinkedSchema SCHEMA =
        new LinkedSchema(Serializer.decode(descriptorSet(), FileSet.class));
  }

  public static byte[] descriptorSet() {
    try (InputStream in = StandardFiles.class.getResourceAsStream("standard.binpb")) {
      return Objects.requireNonNull(in, "standard.binpb is missing from tagwire-schema")
          .readAllBytes();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static LinkedSchema schema() {
    return Holder.SCHEMA;
  }

  public static boolean includes(String path) {
    return copyOf(path) != null;
  }

  /** Returns a standard file that the caller may change, or null for any other path. */
  public static @Nullable FileProto copyOf(String path) {
    if (!path.startsWith("google/protobuf/")) {
      return null;
    }
    return schema().files.files.stream()
        .filter(file -> file.name.equals(path))
        .map(file -> Serializer.decode(Serializer.encode(file), FileProto.class))
        .findFirst()
        .orElse(null);
  }

  /** Returns the path of the standard file that declares a type, or null. */
  public static @Nullable String declaring(String fullName) {
    if (!fullName.startsWith(WellKnown.PACKAGE + ".")) {
      return null;
    }
    LinkedType type = schema().messages.get(fullName);
    type = type != null ? type : schema().enums.get(fullName);
    return type == null ? null : type.declaration().file();
  }
}
