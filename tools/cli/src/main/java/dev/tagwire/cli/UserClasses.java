package dev.tagwire.cli;

import dev.tagwire.Codecs;
import dev.tagwire.DefinitionException;
import dev.tagwire.schema.Schema;
import dev.tagwire.schema.internal.export.SchemaRoots;
import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Finds a user's classes, and the configuration of their codecs. */
final class UserClasses {
  @Option(
      names = {"--classpath", "-cp"},
      paramLabel = "CP",
      description =
          "The classes and their libraries, as for java -cp. The default is the current folder.")
  String classPath = "";

  URLClassLoader open(Path... first) throws IOException {
    List<URL> urls = new ArrayList<>();
    for (Path path : first) {
      urls.add(path.toUri().toURL());
    }
    for (String entry : classPath.split(File.pathSeparator, -1)) {
      for (Path path : expand(entry)) {
        urls.add(path.toUri().toURL());
      }
    }
    return new URLClassLoader(urls.toArray(URL[]::new), UserClasses.class.getClassLoader());
  }

  private static List<Path> expand(String entry) throws IOException {
    if (!entry.endsWith("*")) {
      return List.of(Path.of(entry));
    }
    try (Stream<Path> files = Files.list(Path.of(entry.substring(0, entry.length() - 1)))) {
      return files
          .filter(file -> file.toString().toLowerCase(Locale.ROOT).endsWith(".jar"))
          .sorted()
          .toList();
    }
  }

  Schema schema(ClassLoader loader, @Nullable String supplier, List<String> names) {
    SchemaRoots roots = new SchemaRoots();
    String current = String.valueOf(supplier);
    try {
      Codecs codecs = supplier == null ? Codecs.standard() : supplied(loader, supplier);
      for (String name : names) {
        current = name;
        roots.add(load(loader, name), codecs);
      }
      current = "the schema";
      return Schema.fromDescriptorSet(roots.toDescriptorSet());
    } catch (DefinitionException e) {
      throw Refusal.badData(
          e.getMessage() + (supplier == null ? " (registered adapters need --codecs)" : ""));
    } catch (UnsupportedClassVersionError e) {
      throw Refusal.badData(
          current + ": it was compiled for a newer Java version; run tagwire with that version");
    } catch (NoClassDefFoundError | TypeNotPresentException e) {
      String missing = e instanceof TypeNotPresentException type ? type.typeName() : e.getMessage();
      throw Refusal.wrongCall(
          current + ": it needs " + missing + "; fix --classpath or the class name");
    } catch (ExceptionInInitializerError e) {
      throw Refusal.badData(
          current
              + ": a static initializer threw "
              + Refusal.oneLine(String.valueOf(e.getCause())));
    }
  }

  /** Loads a class. A nested class may be named with a dot, as in source code. */
  Class<?> load(ClassLoader loader, String name) {
    for (StringBuilder binary = new StringBuilder(name); ; ) {
      try {
        return Class.forName(binary.toString(), false, loader);
      } catch (ClassNotFoundException e) {
        int dot = binary.lastIndexOf(".");
        if (dot < 0) {
          throw Refusal.wrongCall(
              name
                  + ": no such class"
                  + missingEntries()
                  + "; give its full name, and its folder or jar in --classpath");
        }
        binary.setCharAt(dot, '$');
      }
    }
  }

  private String missingEntries() {
    return Stream.of(classPath.split(File.pathSeparator, -1))
        .filter(entry -> !entry.isEmpty() && !entry.endsWith("*") && !new File(entry).exists())
        .map(entry -> ", and " + entry + " does not exist")
        .findFirst()
        .orElse("");
  }

  Codecs supplied(ClassLoader loader, String name) {
    try {
      return Codecs.fromSupplier(load(loader, name).getName(), loader);
    } catch (IllegalArgumentException e) {
      throw Refusal.wrongCall("--codecs " + Refusal.oneLine(e.getMessage()));
    }
  }
}
