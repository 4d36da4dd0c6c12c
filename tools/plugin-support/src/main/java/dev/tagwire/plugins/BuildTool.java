package dev.tagwire.plugins;

/** The log of Maven or Gradle, and the words that its users know. */
public interface BuildTool {
  void info(String message);

  void warn(String message);

  /** Returns how a setting of the plugin is named in a message. */
  String setting(String name);

  /** Returns what a user does to accept the current schema, as a command in a sentence. */
  String howToAccept();
}
