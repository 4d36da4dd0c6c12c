package dev.tagwire.cli;

import dev.tagwire.DecodeException;
import dev.tagwire.Problem;
import dev.tagwire.TagwireException;
import dev.tagwire.schema.internal.dynamic.Limits;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ParameterException;

/** An error that ends a command, with a message for the user and an exit code. */
@SuppressWarnings("serial") // It never leaves the program.
final class Refusal extends RuntimeException {
  static final int BAD_DATA = 1;
  static final int WRONG_CALL = 2;
  static final int UNFINISHED = 3;

  final int exitCode;

  private Refusal(int exitCode, String message) {
    super(message, null, false, false);
    this.exitCode = exitCode;
  }

  static Refusal badData(String message) {
    return new Refusal(BAD_DATA, message);
  }

  static Refusal wrongCall(String message) {
    return new Refusal(WRONG_CALL, message);
  }

  /** The command has no result, so its exit code must not look like that of a finding. */
  static Refusal unfinished(String message) {
    return new Refusal(UNFINISHED, message);
  }

  static Refusal of(Throwable thrown) {
    if (thrown instanceof Refusal refusal) {
      return refusal;
    }
    if (thrown instanceof ParameterException wrong) {
      String command = wrong.getCommandLine().getCommandSpec().qualifiedName();
      return wrongCall(oneLine(wrong.getMessage()) + "; see " + command + " --help");
    }
    if (thrown instanceof TagwireException) {
      return badData(String.valueOf(thrown.getMessage()));
    }
    if (thrown instanceof FileSystemException failure) {
      return wrongCall(failure.getFile() + ": " + reason(failure));
    }
    if (thrown instanceof OutOfMemoryError) {
      return unfinished(
          "the input does not fit into memory; split it, or allow more with java -Xmx");
    }
    if (thrown instanceof IOException || thrown instanceof UncheckedIOException) {
      return badData(oneLine(thrown.getMessage()));
    }
    return unfinished("the command has crashed: " + oneLine(thrown.toString()));
  }

  private static String reason(FileSystemException failure) {
    if (failure instanceof NoSuchFileException) {
      return "no such file; check the path";
    }
    if (failure instanceof FileAlreadyExistsException) {
      return "it is a file, but a folder is needed; choose another path";
    }
    return (failure instanceof AccessDeniedException ? "access is denied" : failure.getReason())
        + "; check the path";
  }

  /**
   * Returns a library's error with advice for this program's options, in place of advice for code.
   */
  static String withOptions(TagwireException e) {
    return describe(e, withOptions(e.problem()));
  }

  static Problem withOptions(Problem problem) {
    return switch (problem.kind()) {
      case UNKNOWN_TYPE -> problem.withAdvice("add its file with another --schema");
      case TRAILING_INPUT -> problem.withAdvice("give one message, or add --delimited");
      case TOO_LARGE, TOO_DEEP ->
          problem.withAdvice(
              "this command cannot raise the limit, but a Java program can, with Codecs.builder()");
      default -> problem;
    };
  }

  /** Returns a problem with the location of the exception that it came from, if that has one. */
  static String describe(TagwireException e, Problem problem) {
    return e instanceof DecodeException decoding
        ? at(problem, decoding.location())
        : problem.toString();
  }

  static String pastTheLimit() {
    return "it is larger than the limit of " + Limits.standard().maxBytes() + " bytes";
  }

  static String at(Problem problem, String location) {
    return problem + " (at " + location + ")";
  }

  static String oneLine(@Nullable String text) {
    return String.valueOf(text).strip().replaceAll("\\s*\\R\\s*", " ");
  }
}
