package dev.tagwire.test.mapping;

import static dev.tagwire.test.support.Bytes.hex;
import static dev.tagwire.test.support.Bytes.join;
import static dev.tagwire.test.support.Bytes.nested;
import static dev.tagwire.test.support.Bytes.repeat;
import static dev.tagwire.test.support.Bytes.string;
import static dev.tagwire.test.support.Bytes.varint;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import com.sun.management.ThreadMXBean;
import dev.tagwire.Codec;
import dev.tagwire.Codecs;
import dev.tagwire.DecodeException;
import dev.tagwire.DefinitionException;
import dev.tagwire.EncodeException;
import dev.tagwire.Lazy;
import dev.tagwire.Serializer;
import dev.tagwire.TypeRef;
import dev.tagwire.annotations.Adapter;
import dev.tagwire.annotations.Field;
import dev.tagwire.annotations.OneOf;
import dev.tagwire.annotations.Parent;
import dev.tagwire.annotations.ProtoName;
import dev.tagwire.annotations.ProtoType;
import dev.tagwire.json.Json;
import dev.tagwire.log.LogReader;
import dev.tagwire.log.LogWriter;
import dev.tagwire.log.RecordLog;
import dev.tagwire.schema.Difference;
import dev.tagwire.schema.Schema;
import dev.tagwire.schema.TextFormat;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.ref.WeakReference;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LazyTest {
  record Line(@Field(1) String sku, @Field(2) int count) {}

  record Order(
      @Field(1) String id,
      @Field(2) List<Line> lines,
      @Field(3) LocalDate due,
      @Field(4) Map<String, Integer> totals) {}

  @ProtoName("t.Envelope")
  record Envelope(
      @Field(1) String to, @Field(2) Lazy<Order> body, @Field(3) List<Lazy<Order>> more) {}

  @ProtoName("t.Envelope")
  record Eager(@Field(1) String to, @Field(2) Order body, @Field(3) List<Order> more) {}

  private static final Codec<Envelope> ENVELOPES = Serializer.codec(Envelope.class);

  /** It has an unknown field and an explicit zero, and is out of order, so a rewrite would show. */
  private static final byte[] ODD_BODY =
      join(varint(9, 1), nested(2, varint(2, 0), string(1, "a")), string(1, "o1"));

  private static final byte[] CLEAN_BODY = join(string(1, "o1"), nested(2, string(1, "a")));
  private static final Order ORDER = new Order("o1", List.of(new Line("a", 0)), null, Map.of());

  @Test
  void anUnreadBodyIsWrittenBackByteForByte() {
    byte[] input =
        join(string(1, "x"), nested(2, ODD_BODY), nested(3, ODD_BODY), nested(3, hex("ff")));
    Envelope read = ENVELOPES.decode(input);
    Arrays.fill(input, (byte) 0);

    Envelope twin = ENVELOPES.decode(ENVELOPES.encode(read));
    assertThat(read).isEqualTo(twin).hasSameHashCodeAs(twin).asString().doesNotContain("o1");
    assertThat(read.body()).isEqualTo(Lazy.of(ORDER)).hasSameHashCodeAs(Lazy.of(ORDER));
    assertThat(ENVELOPES.encode(new Envelope("y", read.body(), read.more())))
        .isEqualTo(
            join(string(1, "y"), nested(2, ODD_BODY), nested(3, ODD_BODY), nested(3, hex("ff"))));
  }

  @Test
  void aLargeBodyIsPassedOnToo() throws IOException {
    byte[] input = nested(2, repeat(5000, ODD_BODY));
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ENVELOPES.encode(ENVELOPES.decode(input), out);

    assertThat(out.toByteArray()).isEqualTo(input);
  }

  @Test
  void onceItIsReadItsEditsCount() {
    Envelope read = ENVELOPES.decode(nested(2, ODD_BODY));
    read.body().get().lines().clear();

    assertThat(ENVELOPES.encode(read)).isEqualTo(nested(2, string(1, "o1")));
  }

  @Test
  void aDeterministicCodecRewritesItWithoutReadingIt() {
    Envelope read = ENVELOPES.decode(nested(2, ODD_BODY));

    assertThat(ENVELOPES.deterministic().encode(read)).isEqualTo(nested(2, CLEAN_BODY));
    assertThat(ENVELOPES.encode(read)).isEqualTo(nested(2, ODD_BODY));
    assertThatThrownBy(
            () -> ENVELOPES.deterministic().encode(ENVELOPES.decode(nested(2, hex("ff")))))
        .isInstanceOf(EncodeException.class)
        .hasMessageStartingWith("Envelope.body: the Lazy had to be decoded");
  }

  @Test
  void aBadBodyFailsInGetWithThePathOfAPlainField() {
    byte[] input =
        join(nested(2, string(3, "soon")), nested(3), nested(3, nested(2, hex("0a01ff"))));
    Envelope read = ENVELOPES.decode(input);

    for (int attempt = 0; attempt < 2; attempt++) {
      assertThat(catchThrowableOfType(DecodeException.class, read.body()::get).path())
          .isEqualTo("Envelope.body.due");
    }
    assertThat(catchThrowableOfType(DecodeException.class, read.more().get(1)::get).path())
        .isEqualTo("Envelope.more[1].lines[0].sku");
    assertThat(ENVELOPES.encode(read)).isEqualTo(input);
  }

  @Test
  void occurrencesMerge() {
    Envelope read =
        ENVELOPES.decode(
            join(
                nested(2, string(1, "old"), nested(2, string(1, "a"))),
                string(1, "x"),
                nested(2, string(1, "o1"))));

    assertThat(ENVELOPES.decode(ENVELOPES.encode(read)).body().get()).isEqualTo(ORDER);
    assertThat(read.body().get()).isEqualTo(ORDER);
  }

  @Test
  void twoHalvesOfAFieldDoNotMergeIntoAValue() {
    Envelope read = ENVELOPES.decode(join(nested(2, hex("0a02 61")), nested(2, hex("62"))));

    assertThatThrownBy(read.body()::get).isInstanceOf(DecodeException.class);
    assertThatThrownBy(() -> ENVELOPES.encode(read)).isInstanceOf(EncodeException.class);
  }

  record Counted(@Field(1) int id) {
    static final AtomicInteger BUILT = new AtomicInteger();

    Counted {
      BUILT.incrementAndGet();
    }
  }

  @Test
  void threadsThatRaceGetOneObjectThatIsBuiltOnce() {
    List<Lazy<Counted>> all =
        Serializer.codec(new TypeRef<List<Lazy<Counted>>>() {})
            .decode(repeat(2000, nested(1, varint(1, 7))));
    assertThat(Counted.BUILT).hasValue(0);

    List<List<Counted>> seen =
        IntStream.range(0, 4)
            .parallel()
            .mapToObj(thread -> all.stream().map(Lazy::get).toList())
            .toList();

    assertThat(Counted.BUILT).hasValue(2000);
    assertThat(seen)
        .allSatisfy(
            own ->
                assertThat(own)
                    .usingElementComparator(
                        (a, b) -> System.identityHashCode(a) - System.identityHashCode(b))
                    .isEqualTo(seen.get(0)));
  }

  record Chain(@Field(1) Lazy<Chain> next) {}

  @Test
  void theDepthLimitCountsFromTheOutermostMessage() {
    Chain chain =
        Codecs.builder()
            .maxDepth(2)
            .build()
            .codec(Chain.class)
            .decode(nested(1, nested(1, nested(1))));

    assertThatThrownBy(chain.next().get().next()::get)
        .isInstanceOf(DecodeException.class)
        .hasMessageContaining("depth limit of 2");
  }

  record Key(@Field(1) int id) {
    @Override
    public int hashCode() {
      return 0;
    }

    @Override
    public boolean equals(Object other) {
      return other instanceof Key key && key.id == id;
    }
  }

  record Keys(@Field(1) Set<Key> keys) {}

  @Test
  void allBodiesOfAMessageShareItsLimitOnWork() {
    byte[] keys =
        join(
            IntStream.range(0, 100)
                .mapToObj(id -> nested(1, varint(1, id)))
                .toArray(byte[][]::new));
    List<Lazy<Keys>> all =
        Codecs.builder()
            .maxKeyComparisons(100_000)
            .build()
            .codec(new TypeRef<List<Lazy<Keys>>>() {})
            .decode(repeat(200, nested(1, keys)));

    assertThat(all.get(0).get().keys()).hasSize(100);
    assertThatThrownBy(() -> all.forEach(Lazy::get)).hasMessageContaining("maxKeyComparisons");
  }

  sealed interface Part {
    record Whole(@Field(4) Lazy<Line> whole) implements Part {}
  }

  record Places(
      @Field(1) Optional<Lazy<Line>> maybe,
      @Field(2) Map<String, Lazy<Line>> byName,
      @Field(tag = 3, type = ProtoType.GROUP) List<Lazy<Line>> groups,
      @OneOf Part part,
      @Field(5) Lazy<Instant> time) {}

  @Test
  void itWorksWhereverAMessageDoes() {
    byte[] line = join(varint(2, 1), string(1, "a"));
    byte[] input =
        join(
            nested(1, line),
            nested(2, string(1, "k"), nested(2, line)),
            hex("1b"),
            line,
            hex("1c"),
            nested(4, line),
            nested(5, varint(1, 9)));
    Lazy<Line> expected = Lazy.of(new Line("a", 1));

    Places read = Serializer.decode(input, Places.class);

    assertThat(Serializer.encode(read)).isEqualTo(input);
    assertThat(read)
        .isEqualTo(
            new Places(
                Optional.of(expected),
                Map.of("k", expected),
                List.of(expected),
                new Part.Whole(expected),
                Lazy.of(Instant.ofEpochSecond(9))));
  }

  static final class Doubling implements Adapter<Line, Key> {
    @Override
    public Key toWire(Line line) {
      return new Key(2 * line.count());
    }

    @Override
    public Line fromWire(Key wire) {
      return new Line(null, wire.id() / 2);
    }
  }

  record Plain(@Field(1) Lazy<Line> line) {}

  record Adapted(@Field(tag = 1, adapter = Doubling.class) Lazy<Line> line) {}

  @Test
  void bytesAreNotPassedOnToAFieldWithAnotherMapping() {
    Lazy<Line> adapted = Serializer.decode(nested(1, varint(1, 6)), Adapted.class).line();

    assertThat(Serializer.encode(new Plain(adapted))).isEqualTo(nested(1, varint(2, 3)));
    assertThat(
            Codecs.builder()
                .adapter(new Doubling())
                .build()
                .codec(Plain.class)
                .encode(Serializer.decode(nested(1, varint(2, 3)), Plain.class)))
        .isEqualTo(nested(1, varint(1, 6)));
  }

  record Note(@Field(1) Lazy<Instant> at) {}

  @Test
  void anAdapterThatTheBodyDoesNotUseMakesNoDifference() {
    byte[] input = nested(1, varint(9, 1), varint(1, 5));
    Codecs other = Codecs.builder().adapter(new Doubling()).build();

    assertThat(Serializer.encode(other.codec(Note.class).decode(input))).isEqualTo(input);
  }

  @Test
  void mergedBodiesAreNotCopiedAtEachLevel() {
    byte[] input = nested(2, new byte[1 << 20]);
    for (int level = 0; level < 90; level++) {
      input = join(nested(1, input), nested(1, varint(3, level)));
    }
    Chain chain = Serializer.decode(input, Chain.class);
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();

    long before = threads.getCurrentThreadAllocatedBytes();
    for (int level = 0; level < 90; level++) {
      chain = chain.next().get();
    }

    assertThat(chain.next()).isNull();
    assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(input.length);
  }

  @Test
  void aBodyThatIsNotValidKeepsNoException() {
    Lazy<Order> body = ENVELOPES.decode(nested(2, hex("08"))).body();
    WeakReference<Throwable> thrown = new WeakReference<>(catchThrowable(body::get));
    System.gc();

    assertThat(thrown.get()).isNull();
    assertThat(body).isEqualTo(ENVELOPES.decode(nested(2, hex("08"))).body());
    assertThatThrownBy(body::get).isInstanceOf(DecodeException.class);
  }

  static final class Child {
    @Field(1)
    int id;

    @Parent Mother mother;
  }

  record Mother(@Field(1) List<Lazy<Child>> children) {
    Mother {
      // This one is decoded before its parent exists.
      assertThat(children.get(0).get().mother).isNull();
    }
  }

  @Test
  void aParentIsFoundOutsideTheLazy() {
    Mother mother = Serializer.decode(join(nested(1), nested(1)), Mother.class);

    assertThat(mother.children())
        .hasSize(2)
        .allSatisfy(child -> assertThat(child.get().mother).isSameAs(mother));
  }

  @Test
  void schemasAndTextSeeOnlyTheValue() {
    byte[] input = join(nested(2, ODD_BODY), nested(3, string(1, "h\u00e9llo")));
    Envelope lazy = ENVELOPES.decode(input);
    Eager eager = Serializer.decode(input, Eager.class);

    assertThat(Schema.of(Envelope.class).toProtoFiles())
        .isEqualTo(Schema.of(Eager.class).toProtoFiles());
    assertThat(Schema.of(Serializer.codec(new TypeRef<List<Lazy<Line>>>() {})).toProtoFiles())
        .isEqualTo(Schema.of(Serializer.codec(new TypeRef<List<Line>>() {})).toProtoFiles());
    assertThat(Json.print(lazy)).isEqualTo(Json.print(eager));
    assertThat(TextFormat.print(lazy)).isEqualTo(TextFormat.print(eager));
    assertThat(Difference.between(lazy, eager)).isEmpty();
    assertThat(Json.parse(Json.print(eager), Envelope.class)).isEqualTo(lazy);
    assertThat(TextFormat.parse(TextFormat.print(eager), Envelope.class)).isEqualTo(lazy);
    assertThat(ENVELOPES.encode(lazy)).isEqualTo(input);
    assertThatThrownBy(() -> Json.parse("{\"body\": {\"due\": \"soon\"}}", Envelope.class))
        .hasMessageContainingAll("Envelope.body.due", "line 1");
  }

  @Test
  void aLogKeepsTheBytesAndEitherClassReadsIt(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("a.log");
    try (LogWriter<Envelope> log = RecordLog.append(file, Envelope.class)) {
      log.append(ENVELOPES.decode(nested(2, ODD_BODY)));
      log.append(ENVELOPES.decode(nested(2, string(1, "o2"))));
    }

    try (LogReader<Envelope> lazy = RecordLog.read(file, Envelope.class);
        LogReader<Eager> eager = RecordLog.read(file, Eager.class)) {
      assertThat(ENVELOPES.encode(lazy.stream().toList().get(0))).isEqualTo(nested(2, ODD_BODY));
      assertThat(eager.stream().toList().get(0).body()).isEqualTo(ORDER);
    }
  }

  record OfText(@Field(1) Lazy<String> value) {}

  record OfList(@Field(1) Lazy<List<Line>> value) {}

  record Twice(@Field(1) Lazy<Lazy<Line>> value) {}

  record InSet(@Field(1) Set<Lazy<Line>> value) {}

  @Test
  void aWrongUseIsNamed() {
    Map.of(
            OfText.class,
            "remove the Lazy",
            OfList.class,
            "List<Lazy<Order>>",
            Twice.class,
            "remove the Lazy",
            InSet.class,
            "use a List")
        .forEach(
            (type, advice) ->
                assertThatThrownBy(() -> Serializer.codec(type))
                    .isInstanceOf(DefinitionException.class)
                    .hasMessageContainingAll(".value", advice));
  }
}
