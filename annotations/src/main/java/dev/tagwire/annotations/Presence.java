package dev.tagwire.annotations;

/**
 * Decides when a field is left out of the encoded bytes, and which value it gets if it is absent.
 */
public enum Presence {
  /**
   * Chooses {@link #IMPLICIT} for a primitive, and {@link #EXPLICIT} for a reference type or a
   * field that has a default value.
   */
  AUTO,
  /** Zero and null are not written, and an absent field is decoded as zero, as in proto3. */
  IMPLICIT,
  /**
   * Only null and an empty {@code Optional} are not written, so the decoded value equals the
   * original.
   */
  EXPLICIT,
  /**
   * The field must have a value. Encoding fails if it is null, and decoding fails if it is absent.
   */
  REQUIRED
}
