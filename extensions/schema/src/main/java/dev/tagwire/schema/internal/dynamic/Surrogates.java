package dev.tagwire.schema.internal.dynamic;

/**
 * Finds unpaired surrogates in text. For speed, its loops do not branch on individual characters.
 */
public final class Surrogates {
  private Surrogates() {}

  public static boolean hasLone(char[] text, int from, int to) {
    int beyond = 0;
    for (int i = from; i < to; i++) {
      beyond |= Character.MIN_SURROGATE - 1 - text[i];
    }
    if (beyond >= 0) {
      return false;
    }
    // A low surrogate must follow each high surrogate, and must not appear anywhere else.
    int mismatches = 0;
    int afterFirstHalf = 0;
    for (int i = from; i < to; i++) {
      mismatches |= afterFirstHalf ^ isInBlock(text[i], Character.MIN_LOW_SURROGATE);
      afterFirstHalf = isInBlock(text[i], Character.MIN_HIGH_SURROGATE);
    }
    return (mismatches | afterFirstHalf) < 0;
  }

  /**
   * Returns a negative number if {@code c} is one of the 1,024 characters from {@code first} on.
   */
  private static int isInBlock(char c, char first) {
    return (c ^ first) - 0x400;
  }
}
