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

  /** Records that the bytes from an offset onwards have moved by {@code distance}. */
  void shift(int from, int distance) {
    for (int i = count - 1; i >= 0 && inDraft[i] >= from; i--) {
      inDraft[i] += distance;
    }
  }

  /**
   * Returns the position in the text for an offset in the draft. The end of a message is also the
   * start of the next field, so an offset may have several marks. The first one is right, because
   * an error in the next field would have an offset after that field's tag.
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
