package dev.tagwire.benchmarks;

import com.squareup.wire.WireCompiler;
import com.squareup.wire.WireException;
import dev.tagwire.testkit.Protoc;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Runs Wire's compiler, which is on the class path only during the build. */
final class WireSources {
  private WireSources() {}

  /** Returns the sources by their class names. */
  static Map<String, String> of(Path folder, String proto, String packageName) throws IOException {
    Path in = Files.createDirectories(folder.resolve("wire"));
    String javaPackage = packageName + ".wire";
    Files.writeString(
        in.resolve(Protoc.FILE), proto + "option java_package = \"" + javaPackage + "\";\n");
    Path out = folder.resolve("wire-java");
    try {
      WireCompiler.forArgs("--proto_path=" + in, "--java_out=" + out).compile();
    } catch (WireException e) {
      throw new IOException(e);
    }
    Map<String, String> sources = new TreeMap<>();
    try (Stream<Path> files = Files.list(out.resolve(packageName).resolve("wire"))) {
      for (Path file : files.toList()) {
        String name = file.getFileName().toString().replace(".java", "");
        sources.put(javaPackage + "." + name, Files.readString(file));
      }
    }
    return sources;
  }
}
