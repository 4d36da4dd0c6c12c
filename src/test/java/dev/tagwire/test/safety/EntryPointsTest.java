package dev.tagwire.test.safety;

import static dev.tagwire.test.support.Bytes.framed;
import static dev.tagwire.test.support.Bytes.hex;
import static dev.tagwire.test.support.Bytes.join;
import static dev.tagwire.test.support.Bytes.nested;
import static dev.tagwire.test.support.Bytes.string;
import static dev.tagwire.test.support.Check.bothWays;
import static dev.tagwire.test.support.Check.encodeError;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tagwire.Codec;
import dev.tagwire.DecodeException;
import dev.tagwire.EncodeException;
import dev.tagwire.Serializer;
import dev.tagwire.annotations.Field;
import dev.tagwire.test.support.EntryPoints;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.BufferOverflowException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("slow")
class EntryPointsTest {
  record Note(@Field(1) String text, @Field(2) byte[] data, @Field(3) ByteBuffer buffer) {}

  private static final Codec<Note> CODEC = Serializer.codec(Note.class);
  private static final Note NOTE = new Note("hi", null, null);
  private static final Note BROKEN = new Note("\ud800", new byte[100_000], null);
  private static final byte[] BYTES = string(1, "hi");

  @ParameterizedTest
  @ValueSource(ints = {0, 120, 250, 4096, 300_000, 3_000_000})
  void everyWayToEncodeGivesThePeersBytes(int size) throws IOException {
    byte[] data = new byte[size];
    new Random(size).nextBytes(data);
    String text = "é".repeat(size / 2);
    Note note = new Note(text, data, ByteBuffer.wrap(data));
    byte[] expected = join(string(1, text), nested(2, data), nested(3, data));
    bothWays(note, expected);

    byte[] both = join(expected, framed(expected));
    ByteArrayOutputStream stream = new ByteArrayOutputStream();
    CODEC.encode(note, stream);
    CODEC.encodeDelimited(note, stream);
    assertThat(stream.toByteArray()).isEqualTo(both);
    for (ByteBuffer target :
        List.of(ByteBuffer.allocate(both.length), ByteBuffer.allocateDirect(both.length))) {
      CODEC.encode(note, target);
      CODEC.encodeDelimited(note, target);
      assertThat(target.flip()).isEqualTo(ByteBuffer.wrap(both));
    }
  }

  @Test
  void aFailedEncodeWritesNothing() {
    ByteArrayOutputStream stream = new ByteArrayOutputStream();
    assertThatThrownBy(() -> CODEC.encode(BROKEN, stream)).isInstanceOf(EncodeException.class);
    assertThatThrownBy(() -> CODEC.encodeDelimited(null, stream))
        .isInstanceOf(EncodeException.class);
    assertThat(stream.size()).isZero();

    ByteBuffer small = ByteBuffer.allocate(BYTES.length + 1).position(1);
    assertThatThrownBy(() -> CODEC.encode(BROKEN, small)).isInstanceOf(EncodeException.class);
    assertThatThrownBy(() -> CODEC.encodeDelimited(NOTE, small))
        .isInstanceOf(BufferOverflowException.class);
    assertThatThrownBy(() -> CODEC.encode(NOTE, small.slice(0, 3)))
        .isInstanceOf(BufferOverflowException.class);
    assertThat(small.position()).isOne();
    assertThat(small.array()).containsOnly(0);
    assertThat(CODEC.encode(NOTE)).isEqualTo(BYTES);
  }

  @Test
  void aStreamsOwnErrorPassesThrough() throws IOException {
    OutputStream out = OutputStream.nullOutputStream();
    InputStream in = InputStream.nullInputStream();
    out.close();
    in.close();
    assertThatThrownBy(() -> CODEC.encode(NOTE, out)).isInstanceOf(IOException.class);
    assertThatThrownBy(() -> CODEC.decodeDelimited(in)).isInstanceOf(IOException.class);
  }

  @Test
  void aBufferIsConsumedOnlyOnSuccess() {
    ByteBuffer whole = ByteBuffer.wrap(BYTES);
    assertThat(CODEC.decode(whole)).isEqualTo(NOTE);
    assertThat(whole.hasRemaining()).isFalse();
    ByteBuffer bad = ByteBuffer.wrap(hex("00 01 0a")).position(1);
    assertThatThrownBy(() -> CODEC.decode(bad)).isInstanceOf(DecodeException.class);
    assertThatThrownBy(() -> CODEC.decodeDelimited(bad)).isInstanceOf(DecodeException.class);
    assertThat(bad.position()).isOne();
  }

  @Test
  void aFrameIsReadAndNoByteMore() throws IOException {
    InputStream in = EntryPoints.trickle(join(framed(BYTES), framed(new byte[0])));
    assertThat(CODEC.decodeDelimited(in)).isEqualTo(NOTE);
    assertThat(in.available()).isOne();
    assertThat(CODEC.decodeDelimited(in)).isEqualTo(new Note(null, null, null));
    assertThat(CODEC.decodeDelimited(in)).isNull();
  }

  @Test
  void aFrameThatIsCutShortIsAnErrorInAStreamAndNullInABuffer() {
    byte[] frame = framed(string(1, "a".repeat(200)));
    for (int length = 1; length < frame.length; length++) {
      byte[] cut = Arrays.copyOf(frame, length);
      assertThatThrownBy(() -> CODEC.decodeDelimited(new ByteArrayInputStream(cut)))
          .isInstanceOf(DecodeException.class)
          .hasMessageContaining("cut short");
      ByteBuffer buffer = ByteBuffer.wrap(cut);
      assertThat(CODEC.decodeDelimited(buffer)).isNull();
      assertThat(buffer.position()).isZero();
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"ffffffff07", "8180808010", "ffffffffffffffffff01", "8080808080808080808000"})
  void aHugeOrOverlongPrefixIsRefusedAtOnce(String prefix) {
    assertThatThrownBy(() -> CODEC.decodeDelimited(EntryPoints.trickle(hex(prefix))))
        .hasMessageMatching(".*(maxMessageBytes|more than ten bytes).*");
    assertThatThrownBy(() -> CODEC.decodeDelimited(ByteBuffer.wrap(hex(prefix))))
        .hasMessageMatching(".*(maxMessageBytes|more than ten bytes).*");
  }

  @Test
  void aValueSharesNoMemoryWithTheInput() {
    byte[] input = hex("120101 1a0102");
    Note note = CODEC.decode(input);
    Arrays.fill(input, (byte) 0);
    assertThat(note.data()).containsExactly(1);
    assertThat(note.buffer().get(0)).isEqualTo((byte) 2);
  }

  @Test
  void nullIsNoMessage() {
    encodeError(null).hasMessageContaining("the message is null");
    assertThatThrownBy(() -> CODEC.decode((byte[]) null)).isInstanceOf(NullPointerException.class);
    assertThatThrownBy(() -> CODEC.decode(BYTES, 1, BYTES.length))
        .isInstanceOf(IndexOutOfBoundsException.class);
  }
}
