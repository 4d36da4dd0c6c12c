package dev.tagwire.benchmarks;

import com.google.protobuf.Message;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The step of the build that puts the workloads' classes and files into the jar. */
public final class PackageWorkloads {
  private PackageWorkloads() {}

  /** Takes the module's folder of class files. */
  public static void main(String[] args) throws IOException {
    Path target = Path.of(args[0]);
    Path scratch = target.resolveSibling("workloads");
    List<WorkloadSchema> schemas = new ArrayList<>();
    for (String name : Workload.PACKAGED) {
      schemas.add(Workload.schemaOf(name));
    }
    Path compiled = ClassCompiler.compile(schemas.stream().distinct().toList(), scratch);
    try (Stream<Path> files = Files.walk(compiled)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        Path copy = target.resolve(compiled.relativize(file));
        Files.createDirectories(copy.getParent());
        Files.copy(file, copy, StandardCopyOption.REPLACE_EXISTING);
      }
    }
    Message catalog =
        new Classes(Workload.schemaOf("translations"), Classes.loaderOf(compiled)).prototype();
    Path data = target.resolve("workloads");
    Files.write(
        data.resolve("descriptors.pb"),
        RealFiles.descriptors(Files.createDirectories(scratch.resolve("google"))));
    Files.write(data.resolve("translations.pb"), RealFiles.translations(catalog));
    Files.write(data.resolve("place-names.pb"), RealFiles.placeNames(catalog));
  }
}
