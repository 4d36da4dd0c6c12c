package dev.tagwire.test.support;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tagwire.testkit.Jvm;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** The tools that the build has fetched for the tests, and the jars that they work on. */
public final class BuildTools {
  private BuildTools() {}

  public static Path file(String name) {
    return Checkout.ROOT.resolve("src/test/target/tools").resolve(name);
  }

  /**
   * Runs the class {@code R8} or {@code D8} of Android's compiler, which must succeed without a
   * warning.
   */
  public static void android(String tool, Object... arguments) throws Exception {
    List<String> all =
        new ArrayList<>(
            List.of(
                "-XX:TieredStopAtLevel=1",
                "-cp",
                file("r8.jar").toString(),
                "com.android.tools.r8." + tool));
    Stream.of(arguments).map(Object::toString).forEach(all::add);
    Jvm run = Jvm.run(all);
    // Several jars have a manifest and a module descriptor.
    assertThat(
            run.err()
                .replaceAll(
                    "Warning: Resource '.*(MANIFEST.MF|module-info.class)' already exists.", ""))
        .isBlank();
    assertThat(run.exitCode()).isZero();
  }

  /** Returns a jar as it is, and packs a folder of classes into a new one. */
  public static Path jar(Path classes, Path folder) throws IOException {
    if (!Files.isDirectory(classes)) {
      return classes;
    }
    Path jar = Files.createTempFile(folder, "classes", ".jar");
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(jar));
        Stream<Path> files = Files.walk(classes)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        zip.putNextEntry(
            new ZipEntry(classes.relativize(file).toString().replace(File.separatorChar, '/')));
        Files.copy(file, zip);
      }
    }
    return jar;
  }
}
