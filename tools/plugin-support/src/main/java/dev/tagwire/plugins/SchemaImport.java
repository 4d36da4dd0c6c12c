package dev.tagwire.plugins;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tagwire.TagwireException;
import dev.tagwire.generator.FileWrites;
import dev.tagwire.plugins.protoc.ProtoJars;
import dev.tagwire.plugins.protoc.Protoc;
import dev.tagwire.plugins.protoc.ProtocFailure;
import dev.tagwire.schema.JavaImport;
import dev.tagwire.schema.Schema;
import dev.tagwire.schema.internal.export.Checksum;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.ResourceBundle;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An import during a build, which writes Java sources into a folder that the build owns.
 *
 * @param schemas the project's own files, folders and jars
 * @param artifacts the jars of other owners, whose files an export only imports
 * @param importPaths the other folders and jars in which to look for imports
 */
public record SchemaImport(
    List<Path> schemas,
    List<Path> artifacts,
    List<Path> importPaths,
    @Nullable String packageName,
    boolean rawWellKnown,
    boolean immutable,
    boolean asynchronous) {
  private static final String MARK =
      "// The build writes this file from a schema, so do not edit it.\n\n";

  /**
   * Returns the Maven coordinates of {@code protoc} for this system, as {@code
   * group:name:version:classifier}.
   */
  public static String protocArtifact() {
    String system = System.getProperty("os.name").toLowerCase(Locale.ROOT);
    String processor = System.getProperty("os.arch");
    String classifier =
        system.startsWith("mac")
            ? "osx-universal_binary"
            : system.startsWith("windows")
                ? "windows-x86_64"
                : "linux-"
                    + Map.of(
                            "amd64",
                            "x86_64",
                            "aarch64",
                            "aarch_64",
                            "ppc64le",
                            "ppcle_64",
                            "s390x",
                            "s390_64")
                        .getOrDefault(processor, processor);
    String version = ResourceBundle.getBundle("dev.tagwire.plugins.protoc").getString("version");
    return "com.google.protobuf:protoc:" + version + ":" + classifier;
  }

  /** Writes the sources, and removes those of an earlier run that are no longer needed. */
  public void run(BuildTool tool, Path compiler, Path folder) throws IOException, BuildFailure {
    Map<Path, String> sources = new TreeMap<>();
    sources(tool, compiler).forEach((path, text) -> sources.put(folder.resolve(path), MARK + text));
    Files.createDirectories(folder);
    List<Path> present;
    try (Stream<Path> all = Files.walk(folder)) {
      present = all.filter(file -> file.toString().endsWith(".java")).toList();
    }
    List<Path> stale = new ArrayList<>();
    for (Path file : present) {
      boolean isOurs = Checksum.readText(file).startsWith(MARK);
      if (!isOurs && sources.containsKey(file)) {
        throw new BuildFailure(
            file
                + " is not from the build, so no file was written; remove it, or set "
                + tool.setting("sourceDirectory")
                + " to another folder");
      }
      if (isOurs && !sources.containsKey(file)) {
        stale.add(file);
      }
    }
    for (Map.Entry<Path, String> source : sources.entrySet()) {
      FileWrites.update(source.getKey(), source.getValue().getBytes(UTF_8));
    }
    for (Path file : stale) {
      Files.delete(file);
    }
    tool.info("Imported " + sources.size() + " classes into " + folder);
  }

  private Map<String, String> sources(BuildTool tool, Path compiler)
      throws IOException, BuildFailure {
    List<Path> inputs = Stream.concat(schemas.stream(), artifacts.stream()).toList();
    for (Path path : inputs) {
      if (!Files.exists(path)) {
        throw new BuildFailure(path + " does not exist; correct it in " + tool.setting("schemas"));
      }
    }
    try (Protoc protoc = new Protoc();
        InputStream program = Files.newInputStream(compiler)) {
      Protoc.Compiled compiled = protoc.compile(protoc.install(program), inputs, importPaths, null);
      Set<String> others = new HashSet<>();
      for (Path jar : artifacts) {
        others.addAll(ProtoJars.namesIn(jar));
      }
      JavaImport java =
          JavaImport.of(Schema.fromDescriptorSet(compiled.descriptorSet()))
              .onlyFiles(compiled.names())
              .external(others);
      java = rawWellKnown ? java.rawWellKnown() : java;
      java = immutable ? java.immutable() : java;
      java = asynchronous ? java.asynchronous() : java;
      return inPackage(tool, java).toJavaFiles();
    } catch (ProtocFailure e) {
      throw new BuildFailure(
          e.getMessage()
              + (e.kind == ProtocFailure.Cause.IMPORT_PATH
                  ? " Add the folder that the import's path is relative to, or the jar that has it, to "
                      + tool.setting("importPaths")
                      + "."
                  : ""));
    } catch (TagwireException e) {
      throw new BuildFailure(String.valueOf(e.getMessage()));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("the import was interrupted");
    }
  }

  private JavaImport inPackage(BuildTool tool, JavaImport java) throws BuildFailure {
    try {
      return packageName == null ? java : java.inPackage(packageName);
    } catch (IllegalArgumentException e) {
      throw new BuildFailure(tool.setting("packageName") + ": " + e.getMessage());
    }
  }
}
