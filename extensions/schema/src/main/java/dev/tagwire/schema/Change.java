package dev.tagwire.schema;

import dev.tagwire.schema.internal.compat.SchemaChange;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * A difference between two versions of a schema that breaks some readers, or may break them. It is
 * immutable.
 */
public final class Change {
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

  private final SchemaChange found;

  Change(SchemaChange found) {
    this.found = found;
  }

  /** Returns the full name of what has changed, such as {@code shop.Order.total}. */
  public String path() {
    return found.path();
  }

  /** Returns a description of the change. */
  public String problem() {
    return found.problem();
  }

  /**
   * Returns the readers that the change breaks. The set is empty if the change is only a warning.
   */
  public Set<Party> breaks() {
    return found.breaks().stream()
        .map(party -> Party.valueOf(party.name()))
        .collect(Collectors.toUnmodifiableSet());
  }

  /** Returns advice on what to do about the change. */
  public String cure() {
    return found.cure();
  }

  /** Returns whether the change breaks the binary format, for old readers or for new ones. */
  public boolean breaksWire() {
    return found.breaksWire();
  }

  @Override
  public String toString() {
    return found.toString();
  }
}
