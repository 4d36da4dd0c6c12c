package dev.tagwire.test.safety;

import static dev.tagwire.test.support.Bytes.hex;
import static dev.tagwire.test.support.Bytes.join;
import static dev.tagwire.test.support.Bytes.nested;
import static dev.tagwire.test.support.Bytes.repeat;
import static dev.tagwire.test.support.Bytes.string;
import static dev.tagwire.test.support.Bytes.varint;
import static dev.tagwire.test.support.Check.bothWays;
import static dev.tagwire.test.support.Check.decodeError;
import static dev.tagwire.test.support.Check.encodeError;
import static dev.tagwire.test.support.Check.read;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.tagwire.Codec;
import dev.tagwire.Codecs;
import dev.tagwire.DecodeException;
import dev.tagwire.EncodeException;
import dev.tagwire.Serializer;
import dev.tagwire.annotations.Field;
import dev.tagwire.annotations.OneOf;
import dev.tagwire.annotations.ProtoType;
import dev.tagwire.test.support.EntryPoints;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.FutureTask;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("slow")
class LimitsTest {
  sealed interface Choice {}

  record Chosen(@Field(5) Tree tree) implements Choice {}

  record Tree(
      @Field(1) Tree single,
      @Field(2) List<Tree> list,
      @Field(3) Map<Integer, Tree> map,
      @Field(tag = 4, type = ProtoType.GROUP) Tree group,
      @OneOf Choice choice,
      @Field(6) List<List<Tree>> lists,
      @Field(tag = 7, type = ProtoType.GROUP) List<Tree> groups) {}

  record Blob(@Field(1) byte[] data, @Field(2) String text, @Field(3) List<Integer> numbers) {}

  /** A way to nest, and how many levels one step of it takes. */
  record Nesting(String name, int levels, UnaryOperator<byte[]> step) {
    byte[] to(int depth) {
      byte[] bytes = new byte[0];
      for (int i = 0; i < depth; i += levels) {
        bytes = step.apply(bytes);
      }
      return bytes;
    }

    @Override
    public String toString() {
      return name;
    }
  }

  static List<Nesting> nestings() {
    return List.of(
        new Nesting("message", 1, inner -> nested(1, inner)),
        new Nesting("element", 1, inner -> nested(2, inner)),
        new Nesting("map", 2, inner -> nested(3, varint(1, 0), nested(2, inner))),
        new Nesting("group", 1, inner -> join(hex("23"), inner, hex("24"))),
        new Nesting("oneof", 1, inner -> nested(5, inner)),
        new Nesting("wrapper", 2, inner -> nested(6, nested(1, inner))),
        new Nesting("repeated group", 1, inner -> join(hex("3b"), inner, hex("3c"))));
  }

  private static <T> T onSmallStack(Callable<T> call) throws Exception {
    FutureTask<T> task = new FutureTask<>(call);
    new Thread(null, task, "small stack", 512 << 10).start();
    return task.get();
  }

  @ParameterizedTest
  @MethodSource("nestings")
  void theDefaultDepthFitsASmallStackAndHoldsBothWays(Nesting nesting) throws Exception {
    Codec<Tree> codec = Codecs.builder().build().codec(Tree.class);
    byte[] deepest = nesting.to(100);
    assertThat(onSmallStack(() -> codec.encode(codec.decode(deepest)))).isEqualTo(deepest);

    byte[] tooDeep = nesting.to(101);
    decodeError(codec, tooDeep).hasMessageContainingAll("depth limit of 100", "maxDepth(...)");
    Tree tree = Codecs.builder().maxDepth(102).build().codec(Tree.class).decode(tooDeep);
    encodeError(tree).hasMessageContainingAll("depth limit of 100", "maxDepth(...)");
  }

  @Test
  void unknownGroupsCountToo() {
    assertThat(read(Blob.class, repeat(100, hex("7b")), repeat(100, hex("7c"))).data()).isNull();
    decodeError(Blob.class, repeat(101, hex("7b")), repeat(101, hex("7c")))
        .hasMessageContaining("maxDepth");
    decodeError(Blob.class, repeat(1_000_000, hex("7b"))).hasMessageContaining("maxDepth");
  }

  @Test
  void aDepthThatTheStackCannotHoldIsStillADecodeError() throws Exception {
    Codec<Tree> codec = Codecs.builder().maxDepth(Integer.MAX_VALUE).build().codec(Tree.class);
    byte[] endless = repeat(1_000_000, hex("3b"));
    assertThat(onSmallStack(() -> catchThrowable(() -> codec.decode(endless))))
        .isInstanceOf(DecodeException.class)
        .hasMessageContaining("too deeply for this thread's stack");
  }

  @ParameterizedTest
  @ValueSource(ints = {10, 5000, 600_000})
  void theSizeLimitIsExactOnEveryEntryPoint(int size) {
    for (Blob blob :
        List.of(
            new Blob(new byte[size], null, List.of()),
            new Blob(null, "a".repeat(size), List.of()),
            new Blob(null, "aé€".repeat(size / 6), List.of()),
            new Blob(null, null, Collections.nCopies(size, 1)))) {
      byte[] bytes = Serializer.encode(blob);
      Codec<Blob> fits = Codecs.builder().maxMessageBytes(bytes.length).build().codec(Blob.class);
      assertThat(fits.encode((Blob) EntryPoints.agree(fits, bytes))).isEqualTo(bytes);
      fits.encodeDelimited(blob, ByteBuffer.allocate(bytes.length + 5));

      Codec<Blob> small =
          Codecs.builder().maxMessageBytes(bytes.length - 1).build().codec(Blob.class);
      assertThat((DecodeException) EntryPoints.agree(small, bytes))
          .hasMessageContaining("maxMessageBytes(...)");
      assertThatThrownBy(() -> small.encode(blob))
          .isInstanceOf(EncodeException.class)
          .hasMessageContaining("maxMessageBytes(...)");
      assertThatThrownBy(() -> small.sizeOf(blob)).isInstanceOf(EncodeException.class);
    }
  }

  @Test
  void aBigNumberHasALimitBothWays() {
    String longest = "9".repeat(10_000);
    bothWays(new BigInteger(longest), string(1, longest));
    encodeError(new BigInteger(longest + "9")).hasMessageContaining("maxNumberChars(...)");
    decodeError(BigDecimal.class, string(1, longest + "9"))
        .hasMessageContaining("maxNumberChars(...)");
    bothWays(
        Codecs.builder().maxNumberChars(10_001).build().codec(BigDecimal.class),
        new BigDecimal(longest + "9"),
        string(1, longest + "9"));
  }

  @Test
  void aNegativeLimitIsRefused() {
    assertThatThrownBy(() -> Codecs.builder().maxDepth(-1))
        .hasMessage("maxDepth is -1; use 0 or more");
  }
}
