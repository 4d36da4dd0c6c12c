package dev.tagwire.schema.internal.dynamic;

import java.util.Arrays;

/** Maps an offset in a {@link WireDraft} back to its position in the text. */
final class TextPositions {
  private int[] inDraft = new int[16];
  private int[] inText = new int[16];
  private int count;

  void add(int draftOffset, int textOffset) {
    if (count == inDraft.length) {
      inDraft = Arrays.copyOf(inDraft, count + count / 2);
      inText = Arrays.copyOf(inText, inDraft.length);
    }
    inDraft[count] = draftOffset;
    inText[count++] = textOffset;
  }

  void dropAfter(int draftOffset) {
    while (count > 0 && inDraft[count - 1] > draftOffset) {
      count--;
    }
  }

  /** The bytes from an offset on have moved. */
  void shift(int from, int distance) {
    for (int i = count - 1; i >= 0 && inDraft[i] >= from; i--) {
      inDraft[i] += distance;
    }
  }

  /**
   * A message's end is also the next field's start. A fault in that field lies after its tag, so of
   * several marks at one offset the first is meant.
   */
  int textOffset(int draftOffset) {
    int next = 0;
    while (next < count && inDraft[next] < draftOffset) {
      next++;
    }
    boolean exact = next < count && inDraft[next] == draftOffset;
    return exact ? inText[next] : next > 0 ? inText[next - 1] : 0;
  }
}
