package dev.tagwire.log.internal;

import dev.tagwire.log.Compression;
import dev.tagwire.log.Damage;
import dev.tagwire.log.DamagedLogException;
import dev.tagwire.schema.internal.dynamic.Limits;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** Checks every block of a log, counts what is intact, and can copy that to a new one. */
public final class Audit {
  /** The number of intact records for each schema. The key is empty for a schema that was lost. */
  public final Map<Optional<RecordSchema>, Long> records = new LinkedHashMap<>();

  public final Map<Compression, Long> blocks = new EnumMap<>(Compression.class);
  public long storedBytes;
  public long rawBytes;
  public long damages;

  /** The number of blocks that pass their checksum, but are too large to decompress. */
  public long unopened;

  private final int maxBlock = OpenLog.maxBlock(Limits.standard());
  private final StoredSchemas schemas;
  private final BlockScanner scanner;
  private final RecordFrames frames = new RecordFrames();
  private @Nullable BlockWriter copy;
  private long schemaOffset;
  private Optional<RecordSchema> schema = Optional.empty();

  public Audit(LogFile file, Consumer<Damage> listener) throws IOException {
    schemas = new StoredSchemas(file);
    scanner =
        new BlockScanner(
            file,
            damage -> {
              damages++;
              listener.accept(damage);
            },
            maxBlock);
  }

  public long size() {
    return scanner.size();
  }

  public long tornBytes() {
    return scanner.remaining();
  }

  /** Checks all blocks, and passes the number of bytes read so far to {@code progress}. */
  public void run(LongConsumer progress) throws IOException {
    for (Block block; (block = scanner.next(any -> true)) != null; progress.accept(scanner.at())) {
      if (block.isSchema()) {
        takeSchema(block.offset(), readSchema(block));
      } else if (block.isRecords()) {
        takeRecords(block);
      }
    }
  }

  /**
   * Like {@link #run}, and also copies the intact blocks. The target must not exist yet, and it is
   * created only if the whole copy succeeds.
   */
  public void salvage(Path target, LongConsumer progress) throws IOException {
    Path partial =
        target.resolveSibling(
            target.getFileName() + "." + Long.toHexString(System.nanoTime()) + ".part");
    Files.createFile(partial);
    try {
      Path source = scanner.window.file.path;
      if (source.getFileSystem().supportedFileAttributeViews().contains("posix")) {
        // The copy must not grant more access than the original.
        Set<PosixFilePermission> allowed = new HashSet<>(Files.getPosixFilePermissions(partial));
        allowed.retainAll(Files.getPosixFilePermissions(source));
        allowed.addAll(List.of(PosixFilePermission.OWNER_READ, PosixFilePermission.OWNER_WRITE));
        Files.setPosixFilePermissions(partial, allowed);
      }
      try (LogOutput output = LogOutput.open(partial)) {
        copy = BlockWriter.start(output);
        run(progress);
        output.force();
      }
      Files.move(partial, target);
      Folders.syncFolderOf(target);
    } finally {
      Files.deleteIfExists(partial);
    }
  }

  private Optional<StoredSchemas.Stored> readSchema(Block block) throws IOException {
    try {
      return schemas.at(block.at(), block.offset());
    } catch (DamagedLogException invalid) {
      scanner.reportInvalidSchema();
      return Optional.empty();
    }
  }

  private void takeSchema(long offset, Optional<StoredSchemas.Stored> stored) throws IOException {
    schemaOffset = offset;
    schema = stored.map(StoredSchemas.Stored::rooted);
    records.putIfAbsent(schema, 0L);
    if (copy != null) {
      copy.writeSchema(stored.map(StoredSchemas.Stored::payload).orElse(ByteBuffer.allocate(0)));
    }
  }

  private void takeRecords(Block block) throws IOException {
    boolean opens = block.longerLength() <= maxBlock;
    String problem = opens ? frames.open(scanner.window, block, block.count()) : null;
    if (problem != null) {
      scanner.report(block.lost(problem));
      return;
    }
    if (block.schemaOffset() != schemaOffset) {
      takeSchema(block.schemaOffset(), Optional.empty());
    }
    unopened += opens ? 0 : 1;
    records.merge(schema, (long) block.count(), Long::sum);
    blocks.merge(Packing.numbered(block.compression()), 1L, Long::sum);
    storedBytes += block.storedLength();
    rawBytes += block.rawLength();
    if (copy != null) {
      copyRecords(block, copy);
    }
  }

  private void copyRecords(Block block, BlockWriter copy) throws IOException {
    int length = block.storedLength();
    byte[] bytes = new byte[Block.HEADER + length];
    scanner.window.file.read(block.payloadAt(), bytes, Block.HEADER, length);
    // The bytes were read again, so check them again before they get a new checksum.
    if (Block.checksum(bytes, Block.HEADER, length) != block.checksum()) {
      throw new IOException(
          scanner.window.file.path
              + ": the block at byte "
              + block.at()
              + " has changed while it was read; try again");
    }
    copy.write(Block.RECORDS, block.compression(), bytes, length, block.rawLength(), block.count());
  }
}
