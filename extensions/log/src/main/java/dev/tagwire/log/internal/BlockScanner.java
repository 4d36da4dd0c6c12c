package dev.tagwire.log.internal;

import dev.tagwire.log.Damage;
import dev.tagwire.log.DamagedLogException;
import java.io.IOException;
import java.util.Arrays;
import java.util.OptionalLong;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Reads block after block, and distinguishes the end of the file, a torn tail and damage. */
public final class BlockScanner {
  private static final String CUT_SHORT = "a block is cut short, and others follow it";

  final FileWindow window;
  private final LogFile file;
  private final @Nullable Consumer<? super Damage> skipper;

  /** A payload up to this length is checked in one piece, and so stays in the window. */
  private final int piece;

  private long size;

  /** The position up to which the blocks are known to have been completely written. */
  private long whole;

  /** The position at which another scanner takes over, after a split. */
  private long stop = Long.MAX_VALUE;

  // The position of the next block, and the values that its header must have.
  private long at;
  private long offset = LogFile.HEADER;
  private long nextRecord;
  private long schemaOffset;

  /** The last schema block that was passed. */
  private @Nullable Block schema;

  /** Whether damage extends to the end of the file, so that the next header cannot be predicted. */
  private boolean adrift;

  /**
   * The number of bytes that were read without result. It is used to keep the work linear, whatever
   * the file contains.
   */
  private long wasted;

  /**
   * The offset of the last block for which the scanner moved backwards. It prevents an endless
   * loop, whatever the file contains.
   */
  private long steppedBackFor;

  // These remember a torn tail, so that a following reader does not search it again on each poll.
  private @Nullable Block torn;
  private long tornUpTo;

  /**
   * The block that {@link #inspect} found. It is null at the end, or if the header is not the
   * expected one.
   */
  private @Nullable Block found;

  /** Creates a scanner. Without a {@code skipper}, every call that meets damage throws. */
  public BlockScanner(LogFile file, @Nullable Consumer<? super Damage> skipper, int piece)
      throws IOException {
    this(file, skipper, piece, file.size());
    Block last = file.identify() ? search().lastUpTo(Long.MAX_VALUE) : null;
    whole = last == null ? 0 : last.end() <= size ? last.end() : last.at();
    window.forget();
  }

  private BlockScanner(
      LogFile file, @Nullable Consumer<? super Damage> skipper, int piece, long size) {
    this.file = file;
    this.window = new FileWindow(file);
    this.skipper = skipper;
    this.piece = Math.max(piece, Block.USUAL_LENGTH);
    this.size = size;
  }

  private BlockSearch search() {
    return new BlockSearch(window, size);
  }

  /** Goes to the block that holds a record, or to the last one before it. */
  public void seek(long record) throws IOException {
    Block block = record > 0 && file.identify() ? search().lastUpTo(record) : null;
    // If damage has moved the block's schema, only a scan from the start can find that schema.
    if (block != null && (skipper == null || isSchemaInPlace(block.schemaOffset()))) {
      moveTo(block);
    }
  }

  private boolean isSchemaInPlace(long place) throws IOException {
    Block header = place == 0 ? null : window.header(place);
    return place == 0 || (header != null && header.isSchema() && header.isInPlace());
  }

  /** Hands roughly the second half to a new scanner. Returns null if too little is left. */
  @Nullable BlockScanner split() throws IOException {
    long end = Math.min(stop, whole);
    // The new scanner does the search, because this scanner's window may hold unread records.
    BlockScanner rest = new BlockScanner(file, skipper, piece, size);
    Block block =
        end - at > Block.USUAL_LENGTH ? rest.search().inPlace(at + (end - at) / 2, end) : null;
    if (block == null) {
      return null;
    }
    rest.moveTo(block);
    rest.whole = whole;
    rest.stop = stop;
    stop = block.at();
    return rest;
  }

  /** Makes the bytes that were appended in the meantime visible to this scanner. */
  void refresh() throws IOException {
    size = file.size();
    window.forget();
  }

  /** Passes all blocks, and checks the payloads of those that end after an offset. */
  public void skipAll(long checkAfter) throws IOException {
    Block block;
    do {
      block = next(one -> one.end() > checkAfter);
    } while (block != null);
  }

  /** Returns the next good block, or null at the end or at a torn tail. */
  @Nullable Block next(Predicate<Block> needsPayload) throws IOException {
    while (at > 0 || passFileHeader()) {
      if (adrift && !regainFooting()) {
        break;
      }
      String problem = inspect(needsPayload);
      if (problem != null) {
        // A writer may have replaced a torn tail between two reads.
        window.forget();
        problem = inspect(needsPayload);
      }
      Block block = found;
      if (problem != null) {
        skip(problem, block);
      } else if (block != null) {
        pass(block);
        return block;
      } else {
        break;
      }
    }
    // If damage has moved the blocks, "whole" may come from a stale header and lie beyond them.
    boolean endsEarly = at < whole && (at == offset || file.size() < whole);
    if (at < stop && (endsEarly || size < whole)) {
      throw shrank();
    }
    return null;
  }

  private boolean passFileHeader() throws IOException {
    if (size == 0 || !file.identify() || (size < LogFile.HEADER && !file.headerIsDamaged())) {
      return false;
    }
    if (file.headerIsDamaged()) {
      report(
          new Damage(
              0,
              Math.min(size, LogFile.HEADER),
              0,
              OptionalLong.of(0),
              "the file's header fails its checksum"));
    }
    at = Math.min(size, LogFile.HEADER);
    return true;
  }

  /** Returns what is wrong with the next block, or null if nothing is. */
  private @Nullable String inspect(Predicate<Block> needsPayload) throws IOException {
    found = null;
    if (at > stop || at >= size) {
      return null;
    }
    int length = window.load(at, (int) Math.min(Block.HEADER, size - at));
    if (length < Block.HEADER) {
      return startsAsExpected(length) || window.holdsOnlyZeros(at, size)
          ? null
          : "the file ends with bytes that are not the start of a block";
    }
    Block block = window.header(at);
    if (block == null) {
      return window.holdsOnlyZeros(at, size) ? null : "a block's header is not valid";
    }
    if (!startsAsExpected(length)) {
      return "a block is out of order, so bytes were inserted or removed";
    }
    return at == stop ? null : inspectPayload(block, needsPayload.test(block));
  }

  private @Nullable String inspectPayload(Block block, boolean needed) throws IOException {
    if (!block.isKnown()) {
      throw file.tooNew("has a kind of block at byte " + at);
    }
    long expected = Integer.toUnsignedLong(block.checksum());
    long checksum =
        block.end() > size
            ? -1
            : needed ? window.checksum(block.payloadAt(), block.storedLength(), piece) : expected;
    if (checksum < 0) {
      return isTorn(block) ? null : CUT_SHORT;
    }
    if (!needed && hidesLaterBlock(block)) {
      return CUT_SHORT;
    }
    found = block;
    return checksum == expected ? null : "a block fails its checksum";
  }

  /**
   * Returns whether bytes were removed from a payload that is being skipped. Skipping the block by
   * its stated length would then also skip the start of an intact block.
   */
  private boolean hidesLaterBlock(Block block) throws IOException {
    Block following = window.header(block.end());
    boolean inStep = following != null && following.offset() == offset + block.end() - block.at();
    return !inStep && search().find(block.payloadAt(), block.end(), this::comesLater) != null;
  }

  private boolean isTorn(Block block) throws IOException {
    long from = Math.max(block.payloadAt(), block.equals(torn) ? tornUpTo - Block.HEADER : 0);
    if (search().find(from, size, this::comesLater) != null) {
      return false;
    }
    torn = block;
    tornUpTo = size;
    return true;
  }

  private boolean startsAsExpected(int length) {
    byte[] expected = new byte[Block.FORESEEABLE];
    Block.view(expected)
        .putLong(file.marker())
        .putLong(offset)
        .putLong(nextRecord)
        .putLong(schemaOffset);
    int compared = Math.min(length, Block.FORESEEABLE);
    int start = window.index(at);
    return Arrays.equals(window.bytes, start, start + compared, expected, 0, compared);
  }

  /**
   * Returns whether a block is a later one, and neither a repeat of a block that was already read
   * nor a copy of one inside a record.
   */
  private boolean comesLater(Block block) {
    return block.firstRecord() >= nextRecord
        && (block.offset() > offset || (block.offset() == offset && block.at() > at));
  }

  /**
   * Reports damage and moves past it. {@code broken} is the damaged block if only its payload is
   * wrong, and null otherwise.
   */
  private void skip(String problem, @Nullable Block broken) throws IOException {
    if (file.size() < whole) {
      throw shrank();
    }
    Block overlapped = broken == null ? overlappedBlock() : null;
    if (overlapped != null) {
      report(
          new Damage(
              overlapped.at(), at - overlapped.at(), nextRecord, OptionalLong.of(0), problem));
      steppedBackFor = offset;
      moveTo(overlapped);
      return;
    }
    wasted += broken == null ? 0 : broken.storedLength();
    Block good = laterBlock(broken != null && wasted > size ? broken.end() : at);
    if (good != null) {
      report(upTo(good, problem));
      moveTo(good);
    } else if (broken != null) {
      report(broken.lost(problem));
      pass(broken);
    } else {
      report(new Damage(at, size - at, nextRecord, OptionalLong.empty(), problem));
      adrift = true;
    }
  }

  /**
   * Finds the expected block if it starts just before this place. A payload that has lost its last
   * bytes still passes its checksum where the next block's marker starts with the same bytes.
   */
  private @Nullable Block overlappedBlock() throws IOException {
    if (offset <= steppedBackFor) {
      return null;
    }
    return search()
        .find(
            Math.max(LogFile.HEADER, at - Long.BYTES),
            at,
            block -> block.offset() == offset && block.firstRecord() == nextRecord);
  }

  /**
   * Finds the next intact block. A block whose header claims a later position may be a stray copy,
   * so the search prefers a block before that position which is where it is expected.
   */
  private @Nullable Block laterBlock(long from) throws IOException {
    Block first = search().find(from, size, this::comesLater);
    long shift = at - offset;
    if (first == null || first.offset() + shift <= first.at() || wasted > 4 * size) {
      return first;
    }
    Block inStep =
        search()
            .find(
                first.at(),
                first.offset() + shift + 1,
                block -> block.at() - block.offset() == shift && comesLater(block));
    wasted += inStep == null ? Math.min(size, first.offset() + shift) - first.at() : 0;
    return inStep != null ? inStep : first;
  }

  /** Looks for a block in what has been added to the file since damage reached its end. */
  private boolean regainFooting() throws IOException {
    Block good = laterBlock(at);
    if (good == null) {
      at = Math.max(at, size - Block.HEADER);
      whole = Math.min(whole, at);
      return false;
    }
    if (good.firstRecord() > nextRecord) {
      report(upTo(good, "the damage ends here"));
    }
    moveTo(good);
    return true;
  }

  private Damage upTo(Block good, String problem) {
    return new Damage(
        at, good.at() - at, nextRecord, OptionalLong.of(good.firstRecord() - nextRecord), problem);
  }

  void report(Damage damage) throws DamagedLogException {
    if (skipper == null) {
      throw new DamagedLogException(file.path, damage);
    }
    skipper.accept(damage);
  }

  /**
   * Reports the current schema as invalid. If this scanner did not pass the schema's block, the
   * damage was already reported or lies before the scanner's start.
   */
  void reportInvalidSchema() throws DamagedLogException {
    if (schema != null && schema.offset() == schemaOffset) {
      report(schema.lost("a schema is not valid"));
    }
  }

  boolean skipsDamage() {
    return skipper != null;
  }

  private IOException shrank() {
    return new IOException(
        file.path
            + ": the file has shrunk from at least "
            + whole
            + " bytes while it was read, up to record "
            + nextRecord
            + "; open it again, and to rotate a log close its writer and rename it");
  }

  private void moveTo(Block block) {
    adrift = false;
    at = block.at();
    offset = block.offset();
    nextRecord = block.firstRecord();
    schemaOffset = block.schemaOffset();
  }

  private void pass(Block block) {
    at = block.end();
    whole = Math.max(whole, at);
    offset += block.end() - block.at();
    nextRecord = block.nextRecord();
    if (block.isSchema()) {
      schema = block;
      schemaOffset = block.offset();
    }
  }

  /** Where in the file the schema of the block that was just passed is. */
  long schemaAt() {
    return schema != null && schema.offset() == schemaOffset ? schema.at() : schemaOffset;
  }

  long at() {
    return at;
  }

  public long nextRecord() {
    return nextRecord;
  }

  long size() {
    return size;
  }

  /** Returns the number of bytes left to scan. At the end, that is the length of the torn tail. */
  long remaining() {
    return adrift ? 0 : Math.max(0, Math.min(stop, size) - at);
  }

  /** Whether damage hides how the file ends. */
  boolean isAdrift() {
    return adrift;
  }
}
