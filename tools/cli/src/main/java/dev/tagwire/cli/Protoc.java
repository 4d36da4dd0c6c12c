package dev.tagwire.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tagwire.generator.FileWrites;
import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Runs Google's compiler, with a scratch folder that lasts until it is closed. */
final class Protoc implements Closeable {
  /** The first version that reads edition 2023. */
  private static final int RECENT_VERSION = 27;

  private static final List<String> STANDARD_IMPORTS =
      List.of(
          "any",
          "api",
          "descriptor",
          "duration",
          "empty",
          "field_mask",
          "java_features",
          "source_context",
          "struct",
          "timestamp",
          "type",
          "wrappers");

  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  record Compiled(byte[] descriptorSet, List<String> names) {}

  /** How a run ended, and all that it printed. */
  private record Run(boolean succeeded, String log) {}

  private final @Nullable String chosen;
  private final Path scratch = Files.createTempDirectory("tagwire");

  /** A program that is stopped with Ctrl-C closes nothing. */
  private final Thread cleanUp = new Thread(this::deleteScratch);

  Protoc(@Nullable String chosen) throws IOException {
    this.chosen = chosen;
    Runtime.getRuntime().addShutdownHook(cleanUp);
  }

  /** Saves a schema from a pipe to a temporary file. */
  Path save(byte[] text) throws IOException {
    return FileWrites.write(Files.createTempDirectory(scratch, "").resolve("input.proto"), text);
  }

  Compiled compile(ProtoFiles files) throws IOException, InterruptedException {
    for (String name : STANDARD_IMPORTS) {
      extract("include/google/protobuf/" + name + ".proto");
    }
    String onPath = chosen == null ? findOnPath() : null;
    if (onPath == null) {
      return compile(chosen != null ? chosen : builtIn(), files);
    }
    try {
      return compile(onPath, files);
    } catch (Refusal refusal) {
      Matcher version =
          Pattern.compile("libprotoc (\\d{1,4})").matcher(run(onPath, "--version").log());
      if (version.find() && Integer.parseInt(version.group(1)) < RECENT_VERSION) {
        return compile(builtIn(), files);
      }
      throw refusal;
    }
  }

  private Compiled compile(String program, ProtoFiles files)
      throws IOException, InterruptedException {
    Path set = scratch.resolve("set");
    String missingImport = null;
    for (List<Path> searchPath : files.searchPaths()) {
      Map<Path, String> names = files.names(searchPath);
      List<String> arguments =
          new ArrayList<>(
              List.of("--include_imports", "--include_source_info", "--descriptor_set_out=" + set));
      Stream.concat(searchPath.stream(), Stream.of(scratch.resolve("include")))
          .forEach(folder -> arguments.add("-I" + folder));
      names.keySet().forEach(file -> arguments.add(file.toString()));
      // Windows limits the length of a command line, so many arguments go into a file.
      boolean many = arguments.size() > 50;
      Run run =
          run(
              program,
              many
                  ? new String[] {
                    "@"
                        + FileWrites.write(
                            scratch.resolve("arguments"),
                            String.join("\n", arguments).getBytes(UTF_8))
                  }
                  : arguments.toArray(String[]::new));
      if (run.succeeded()) {
        return new Compiled(Files.readAllBytes(set), List.copyOf(names.values()));
      }
      List<String> errors =
          run.log()
              .lines()
              .filter(line -> !line.isBlank() && !line.matches("(?i).*warning:.*|W\\d{4} .*"))
              .toList();
      String first =
          errors.isEmpty()
              ? program + " failed without an error message; name another compiler with --protoc"
              : errors.get(0);
      if (!first.endsWith("File not found.")) {
        throw Refusal.badData(
            "protoc: "
                + first
                + (errors.size() > 1 ? " (and " + (errors.size() - 1) + " more)" : ""));
      }
      missingImport =
          missingImport == null
              ? errors.stream().filter(line -> line.contains("Import \"")).findFirst().orElse(first)
              : missingImport;
    }
    throw Refusal.badData(
        "protoc: "
            + missingImport
            + " Use -I to name the folder that the import's path is relative to.");
  }

  private Run run(String program, String... arguments) throws IOException, InterruptedException {
    Path log = scratch.resolve("log");
    ProcessBuilder builder =
        new ProcessBuilder(Stream.concat(Stream.of(program), Stream.of(arguments)).toList());
    Process process;
    try {
      process = builder.redirectErrorStream(true).redirectOutput(log.toFile()).start();
    } catch (IOException e) {
      throw Refusal.wrongCall(
          program + ": it cannot be run; name a protoc for this system with --protoc");
    }
    process.getOutputStream().close();
    return new Run(process.waitFor() == 0, new String(Files.readAllBytes(log), UTF_8));
  }

  private static @Nullable String findOnPath() {
    return Stream.of(
            Objects.requireNonNullElse(System.getenv("PATH"), "").split(File.pathSeparator, -1))
        .filter(folder -> !folder.isEmpty())
        .map(folder -> new File(folder, File.separatorChar == '\\' ? "protoc.exe" : "protoc"))
        .filter(file -> file.isFile() && file.canExecute())
        .map(File::getPath)
        .findFirst()
        .orElse(null);
  }

  private String builtIn() throws IOException {
    File program = extract("protoc.exe").toFile();
    if (!program.setExecutable(true)) {
      throw Refusal.wrongCall(
          program + ": it cannot be made executable; name a protoc with --protoc");
    }
    return program.getPath();
  }

  private Path extract(String resource) throws IOException {
    Path file = scratch.resolve(resource);
    Files.createDirectories(file.getParent());
    try (InputStream in =
        Objects.requireNonNull(Protoc.class.getResourceAsStream(resource), resource)) {
      return FileWrites.write(file, in.readAllBytes());
    }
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
