package dev.tagwire.schema;

import dev.tagwire.schema.internal.compat.Break;
import dev.tagwire.schema.internal.compat.SchemaChange;
import java.util.Collections;
import java.util.EnumSet;
import java.util.Set;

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
    /**
     * Programs that read JSON. They are listed only if JSON breaks for old or new readers for which
     * the binary format stays compatible.
     */
    JSON
  }

  /** Selects readers by their version of the schema. */
  public enum Readers {
    /** Programs that use the old schema, and read what the new one writes. */
    OLD,
    /** Programs that use the new schema, and read what the old one wrote. */
    NEW,
    /** Both kinds of program. */
    BOTH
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
    Set<Party> parties = EnumSet.noneOf(Party.class);
    if (breaksWire(Readers.OLD)) {
      parties.add(Party.OLD_READERS);
    }
    if (breaksWire(Readers.NEW)) {
      parties.add(Party.NEW_READERS);
    }
    if (found.breaksJsonAlone()) {
      parties.add(Party.JSON);
    }
    return Collections.unmodifiableSet(parties);
  }

  /** Returns advice on what to do about the change. */
  public String cure() {
    return found.advice();
  }

  /** Returns whether the change breaks the binary format, for old readers or for new ones. */
  public boolean breaksWire() {
    return breaksWire(Readers.BOTH);
  }

  /** Returns whether the change breaks the binary format for the given readers. */
  public boolean breaksWire(Readers readers) {
    return breaksEither(readers, Break.OLD_WIRE, Break.NEW_WIRE);
  }

  /** Returns whether the change breaks JSON for the given readers. */
  public boolean breaksJson(Readers readers) {
    return breaksEither(readers, Break.OLD_JSON, Break.NEW_JSON);
  }

  private boolean breaksEither(Readers readers, Break ofOld, Break ofNew) {
    return (readers != Readers.NEW && found.breaks().contains(ofOld))
        || (readers != Readers.OLD && found.breaks().contains(ofNew));
  }

  @Override
  public String toString() {
    return found.toString();
  }
}
