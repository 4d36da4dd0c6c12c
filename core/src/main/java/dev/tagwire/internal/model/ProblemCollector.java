package dev.tagwire.internal.model;

import dev.tagwire.DefinitionException;
import dev.tagwire.Problem;
import dev.tagwire.internal.runtime.DefinitionFailure;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Collects all mistakes in a definition, so that the user learns of them at once. */
public final class ProblemCollector {
  private final Set<Problem> problems = new LinkedHashSet<>();

  /** The first exception behind any of the problems. */
  private @Nullable Throwable cause;

  ProblemCollector() {}

  void add(String path, String description, String advice) {
    problems.add(new Problem(Problem.Kind.DEFINITION, path, description, advice));
  }

  /** Runs {@code step}. If it finds a mistake, this method notes that and returns null. */
  <T> @Nullable T attempt(String path, Supplier<T> step) {
    try {
      return step.get();
    } catch (DefinitionFailure failure) {
      problems.add(failure.at(path));
      cause = cause != null ? cause : failure.getCause();
      return null;
    } catch (LinkageError | TypeNotPresentException e) {
      Object reason = e instanceof ExceptionInInitializerError ? e + " from " + e.getCause() : e;
      add(
          path,
          "a class that it refers to cannot be loaded (" + reason + ")",
          "add that class to the class path, or fix its static initializer");
      cause = cause != null ? cause : e;
      return null;
    }
  }

  public boolean isEmpty() {
    return problems.isEmpty();
  }

  public List<Problem> toList() {
    return new ArrayList<>(problems);
  }

  public DefinitionException toException() {
    return new DefinitionException(toList(), cause);
  }
}
