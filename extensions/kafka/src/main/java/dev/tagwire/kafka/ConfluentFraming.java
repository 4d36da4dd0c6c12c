package dev.tagwire.kafka;

import dev.tagwire.DecodeException;
import dev.tagwire.Varints;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.kafka.common.header.Headers;
import org.jspecify.annotations.Nullable;

/**
 * What Confluent's serializers put before a message: a zero, a schema's id in four big-endian
 * bytes, and the count and list of the message's indexes as zigzag varints. A count of zero stands
 * for the list [0]. Newer ones may write a one and a GUID of 16 bytes in place of the zero and the
 * id, and may put all of it into a header.
 */
final class ConfluentFraming {
  /** A framing that can only read, because it has no schema id. */
  static final ConfluentFraming READING = new ConfluentFraming(null, new int[0]);

  static final String KEY_HEADER = "__key_schema_id";
  static final String VALUE_HEADER = "__value_schema_id";

  private static final byte MAGIC = 0;
  private static final int BEFORE_INDEXES = 1 + Integer.BYTES;
  private static final byte GUID_MAGIC = 1;
  private static final int GUID_BEFORE_INDEXES = 1 + 16;
  private static final int MAX_VARINT_BYTES = 5;

  private final byte @Nullable [] header;

  private final int[] indexes;

  private ConfluentFraming(byte @Nullable [] header, int[] indexes) {
    this.header = header;
    this.indexes = indexes.length == 0 ? new int[] {0} : indexes.clone();
  }

  static ConfluentFraming writing(int schemaId, int[] indexes) {
    if (schemaId < 0 || IntStream.of(indexes).anyMatch(index -> index < 0)) {
      throw new IllegalArgumentException(
          "the schema's id is %s and the indexes are %s; use numbers that are not negative"
              .formatted(schemaId, Arrays.toString(indexes)));
    }
    int[] written = Arrays.equals(indexes, new int[] {0}) ? new int[0] : indexes;
    ByteBuffer header =
        ByteBuffer.allocate(BEFORE_INDEXES + MAX_VARINT_BYTES * (1 + written.length));
    header.put(MAGIC).putInt(schemaId);
    IntStream.concat(IntStream.of(written.length), IntStream.of(written))
        .forEach(number -> Varints.write(header, Varints.zigzag((long) number)));
    return new ConfluentFraming(Arrays.copyOf(header.array(), header.position()), indexes);
  }

  byte[] frame(byte[] message, @Nullable String topic) {
    if (header == null) {
      throw Failures.of(
          topic,
          "Confluent's framing needs a schema id to write; set tagwire.value.confluent.schema.id (tagwire.key.confluent.schema.id for keys)",
          null);
    }
    byte[] framed = Arrays.copyOf(header, header.length + message.length);
    System.arraycopy(message, 0, framed, header.length, message.length);
    return framed;
  }

  boolean canWrite() {
    return header != null;
  }

  /**
   * Returns the index of what follows the framing. No Protobuf message starts with a zero or a one,
   * so a prefix is certain, and wins over a header that was copied from another record.
   *
   * @param headerNames the headers that may describe this data
   */
  int messageStart(
      ByteBuffer data,
      @Nullable String topic,
      @Nullable Headers headers,
      List<String> headerNames) {
    if (prefixLength(data) > 0) {
      return skipPrefix(data, topic);
    }
    List<ByteBuffer> prefixes =
        headers == null
            ? List.of()
            : headerNames.stream()
                .map(headers::lastHeader)
                .filter(one -> one != null && one.value() != null)
                .map(one -> ByteBuffer.wrap(one.value()))
                .toList();
    if (prefixes.isEmpty()) {
      throw Failures.of(
          topic,
          "the record lacks Confluent's framing, which is a zero byte and an id or a one and a GUID, before the message or in the header "
              + String.join(" or ", headerNames)
              + "; turn the framing off to read plain records",
          null);
    }
    if (prefixes.stream().anyMatch(prefix -> prefixLength(prefix) == 0)) {
      throw Failures.of(
          topic,
          "the header with Confluent's schema id has neither an id nor a GUID; check the producer's serializer",
          null);
    }
    // This checks the header's indexes. A reader that does not know whether it reads keys or values
    // leaves them unchecked, because the header may describe the other one.
    if (headerNames.size() == 1) {
      skipPrefix(prefixes.get(0), topic);
    }
    return data.position();
  }

  private int skipPrefix(ByteBuffer data, @Nullable String topic) {
    ByteBuffer rest = data.duplicate().position(data.position() + prefixLength(data));
    int count = number(rest, topic);
    // A count of zero stands for the one index 0.
    boolean sameIndexes =
        count == 0 ? indexes.length == 1 && indexes[0] == 0 : count == indexes.length;
    for (int i = 0; i < count; i++) {
      int index = number(rest, topic);
      sameIndexes = sameIndexes && index == indexes[i];
    }
    // In another schema the message may have other indexes, and only the registry knows them.
    if (!sameIndexes && hasOwnId(data)) {
      throw Failures.of(
          topic,
          "the record holds another message of the schema %s than the one at the indexes %s; read it with that message's class, or correct the indexes"
              .formatted(idOf(data), Arrays.toString(indexes)),
          null);
    }
    return rest.position();
  }

  private boolean hasOwnId(ByteBuffer data) {
    return header != null && startsWithMagic(data) && idOf(data) == idOf(ByteBuffer.wrap(header));
  }

  private static int idOf(ByteBuffer data) {
    return data.duplicate().order(ByteOrder.BIG_ENDIAN).getInt(data.position() + 1);
  }

  private static int number(ByteBuffer rest, @Nullable String topic) {
    RuntimeException cause = null;
    try {
      long number = Varints.unzigzag(Varints.read(rest));
      if (number >= 0 && number <= Integer.MAX_VALUE) {
        return (int) number;
      }
    } catch (BufferUnderflowException | DecodeException e) {
      cause = e;
    }
    throw Failures.of(
        topic,
        "the message indexes in Confluent's framing are damaged or cut short; check that the record is Protobuf, and not Avro or JSON",
        cause);
  }

  /**
   * Returns an error message if an undecodable record seems to be framed, and otherwise null. No
   * Protobuf message starts with a zero or a one.
   */
  static @Nullable String describeIfFramed(ByteBuffer data) {
    if (prefixLength(data) == 0) {
      return null;
    }
    return "the record seems to have Confluent's framing, with "
        + (startsWithMagic(data) ? "the schema id " + idOf(data) : "a schema's GUID")
        + "; call withConfluentFraming, or set tagwire.value.confluent.framing=true (tagwire.key.confluent.framing=true for keys)";
  }

  private static boolean startsWithMagic(ByteBuffer data) {
    return data.remaining() >= BEFORE_INDEXES && data.get(data.position()) == MAGIC;
  }

  /** Returns the number of bytes before the indexes, or 0 if the data has no prefix. */
  private static int prefixLength(ByteBuffer data) {
    if (data.remaining() >= GUID_BEFORE_INDEXES && data.get(data.position()) == GUID_MAGIC) {
      return GUID_BEFORE_INDEXES;
    }
    return startsWithMagic(data) ? BEFORE_INDEXES : 0;
  }
}
