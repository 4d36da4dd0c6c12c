package dev.tagwire.schema.internal.compat;

import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A difference between two schemas that breaks someone, or may. Immutable. */
public final class SchemaChange {
  /** Whom a change can break. */
  public enum Party {
    /** Programs of the old schema that read new bytes. */
    OLD_READERS,
    /** Programs of the new schema that read old bytes, such as stored ones. */
    NEW_READERS,
    /** Readers of JSON. It is named only where the bytes stay compatible. */
    JSON
  }

  /** What {@link Misreads} tells apart. */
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
  private final String cure;

  SchemaChange(Kind kind, String path, String problem, Set<Party> breaks, String cure) {
    this(kind, path, problem, breaks, cure, null);
  }

  SchemaChange(
      Kind kind,
      String path,
      String problem,
      Set<Party> breaks,
      String cure,
      @Nullable String newName) {
    this.newName = newName;
    this.kind = kind;
    this.path = path;
    this.problem = problem;
    this.breaks = breaks;
    this.cure = cure;
  }

  /** Returns where it is, such as {@code shop.Order.total}. */
  public String path() {
    return path;
  }

  /** Returns what has changed. */
  public String problem() {
    return problem;
  }

  /** Returns whom it breaks: nobody, for a warning. */
  public Set<Party> breaks() {
    return breaks;
  }

  /** Returns what to do. */
  public String cure() {
    return cure;
  }

  /** Returns whether it breaks the binary form, in either direction. */
  public boolean breaksWire() {
    return breaks.contains(Party.OLD_READERS) || breaks.contains(Party.NEW_READERS);
  }

  /** Returns one line for a person. */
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
        .formatted(path, problem, whom.isEmpty() ? "warning" : "breaks " + whom, cure);
  }
}
