package dev.tagwire.log.internal;

import dev.tagwire.Codec;
import dev.tagwire.log.DamagedLogException;
import dev.tagwire.schema.DynamicMessage;
import dev.tagwire.schema.internal.dynamic.Limits;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What the iterators of one open log share: the file, its schemas, and how bytes become records.
 */
public abstract class OpenLog<T> {
  /** Reads one record. */
  interface Decoder<T> {
    T decode(byte[] bytes, int start, int length);
  }

  private final LogFile file;
  final StoredSchemas schemas;

  /** The longest payload that is taken into memory. */
  final int maxBlock;

  private OpenLog(LogFile file, Limits limits) {
    this.file = file;
    this.schemas = new StoredSchemas(file);
    this.maxBlock = maxBlock(limits);
  }

  static int maxBlock(Limits limits) {
    return Math.max(
        Block.USUAL_LENGTH,
        Math.min(Block.MAX_LENGTH, limits.maxBytes()) + RecordFrames.MAX_PREFIX);
  }

  public LogFile file() {
    return file;
  }

  /**
   * Returns the decoder for records that were written with a schema. {@code written} is null if the
   * schema was lost. The result is null if the records cannot be decoded without it.
   */
  abstract @Nullable Decoder<T> decoder(@Nullable RecordSchema written);

  public static OpenLog<DynamicMessage> dynamic(Path path) throws IOException {
    return new OpenLog<>(LogFile.forReading(path), Limits.standard()) {
      @Override
      @Nullable Decoder<DynamicMessage> decoder(@Nullable RecordSchema written) {
        return written == null
            ? null
            : (bytes, start, length) ->
                written.type().decode(Arrays.copyOfRange(bytes, start, start + length));
      }
    };
  }

  public static <T> OpenLog<T> typed(Path path, Codec<T> codec) throws IOException {
    StoredSchemas.Stored own = StoredSchemas.of(codec);
    LogFile file = LogFile.forReading(path);
    try {
      Typed<T> reading = new Typed<>(file, codec, own);
      reading.checkClass();
      return reading;
    } catch (IOException | RuntimeException e) {
      file.close();
      throw e;
    }
  }

  private static final class Typed<T> extends OpenLog<T> {
    private final Codec<T> codec;
    private final ReaderCheck check;

    Typed(LogFile file, Codec<T> codec, StoredSchemas.Stored own) {
      super(file, Limits.of(codec));
      this.codec = codec;
      this.check = new ReaderCheck(own.rooted(), file.path);
      schemas.expect(own);
    }

    /**
     * Checks the class against all stored schemas, so that a mismatch fails on opening and not
     * halfway through the file.
     */
    void checkClass() throws IOException {
      long size = file().size();
      Block last =
          file().identify()
              ? new BlockSearch(new FileWindow(file()), size).lastUpTo(Long.MAX_VALUE)
              : null;
      if (last == null) {
        return;
      }
      Set<RecordSchema> used = new LinkedHashSet<>();
      try {
        schemas.collect(
            last.schemaOffset(), last.end() <= size ? last.nextRecord() : last.firstRecord(), used);
      } catch (DamagedLogException reportedWhenItIsReached) {
        // The damage is reported, and the earlier schemas are checked, when reading reaches them.
      }
      check.accept(used);
    }

    @Override
    Decoder<T> decoder(@Nullable RecordSchema written) {
      if (written != null) {
        check.accept(Set.of(written));
      }
      return codec::decode;
    }
  }
}
