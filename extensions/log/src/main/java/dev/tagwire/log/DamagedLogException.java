package dev.tagwire.log;

import java.io.IOException;
import java.nio.file.Path;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * A log holds something that no writer and no crash leaves. Iterators wrap it in an {@link
 * java.io.UncheckedIOException}.
 */
public final class DamagedLogException extends IOException {
  private static final long serialVersionUID = 2L;

  // An exception is serializable and a Damage is not, so its parts are kept.
  private final long offset;
  private final long length;
  private final long firstRecord;
  private final @Nullable Long lostRecords;
  private final String problem;

  /** Describes some damage in a file. */
  public DamagedLogException(Path file, Damage damage) {
    super(
        file
            + ": "
            + damage
            + "; read around it with skipDamage(...), or copy what is intact with tagwire verify --salvage");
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

  /** Returns where in the file the damage starts. */
  public long offset() {
    return offset;
  }
}
