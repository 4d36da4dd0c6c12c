package dev.tagwire.gradle;

import dev.tagwire.plugins.BuildTool;
import org.gradle.api.logging.Logger;
import org.gradle.api.logging.Logging;

/** {@code project} is the project's path, such as {@code :model}. */
record GradleTool(String project) implements BuildTool {
  private static final Logger LOG = Logging.getLogger(GradleTool.class);

  @Override
  public void info(String message) {
    LOG.info(message);
  }

  @Override
  public void warn(String message) {
    LOG.warn(message);
  }

  @Override
  public String setting(String name) {
    return "tagwire." + name;
  }

  @Override
  public String howToAccept() {
    return "run the task " + (project.endsWith(":") ? "" : project + ":") + "tagwireAccept";
  }
}
