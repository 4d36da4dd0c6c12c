package dev.tagwire.internal.wire;

import java.io.ByteArrayOutputStream;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Collects the fields that a class does not know, in arrival order. A null buffer means that there
 * are none yet.
 */
public final class UnknownFieldBuffer {
  private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
  private @Nullable Map<Integer, Integer> supersededBefore;

  private UnknownFieldBuffer() {}

  /** Keeps the value from {@code start} to {@code end} under {@code tag}. */
  public static UnknownFieldBuffer add(
      @Nullable UnknownFieldBuffer kept, int tag, byte[] buf, int start, int end) {
    UnknownFieldBuffer all = kept == null ? new UnknownFieldBuffer() : kept;
    ForwardVarints.append(all.bytes, tag);
    all.bytes.write(buf, start, end - start);
    return all;
  }

  /** Keeps every occurrence of a message field. */
  public static UnknownFieldBuffer addMessage(
      @Nullable UnknownFieldBuffer kept,
      int tag,
      byte[] buf,
      long first,
      @Nullable RemainingRanges more) {
    UnknownFieldBuffer all = kept == null ? new UnknownFieldBuffer() : kept;
    all.writeDelimited(tag, buf, first);
    if (more != null) {
      for (long range : more.ranges()) {
        all.writeDelimited(tag, buf, range);
      }
    }
    return all;
  }

  /** Discards what was kept for a field, because a later value of that field replaces it. */
  public static void supersede(@Nullable UnknownFieldBuffer kept, int number) {
    if (kept != null) {
      if (kept.supersededBefore == null) {
        kept.supersededBefore = new HashMap<>();
      }
      kept.supersededBefore.put(number, kept.bytes.size());
    }
  }

  public byte[] toByteArray() {
    byte[] all = bytes.toByteArray();
    if (supersededBefore == null) {
      return all;
    }
    ByteArrayOutputStream current = new ByteArrayOutputStream(all.length);
    for (RawField field : RawField.split(all, 0, all.length)) {
      if (field.start() >= supersededBefore.getOrDefault(field.number(), 0)) {
        field.copy(all, current);
      }
    }
    return current.toByteArray();
  }

  private void writeDelimited(int tag, byte[] buf, long range) {
    int start = WireReader.high(range);
    ForwardVarints.append(bytes, tag);
    ForwardVarints.append(bytes, (int) range - start);
    bytes.write(buf, start, (int) range - start);
  }
}
