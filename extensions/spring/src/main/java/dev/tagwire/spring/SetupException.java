package dev.tagwire.spring;

import org.springframework.boot.diagnostics.AbstractFailureAnalyzer;
import org.springframework.boot.diagnostics.FailureAnalysis;

/** Boot cannot set Tagwire up, and the application's author can mend that. */
final class SetupException extends IllegalStateException {
  private static final long serialVersionUID = 1L;

  /** Boot prints its report in place of a stack trace. */
  static final class Analyzer extends AbstractFailureAnalyzer<SetupException> {
    @Override
    protected FailureAnalysis analyze(Throwable root, SetupException cause) {
      return new FailureAnalysis(cause.problem, cause.cure, cause);
    }
  }

  private final String problem;
  private final String cure;

  SetupException(String problem, String cure) {
    super(problem + ". " + cure);
    this.problem = problem;
    this.cure = cure;
  }
}
