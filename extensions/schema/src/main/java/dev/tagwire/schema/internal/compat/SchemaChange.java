package dev.tagwire.schema.internal.compat;

import java.util.Set;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * A difference between two versions of a schema that breaks some readers, or may break them.
 *
 * @param path the full name of what has changed
 * @param breaks empty for a warning
 * @param newName the new name of a constant that was renamed, and otherwise null
 */
public record SchemaChange(
    Kind kind,
    String path,
    String problem,
    Set<Break> breaks,
    String advice,
    @Nullable String newName) {
  /** The categories that {@link Misreads} needs to distinguish. */
  public enum Kind {
    REMOVAL,
    RENAME,
    USE_OF_RESERVED,
    OTHER
  }

  /** Returns whether JSON breaks for some readers for which the binary format does not. */
  public boolean breaksJsonAlone() {
    return (breaks.contains(Break.OLD_JSON) && !breaks.contains(Break.OLD_WIRE))
        || (breaks.contains(Break.NEW_JSON) && !breaks.contains(Break.NEW_WIRE));
  }

  /** Returns the change on one line. */
  @Override
  public String toString() {
    StringJoiner whom = new StringJoiner(" and ", "breaks ", "").setEmptyValue("warning");
    if (breaks.contains(Break.OLD_WIRE)) {
      whom.add("old readers");
    }
    if (breaks.contains(Break.NEW_WIRE)) {
      whom.add("new readers");
    }
    if (breaksJsonAlone()) {
      whom.add(Break.JSON.containsAll(breaks) ? "JSON only" : "JSON");
    }
    return "%s: %s [%s]; %s".formatted(path, problem, whom, advice);
  }
}
