package dev.tagwire.schema;

import dev.tagwire.schema.internal.compat.SchemaChange;
import java.util.Set;
import java.util.stream.Collectors;

/** A difference between two schemas that breaks someone, or may. Immutable. */
public final class Change {
  /** Whom a change can break. */
  public enum Party {
    /** Programs of the old schema that read new bytes. */
    OLD_READERS,
    /** Programs of the new schema that read old bytes, such as stored ones. */
    NEW_READERS,
    /** Readers of JSON. It is named only where the bytes stay compatible. */
    JSON
  }

  private final SchemaChange found;

  Change(SchemaChange found) {
    this.found = found;
  }

  /** Returns where it is, such as {@code shop.Order.total}. */
  public String path() {
    return found.path();
  }

  /** Returns what has changed. */
  public String problem() {
    return found.problem();
  }

  /** Returns whom it breaks: nobody, for a warning. */
  public Set<Party> breaks() {
    return found.breaks().stream()
        .map(party -> Party.valueOf(party.name()))
        .collect(Collectors.toUnmodifiableSet());
  }

  /** Returns what to do. */
  public String cure() {
    return found.cure();
  }

  /** Returns whether it breaks the binary form, in either direction. */
  public boolean breaksWire() {
    return found.breaksWire();
  }

  @Override
  public String toString() {
    return found.toString();
  }
}
