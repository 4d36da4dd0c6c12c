package dev.tagwire;

import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * Thrown when a type cannot be serialized as it is declared. The message lists every problem, each
 * on a line of its own.
 */
public final class DefinitionException extends TagwireException {
  private static final long serialVersionUID = 2L;

  private final Problem[] problems;

  /** Creates an exception for one or more problems. */
  public DefinitionException(List<Problem> problems, @Nullable Throwable cause) {
    super(describe(problems), problems.get(0), cause);
    this.problems = problems.toArray(new Problem[0]);
  }

  /** Creates an exception for one problem of the kind {@link Problem.Kind#DEFINITION}. */
  public DefinitionException(String path, String description, String advice) {
    this(List.of(new Problem(Problem.Kind.DEFINITION, path, description, advice)), null);
  }

  private static String describe(List<Problem> problems) {
    StringJoiner lines = new StringJoiner("\n");
    for (Problem problem : problems) {
      lines.add(problem.toString());
    }
    return lines.toString();
  }

  /** Returns all problems that were found. */
  public List<Problem> problems() {
    return List.of(problems);
  }
}
