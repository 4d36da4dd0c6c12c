package dev.tagwire.log.internal;

import dev.tagwire.log.Compression;
import dev.tagwire.log.Damage;
import dev.tagwire.log.DamagedLogException;
import dev.tagwire.schema.internal.dynamic.Limits;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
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
  private @Nullable Salvage copy;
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
    try (Salvage salvage = new Salvage(scanner.window.file, target)) {
      salvage.start();
      copy = salvage;
      run(progress);
      salvage.finish();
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
      copy.copySchema(stored.map(StoredSchemas.Stored::payload).orElse(ByteBuffer.allocate(0)));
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
      copy.copyRecords(block);
    }
  }
}
