package dev.tagwire.schema.internal.compat;

import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A difference between two versions of a schema that breaks some readers, or may break them. It is
 * immutable.
 */
public final class SchemaChange {
  /** The kinds of reader that a change can break. */
  public enum Party {
    /** Programs that use the old schema and read bytes written with the new one. */
    OLD_READERS,
    /**
     * Programs that use the new schema and read bytes written with the old one, such as stored
     * data.
     */
    NEW_READERS,
    /** Programs that read JSON. They are listed only if the binary format stays compatible. */
    JSON
  }

  /** The categories that {@link Misreads} needs to distinguish. */
  enum Kind {
    REMOVAL,
    RENAME,
    USE_OF_RESERVED,
    OTHER
  }

  final Kind kind;

  /** The new name of a constant that was renamed, and otherwise null. */
  final @Nullable String newName;

  private final String path;
  private final String problem;
  private final Set<Party> breaks;
  private final String advice;

  SchemaChange(Kind kind, String path, String problem, Set<Party> breaks, String advice) {
    this(kind, path, problem, breaks, advice, null);
  }

  SchemaChange(
      Kind kind,
      String path,
      String problem,
      Set<Party> breaks,
      String advice,
      @Nullable String newName) {
    this.newName = newName;
    this.kind = kind;
    this.path = path;
    this.problem = problem;
    this.breaks = breaks;
    this.advice = advice;
  }

  /** Returns the full name of what has changed, such as {@code shop.Order.total}. */
  public String path() {
    return path;
  }

  /** Returns a description of the change. */
  public String problem() {
    return problem;
  }

  /**
   * Returns the readers that the change breaks. The set is empty if the change is only a warning.
   */
  public Set<Party> breaks() {
    return breaks;
  }

  /** Returns advice on what to do about the change. */
  public String cure() {
    return advice;
  }

  /** Returns whether the change breaks the binary format, for old readers or for new ones. */
  public boolean breaksWire() {
    return breaks.contains(Party.OLD_READERS) || breaks.contains(Party.NEW_READERS);
  }

  /** Returns the change on one line. */
  @Override
  public String toString() {
    String whom =
        breaks.stream()
            .sorted()
            .map(
                party ->
                    party == Party.JSON
                        ? "JSON only"
                        : party == Party.OLD_READERS ? "old readers" : "new readers")
            .collect(Collectors.joining(" and "));
    return "%s: %s [%s]; %s"
        .formatted(path, problem, whom.isEmpty() ? "warning" : "breaks " + whom, advice);
  }
}
