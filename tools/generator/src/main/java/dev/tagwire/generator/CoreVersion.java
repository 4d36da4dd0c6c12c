package dev.tagwire.generator;

import dev.tagwire.Serializer;
import dev.tagwire.internal.code.Expr;
import dev.tagwire.internal.runtime.PrebuiltEntry;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.URL;
import java.net.URLConnection;
import java.util.Collections;
import net.bytebuddy.jar.asm.ClassReader;
import net.bytebuddy.jar.asm.ClassVisitor;
import net.bytebuddy.jar.asm.FieldVisitor;
import net.bytebuddy.jar.asm.Opcodes;
import org.jspecify.annotations.Nullable;

/** Refuses to write codecs that the program's own Tagwire could not run. */
final class CoreVersion {
  private CoreVersion() {}

  static void check(ClassLoader loader) throws IOException {
    String core = pathOf(Serializer.class);
    for (URL found : Collections.list(loader.getResources(core))) {
      String place = found.toString().substring(0, found.toString().length() - core.length());
      if (versionIn(URI.create(place + pathOf(PrebuiltEntry.class)).toURL())
          != PrebuiltEntry.VERSION) {
        throw new IOException(
            place.replaceFirst("^(jar:)?file:", "").replaceFirst("!/$", "")
                + " has a different version of Tagwire from this tool; use the same for both");
      }
    }
  }

  private static String pathOf(Class<?> type) {
    return Expr.internalName(type) + ".class";
  }

  private static int versionIn(URL entryClass) throws IOException {
    URLConnection connection = entryClass.openConnection();
    connection.setUseCaches(false);
    int[] version = {0};
    try (InputStream in = connection.getInputStream()) {
      new ClassReader(in)
          .accept(
              new ClassVisitor(Opcodes.ASM9) {
                @Override
                public @Nullable FieldVisitor visitField(
                    int access,
                    String name,
                    String type,
                    @Nullable String signature,
                    @Nullable Object value) {
                  if (name.equals("VERSION") && value instanceof Integer number) {
                    version[0] = number;
                  }
                  return null;
                }
              },
              ClassReader.SKIP_CODE);
    } catch (FileNotFoundException olderThanThatClass) {
      return 0;
    }
    return version[0];
  }
}
