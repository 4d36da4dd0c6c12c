package dev.tagwire.test.hosts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tagwire.Codec;
import dev.tagwire.Codecs;
import dev.tagwire.DecodeException;
import dev.tagwire.Serializer;
import dev.tagwire.TypeRef;
import dev.tagwire.annotations.Adapter;
import dev.tagwire.annotations.Field;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.NotSerializableException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Java serialization of a codec. */
class ShippingTest {
  record Tally(@Field(1) Map<String, Integer> counts) {}

  static class Shifted implements Adapter<Integer, Long> {
    final int by;

    Shifted(int by) {
      this.by = by;
    }

    @Override
    public Long toWire(Integer value) {
      return (long) value + by;
    }

    @Override
    public Integer fromWire(Long wire) {
      return (int) (wire - by);
    }
  }

  record Scaled(int by) implements Adapter<Integer, Long>, Serializable {
    @Override
    public Long toWire(Integer value) {
      return (long) value * by;
    }

    @Override
    public Integer fromWire(Long wire) {
      return (int) (wire / by);
    }
  }

  @SuppressWarnings({"unchecked", "BanSerializableRead"}) // It reads what it has just written.
  private static <T> Codec<T> shipped(Codec<T> codec) throws Exception {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(codec);
    }
    return (Codec<T>)
        new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
  }

  @Test
  void aDefaultCodecIsTheSameOneAgain() throws Exception {
    Codec<?> generic = Serializer.codec(new TypeRef<Map<String, List<? extends Tally>[]>>() {});

    for (Codec<?> codec :
        List.of(Serializer.codec(Tally.class), generic, generic.deterministic())) {
      assertThat(shipped(codec)).isSameAs(codec);
    }
  }

  @Test
  void settingsAndAdaptersTravel() throws Exception {
    Codec<Tally> codec =
        shipped(
            Codecs.builder()
                .adapter(new Scaled(2))
                .deterministic(true)
                .rejectUnknownFields(true)
                .maxMessageBytes(20)
                .build()
                .codec(Tally.class));
    Map<String, Integer> counts = new LinkedHashMap<>(Map.of("b", 2));
    counts.put("a", 1);

    assertThat(codec.encode(new Tally(counts)))
        .asHexString()
        .isEqualTo("0A050A016110020A050A01621004");
    assertThat(codec.maxMessageBytes()).isEqualTo(20);
    assertThatThrownBy(() -> codec.decode(new byte[] {16, 1})).isInstanceOf(DecodeException.class);
  }

  @Test
  void whatCannotTravelIsNamed() {
    assertThatThrownBy(
            () -> shipped(Codecs.builder().adapter(new Shifted(1)).build().codec(Tally.class)))
        .isInstanceOf(NotSerializableException.class)
        .hasMessageContainingAll("Shifted", "implement Serializable");
    assertThatThrownBy(
            () -> shipped(Codecs.builder().unproxy(value -> value).build().codec(Tally.class)))
        .hasMessageContaining("unproxy");
  }
}
