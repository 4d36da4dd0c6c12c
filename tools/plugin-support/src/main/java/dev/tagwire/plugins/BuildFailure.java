package dev.tagwire.plugins;

import java.io.IOException;
import java.util.List;

/** A mistake in the project, with a message for its author. */
@SuppressWarnings("serial") // Each plugin turns it into its tool's exception.
public final class BuildFailure extends Exception {
  BuildFailure(String message) {
    super(message);
  }

  static BuildFailure of(List<String> problems, String advice) {
    return new BuildFailure(
        problems.size()
            + (problems.size() == 1 ? " problem" : " problems")
            + "\n  "
            + String.join("\n  ", problems)
            + "\n"
            + advice);
  }

  /** Returns a message for a failed read or write. That of a subclass is often just a path. */
  public static String describe(IOException e) {
    return e.getClass() == IOException.class ? String.valueOf(e.getMessage()) : e.toString();
  }
}
