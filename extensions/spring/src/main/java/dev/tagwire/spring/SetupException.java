package dev.tagwire.spring;

import org.springframework.boot.diagnostics.AbstractFailureAnalyzer;
import org.springframework.boot.diagnostics.FailureAnalysis;

/** Thrown when Boot cannot set up Tagwire, for a reason that the application's author can fix. */
final class SetupException extends IllegalStateException {
  private static final long serialVersionUID = 1L;

  /** Boot prints its report in place of a stack trace. */
  static final class Analyzer extends AbstractFailureAnalyzer<SetupException> {
    @Override
    protected FailureAnalysis analyze(Throwable root, SetupException cause) {
      return new FailureAnalysis(cause.problem, cause.advice, cause);
    }
  }

  private final String problem;
  private final String advice;

  SetupException(String problem, String advice) {
    super(problem + ". " + advice);
    this.problem = problem;
    this.advice = advice;
  }
}
