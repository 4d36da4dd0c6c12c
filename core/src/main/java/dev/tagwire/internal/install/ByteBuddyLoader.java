package dev.tagwire.internal.install;

import dev.tagwire.internal.emit.ByteBuddyCheck;
import dev.tagwire.internal.model.JavaType;
import dev.tagwire.internal.runtime.CodecGenerator;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.lang.module.ModuleFinder;
import java.lang.module.ModuleReference;
import java.net.URI;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reaches a ByteBuddy that is on the module path, but that no module requires. Tagwire's module
 * requires it only statically, so that final codecs run without it, and the JVM leaves such a
 * module unresolved. This loader holds that jar, and its own copy of the packages that link to it.
 */
public final class ByteBuddyLoader extends URLClassLoader {
  private static final String MODULE = "net.bytebuddy";

  private static volatile @Nullable CodecGenerator generator;

  private ByteBuddyLoader(URL byteBuddy) {
    super(MODULE, new URL[] {byteBuddy}, ByteBuddyLoader.class.getClassLoader());
  }

  /** Returns a generator that can use ByteBuddy, if the program has it anywhere. */
  public static CodecGenerator generator() {
    CodecGenerator known = generator;
    if (known == null) {
      // Threads that race must agree, because codecs of two copies could not share a cache.
      synchronized (ByteBuddyLoader.class) {
        known = generator;
        if (known == null) {
          known = find();
          generator = known;
        }
      }
    }
    return known;
  }

  private static CodecGenerator find() {
    Module core = ByteBuddyLoader.class.getModule();
    String path = System.getProperty("jdk.module.path");
    if (!core.isNamed() || path == null || ByteBuddyCheck.isPresent()) {
      return new RuntimeGenerator();
    }
    Path[] places =
        Stream.of(path.split(File.pathSeparator, -1)).map(Path::of).toArray(Path[]::new);
    Optional<URI> jar = ModuleFinder.of(places).find(MODULE).flatMap(ModuleReference::location);
    if (jar.isEmpty()) {
      return new RuntimeGenerator();
    }
    try {
      ClassLoader loader = new ByteBuddyLoader(jar.get().toURL());
      core.addExports(JavaType.class.getPackageName(), loader.getUnnamedModule());
      return (CodecGenerator)
          loader.loadClass(RuntimeGenerator.class.getName()).getConstructor().newInstance();
    } catch (IOException | ReflectiveOperationException e) {
      throw new LinkageError("cannot load ByteBuddy from " + jar.get(), e);
    }
  }

  @Override
  protected synchronized Class<?> loadClass(String name, boolean resolve)
      throws ClassNotFoundException {
    if (!name.matches("dev\\.tagwire\\.internal\\.(code|emit|install)\\..*")) {
      return super.loadClass(name, resolve);
    }
    Class<?> loaded = findLoadedClass(name);
    if (loaded != null) {
      return loaded;
    }
    try (InputStream in =
        ByteBuddyLoader.class.getResourceAsStream("/" + name.replace('.', '/') + ".class")) {
      if (in == null) {
        throw new ClassNotFoundException(name);
      }
      byte[] file = in.readAllBytes();
      return defineClass(name, file, 0, file.length);
    } catch (IOException e) {
      throw new ClassNotFoundException(name, e);
    }
  }
}
