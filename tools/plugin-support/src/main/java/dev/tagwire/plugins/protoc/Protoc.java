package dev.tagwire.plugins.protoc;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tagwire.generator.FileWrites;
import dev.tagwire.plugins.protoc.ProtocFailure.Cause;
import dev.tagwire.schema.internal.descriptor.StandardFiles;
import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Runs Google's compiler, with a scratch folder that lasts until it is closed. */
public final class Protoc implements Closeable {
  /** It keeps the options that only a source file needs. Versions before 22 do not know it. */
  private static final String RETAIN_OPTIONS = "--retain_options";

  /** A descriptor set, and the import paths of the files that were asked for. */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  public record Compiled(byte[] descriptorSet, List<String> names) {}

  /** How a run ended, and all that it printed. */
  private record Run(boolean succeeded, String log) {}

  private final Path scratch = Files.createTempDirectory("tagwire");

  /** A program that is stopped with Ctrl-C closes nothing. */
  private final Thread cleanUp = new Thread(this::deleteScratch);

  private final Map<Path, Path> unpacked = new HashMap<>();

  public Protoc() throws IOException {
    Runtime.getRuntime().addShutdownHook(cleanUp);
  }

  /** Saves a schema from a pipe to a temporary file. */
  public Path save(byte[] text) throws IOException {
    return FileWrites.write(Files.createTempDirectory(scratch, "").resolve("input.proto"), text);
  }

  /** Saves a compiler in a form that can be run, and returns its path. */
  public String install(InputStream program) throws IOException {
    File file = FileWrites.write(scratch.resolve("protoc.exe"), program.readAllBytes()).toFile();
    if (!file.setExecutable(true)) {
      throw new ProtocFailure(Cause.COMPILER, file + ": it cannot be made executable");
    }
    return file.getPath();
  }

  /** Returns a compiler's major version, or empty if it does not tell. */
  public Optional<Integer> versionOf(String program) throws IOException, InterruptedException {
    Matcher version =
        Pattern.compile("libprotoc (\\d{1,4})").matcher(run(program, List.of("--version")).log());
    return version.find() ? Optional.of(Integer.parseInt(version.group(1))) : Optional.empty();
  }

  /**
   * Compiles files, folders and jars.
   *
   * @param includes the folders and jars in which to look for imports
   * @param rival another version of the schema, whose files should not be used as imports
   */
  public Compiled compile(
      String program, List<Path> inputs, List<Path> includes, @Nullable Path rival)
      throws IOException, InterruptedException {
    List<Path> sources = new ArrayList<>();
    List<Path> folders = new ArrayList<>();
    for (Path input : inputs) {
      Path source = Files.exists(input) ? unpack(input) : find(input, includes).orElse(input);
      if (ProtoJars.isJar(input)) {
        if (!Files.exists(source)) {
          throw new ProtocFailure(
              Cause.SCHEMA, input + ": it has no .proto file; name a jar that has the schema");
        }
        folders.add(source);
      }
      sources.add(source);
    }
    for (Path include : includes) {
      Stream.of(unpack(include)).filter(Files::isDirectory).forEach(folders::add);
    }
    return compile(program, new ProtoFiles(sources, folders, rival == null ? null : unpack(rival)));
  }

  /** Returns the file that an import statement with this path would find. */
  public Optional<Path> find(Path importPath, List<Path> includes) throws IOException {
    for (Path include : includes) {
      Path file = unpack(include).resolve(importPath);
      if (Files.isRegularFile(file)) {
        return Optional.of(file);
      }
    }
    return Optional.empty();
  }

  /** Returns the folder with a jar's {@code .proto} files, and any other path as it is. */
  private Path unpack(Path path) throws IOException {
    if (ProtoJars.isJar(path) && !unpacked.containsKey(path)) {
      Path folder = scratch.resolve("jar" + unpacked.size());
      ProtoJars.unpack(path, folder);
      unpacked.put(path, folder);
    }
    return unpacked.getOrDefault(path, path);
  }

  private Compiled compile(String program, ProtoFiles files)
      throws IOException, InterruptedException {
    Path set = scratch.resolve("set");
    // The compiler turns to these descriptors only for a file that is in no folder.
    Path standard = FileWrites.write(scratch.resolve("standard"), StandardFiles.descriptorSet());
    String missingImport = null;
    for (List<Path> searchPath : files.searchPaths()) {
      Map<Path, String> names = files.names(searchPath);
      List<String> arguments =
          new ArrayList<>(
              List.of(
                  RETAIN_OPTIONS,
                  "--include_imports",
                  "--include_source_info",
                  "--descriptor_set_in=" + standard,
                  "--descriptor_set_out=" + set));
      searchPath.forEach(folder -> arguments.add("-I" + folder));
      names.keySet().forEach(file -> arguments.add(file.toString()));
      Run run = run(program, arguments);
      if (!run.succeeded() && run.log().contains(RETAIN_OPTIONS)) {
        run = run(program, arguments.subList(1, arguments.size()));
      }
      if (run.succeeded()) {
        return new Compiled(Files.readAllBytes(set), List.copyOf(names.values()));
      }
      List<String> errors =
          run.log()
              .lines()
              .filter(line -> !line.isBlank() && !line.matches("(?i).*warning:.*|W\\d{4} .*"))
              .map(this::withJarNames)
              .toList();
      if (errors.isEmpty()) {
        throw new ProtocFailure(Cause.COMPILER, program + " failed without an error message");
      }
      String first = errors.get(0);
      if (!first.endsWith("File not found.")) {
        throw new ProtocFailure(
            Cause.SCHEMA,
            "protoc: "
                + first
                + (errors.size() > 1 ? " (and " + (errors.size() - 1) + " more)" : ""));
      }
      missingImport =
          missingImport == null
              ? errors.stream().filter(line -> line.contains("Import \"")).findFirst().orElse(first)
              : missingImport;
    }
    throw new ProtocFailure(Cause.IMPORT_PATH, "protoc: " + missingImport);
  }

  private String withJarNames(String line) {
    for (Map.Entry<Path, Path> jar : unpacked.entrySet()) {
      line = line.replace(jar.getValue() + File.separator, jar.getKey() + "!/");
    }
    return line;
  }

  private Run run(String program, List<String> arguments) throws IOException, InterruptedException {
    List<String> command = new ArrayList<>(List.of(program));
    if (arguments.size() > 50) {
      // Windows limits the length of a command line, so many arguments go into a file.
      byte[] lines = String.join("\n", arguments).getBytes(UTF_8);
      command.add("@" + FileWrites.write(scratch.resolve("arguments"), lines));
    } else {
      command.addAll(arguments);
    }
    Path log = scratch.resolve("log");
    Process process;
    try {
      process =
          new ProcessBuilder(command)
              .redirectErrorStream(true)
              .redirectOutput(log.toFile())
              .start();
    } catch (IOException e) {
      throw new ProtocFailure(Cause.COMPILER, program + ": it cannot be run");
    }
    process.getOutputStream().close();
    return new Run(process.waitFor() == 0, new String(Files.readAllBytes(log), UTF_8));
  }

  @Override
  public void close() {
    Runtime.getRuntime().removeShutdownHook(cleanUp);
    deleteScratch();
  }

  private void deleteScratch() {
    try (Stream<Path> all = Files.walk(scratch)) {
      for (Path path : all.sorted(Comparator.reverseOrder()).toList()) {
        Files.deleteIfExists(path);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
