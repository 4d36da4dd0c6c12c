package dev.tagwire.maven;

import java.util.List;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.lifecycle.LifecycleExecutor;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.plugin.MojoFailureException;

/** Refuses a build in which a goal would succeed on classes that are not compiled yet. */
final class CompilerOrder {
  private static final String LAST_PHASE = "process-classes";

  /** The plugins for Java, Kotlin, Scala, Groovy and AspectJ all give their goal this name. */
  private static final String COMPILER_GOAL = "compile";

  private CompilerOrder() {}

  static void check(LifecycleExecutor lifecycle, MavenSession session, MojoExecution own)
      throws MojoFailureException {
    if (own.getLifecyclePhase() == null) {
      return;
    }
    MojoExecution lateCompiler = null;
    boolean afterOwn = false;
    for (MojoExecution step : plan(lifecycle, session)) {
      if (step.getArtifactId().equals(own.getArtifactId())
          && step.getGoal().equals(own.getGoal())) {
        // Of several executions of the goal, only the last one must see all classes.
        afterOwn = true;
        lateCompiler = null;
      } else if (afterOwn && step.getGoal().equals(COMPILER_GOAL)) {
        lateCompiler = step;
      }
    }
    if (lateCompiler != null) {
      throw new MojoFailureException(
          "The goal %s comes before the execution '%s' of %s, and would miss its classes; run the goal in the phase %s, and list its plugin after that one"
              .formatted(
                  own.getGoal(),
                  lateCompiler.getExecutionId(),
                  lateCompiler.getArtifactId(),
                  LAST_PHASE));
    }
  }

  private static List<MojoExecution> plan(LifecycleExecutor lifecycle, MavenSession session)
      throws MojoFailureException {
    try {
      return lifecycle.calculateExecutionPlan(session, false, LAST_PHASE).getMojoExecutions();
    } catch (Exception e) {
      // Maven has made this plan before, so none of its many exceptions is expected.
      throw new MojoFailureException("Maven cannot plan the phase " + LAST_PHASE + ": " + e, e);
    }
  }
}
