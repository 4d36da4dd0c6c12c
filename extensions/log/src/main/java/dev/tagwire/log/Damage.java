package dev.tagwire.log;

import java.util.OptionalLong;

/**
 * Describes a part of a log that cannot be read.
 *
 * @param offset the position in the file where the damage starts, in bytes
 * @param length the number of bytes up to the next intact block, or up to the end of the file
 * @param firstRecord the number of the first record that the damaged part may have held
 * @param lostRecords the number of records that it held, or empty if that cannot be determined
 * @param problem a description of what is wrong
 */
public record Damage(
    long offset, long length, long firstRecord, OptionalLong lostRecords, String problem) {
  /** Returns a one-line description of the damage. */
  @Override
  public String toString() {
    long lost = lostRecords.orElse(-1);
    String loss =
        lost < 0
            ? "any records from " + firstRecord + " on are"
            : lost == 0
                ? "no record is"
                : lost == 1
                    ? "record " + firstRecord + " is"
                    : "records " + firstRecord + " to " + (firstRecord + lost - 1) + " are";
    return "damage at byte "
        + offset
        + ", of length "
        + length
        + ": "
        + problem
        + "; "
        + loss
        + " lost";
  }
}
