package dev.tagwire.cli;

import dev.tagwire.plugins.protoc.Protoc;
import dev.tagwire.plugins.protoc.ProtocFailure;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Chooses the {@code protoc} to run, and words its failures for the command line. */
final class Compilers {
  /** The first version that reads edition 2023. */
  private static final int RECENT_VERSION = 27;

  /** One run of a compiler. */
  interface Job {
    Protoc.Compiled run(String program) throws IOException, InterruptedException;
  }

  private Compilers() {}

  static Protoc.Compiled run(Protoc protoc, @Nullable String chosen, Job job)
      throws IOException, InterruptedException {
    try {
      String onPath = chosen == null ? findOnPath() : null;
      return onPath == null
          ? job.run(chosen != null ? chosen : builtIn(protoc))
          : runWithFallback(protoc, onPath, job);
    } catch (ProtocFailure e) {
      throw switch (e.kind) {
        case SCHEMA -> Refusal.badData(String.valueOf(e.getMessage()));
        case IMPORT_PATH ->
            Refusal.badData(
                e.getMessage()
                    + " Use -I to name the folder that the import's path is relative to, or the jar that has it.");
        case COMPILER ->
            Refusal.wrongCall(e.getMessage() + "; name a protoc for this system with --protoc");
      };
    }
  }

  private static Protoc.Compiled runWithFallback(Protoc protoc, String program, Job job)
      throws IOException, InterruptedException {
    try {
      return job.run(program);
    } catch (ProtocFailure failure) {
      if (protoc.versionOf(program).orElse(RECENT_VERSION) < RECENT_VERSION) {
        return job.run(builtIn(protoc));
      }
      throw failure;
    }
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

  private static String builtIn(Protoc protoc) throws IOException {
    try (InputStream in = Compilers.class.getResourceAsStream("protoc.exe")) {
      return protoc.install(Objects.requireNonNull(in, "protoc.exe"));
    }
  }
}
