package dev.tagwire.log.internal;

import dev.tagwire.internal.wire.ForwardVarints;
import java.io.IOException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The items of one payload, each preceded by its length as a varint. */
final class RecordFrames {
  static final int MAX_PREFIX = 5;

  private static final int MAX_IDLE = 1 << 20;

  byte[] bytes = new byte[0];

  /** The start of the current item. */
  int start;

  private int next;
  private int end;
  private byte[] unpacked = bytes;

  /** Writes an item, and returns where it ends. */
  static int put(byte[] target, int at, byte[] item) {
    at = ForwardVarints.put(target, at, item.length);
    System.arraycopy(item, 0, target, at, item.length);
    return at + item.length;
  }

  /** Opens a block that has passed its checksum. Returns what is wrong with it, or null. */
  @Nullable String open(FileWindow window, Block block, int count) throws IOException {
    if (window.load(block.payloadAt(), block.storedLength()) < block.storedLength()) {
      return "the file has shrunk while it was read";
    }
    bytes = window.bytes;
    next = window.index(block.payloadAt());
    Packing packing = Packing.of(Packing.numbered(block.compression()));
    if (packing != null && !unpack(packing, block)) {
      return "a block does not decompress to its stated length";
    }
    end = next + block.rawLength();
    return holdsExactly(count) ? null : "a block does not hold what its header says";
  }

  private boolean unpack(Packing packing, Block block) {
    int length = block.rawLength();
    if (length > (long) packing.maxRatio * block.storedLength()) {
      return false;
    }
    if (length > unpacked.length || unpacked.length / 4 > Math.max(MAX_IDLE, length)) {
      unpacked = new byte[Math.max(length, Block.USUAL_LENGTH)];
    }
    boolean valid = packing.unpack(bytes, next, block.storedLength(), unpacked, length);
    bytes = unpacked;
    next = 0;
    return valid;
  }

  private boolean holdsExactly(int count) {
    byte[] bytes = this.bytes;
    long at = next;
    for (int i = 0; i < count; i++) {
      long length = 0;
      int part = -1;
      for (int shift = 0; part < 0; shift += 7) {
        if (at >= end || shift == 7 * MAX_PREFIX) {
          return false;
        }
        part = bytes[(int) at++];
        length |= (part & 0x7fL) << shift;
      }
      at += length;
    }
    return at == end;
  }

  /** Goes to the next item, and returns its length. */
  int step() {
    int at = next;
    int part = bytes[at++];
    int length = part & 0x7f;
    for (int shift = 7; part < 0; shift += 7) {
      part = bytes[at++];
      length |= (part & 0x7f) << shift;
    }
    start = at;
    next = at + length;
    return length;
  }

  byte[] nextItem() {
    int length = step();
    return Arrays.copyOfRange(bytes, start, start + length);
  }
}
