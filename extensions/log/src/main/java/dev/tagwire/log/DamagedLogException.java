package dev.tagwire.log;

import java.io.IOException;
import java.nio.file.Path;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * Thrown when a log is damaged, which means that it contains something that neither a writer nor a
 * crash would leave. Iterators wrap this exception in an {@link java.io.UncheckedIOException}.
 */
public final class DamagedLogException extends IOException {
  private static final long serialVersionUID = 2L;

  // An exception is serializable and a Damage is not, so its parts are kept.
  private final long offset;
  private final long length;
  private final long firstRecord;
  private final @Nullable Long lostRecords;
  private final String problem;

  /** Creates an exception for the damage in a file. */
  public DamagedLogException(Path file, Damage damage) {
    super(
        file
            + ": "
            + damage
            + "; skip the damage with skipDamage(...), or copy what is intact with tagwire verify --salvage");
    this.offset = damage.offset();
    this.length = damage.length();
    this.firstRecord = damage.firstRecord();
    this.lostRecords = damage.lostRecords().isPresent() ? damage.lostRecords().getAsLong() : null;
    this.problem = damage.problem();
  }

  /** Returns which part of the file is damaged, and which records are lost. */
  public Damage damage() {
    return new Damage(
        offset,
        length,
        firstRecord,
        lostRecords == null ? OptionalLong.empty() : OptionalLong.of(lostRecords),
        problem);
  }

  /** Returns the position in the file where the damage starts, in bytes. */
  public long offset() {
    return offset;
  }
}
