package dev.tagwire.log.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tagwire.Codec;
import dev.tagwire.DecodeException;
import dev.tagwire.DefinitionException;
import dev.tagwire.internal.runtime.CoreAccess;
import dev.tagwire.log.Damage;
import dev.tagwire.log.DamagedLogException;
import dev.tagwire.schema.Schema;
import dev.tagwire.schema.internal.dynamic.Limits;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import org.jspecify.annotations.Nullable;

/** The schemas in one file, each parsed once. Thread-safe. */
final class StoredSchemas {
  /** A schema, and its payload in a schema block. */
  record Stored(RecordSchema rooted, ByteBuffer payload) {}

  private final LogFile file;
  private final Map<Long, Optional<Stored>> byPlace = new ConcurrentHashMap<>();

  /** It is sorted, because a file's author can give all payloads the same hash code. */
  private final Map<ByteBuffer, Stored> byPayload = new ConcurrentSkipListMap<>();

  StoredSchemas(LogFile file) {
    this.file = file;
  }

  static Stored of(Codec<?> codec) {
    return CoreAccess.attachment(codec, Stored.class, () -> describe(codec));
  }

  private static Stored describe(Codec<?> codec) {
    RecordSchema rooted = RecordSchema.of(codec);
    byte[] name = rooted.type().fullName().getBytes(UTF_8);
    byte[] set = rooted.schema().toDescriptorSet();
    byte[] payload = new byte[name.length + set.length + 2 * RecordFrames.MAX_PREFIX];
    int length = RecordFrames.put(payload, RecordFrames.put(payload, 0, name), set);
    return new Stored(rooted, ByteBuffer.wrap(Arrays.copyOf(payload, length)));
  }

  /** Registers the schema of the user's class, so that a stored copy of it need not be parsed. */
  void expect(Stored own) {
    byPayload.put(own.payload(), own);
  }

  /** Returns the schema in the block at a position. It is empty if a salvaged log has lost it. */
  Optional<Stored> at(long at, long offset) throws IOException {
    Optional<Stored> known = byPlace.get(at);
    if (known == null) {
      known = read(header(at, offset));
      byPlace.put(at, known);
    }
    return known;
  }

  private Block header(long at, long offset) throws IOException {
    Block block = new FileWindow(file).header(at);
    if (block == null
        || !block.isSchema()
        || block.offset() != offset
        || block.end() > file.size()) {
      throw new DamagedLogException(
          file.path,
          new Damage(at, Block.HEADER, 0, OptionalLong.of(0), "a schema's header is not valid"));
    }
    return block;
  }

  private Optional<Stored> read(Block block) throws IOException {
    int length = block.storedLength();
    if (length == 0) {
      return Optional.empty();
    }
    FileWindow window = new FileWindow(file);
    RecordFrames frames = new RecordFrames();
    String problem =
        length > Limits.standard().maxBytes()
            ? "a schema is larger than the size limit for a message"
            : window.checksum(block.payloadAt(), length, length)
                    != Integer.toUnsignedLong(block.checksum())
                ? "a block fails its checksum"
                : frames.open(window, block, 2);
    if (problem == null) {
      int start = window.index(block.payloadAt());
      ByteBuffer payload = ByteBuffer.wrap(Arrays.copyOfRange(window.bytes, start, start + length));
      Stored stored = byPayload.computeIfAbsent(payload, key -> parse(frames, key));
      if (stored != null) {
        return Optional.of(stored);
      }
      problem = "a schema is not valid";
    }
    throw new DamagedLogException(file.path, block.lost(problem));
  }

  private static @Nullable Stored parse(RecordFrames frames, ByteBuffer payload) {
    String name = new String(frames.nextItem(), UTF_8);
    try {
      Schema schema = Schema.fromDescriptorSet(frames.nextItem());
      return schema
          .message(name)
          .map(type -> new Stored(new RecordSchema(schema, type), payload))
          .orElse(null);
    } catch (DecodeException | DefinitionException invalid) {
      return null;
    }
  }

  /** Adds each schema that one of the records was written with, from the last to the first. */
  void collect(long lastOffset, long records, Set<RecordSchema> used) throws IOException {
    long end = records;
    for (long offset = lastOffset; offset != 0; ) {
      Block block = header(offset, offset);
      if (block.firstRecord() < end) {
        at(offset, offset).ifPresent(stored -> used.add(stored.rooted()));
      }
      end = block.firstRecord();
      offset = block.schemaOffset();
    }
  }
}
