package dev.tagwire.maven;

import dev.tagwire.plugins.BuildTool;
import org.apache.maven.plugin.logging.Log;

record MavenTool(Log log) implements BuildTool {
  @Override
  public void info(String message) {
    log.info(message);
  }

  @Override
  public void warn(String message) {
    log.warn(message);
  }

  @Override
  public String setting(String name) {
    return "<" + name + ">";
  }

  @Override
  public String howToAccept() {
    return "build once with -Dtagwire.accept";
  }
}
