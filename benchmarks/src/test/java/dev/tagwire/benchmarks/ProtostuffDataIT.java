package dev.tagwire.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tagwire.Serializer;
import dev.tagwire.annotations.EnumValue;
import dev.tagwire.annotations.Field;
import dev.tagwire.annotations.ProtoType;
import io.protostuff.LinkedBuffer;
import io.protostuff.ProtobufIOUtil;
import io.protostuff.ProtostuffIOUtil;
import io.protostuff.Schema;
import io.protostuff.runtime.RuntimeSchema;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Date;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;

/** Holds the manual's table for people who come from protostuff. Only this module has it. */
@SuppressWarnings({"JavaUtilDate", "ArrayRecordComponent"}) // The old classes have them.
class ProtostuffDataIT {
  enum Kind {
    @EnumValue(0)
    FIRST,
    @EnumValue(1)
    SECOND
  }

  static class Part {
    @Field(1)
    String name = "part";
  }

  static class Parent {
    int id = -1;
  }

  static class Old extends Parent {
    transient int cache = 9;
    @Deprecated int gone = 3;
    short small = -2;
    Double ratio = 0.5;
    BigDecimal price = new BigDecimal("1.50");
    List<Kind> kinds = new ArrayList<>(List.of(Kind.SECOND, Kind.FIRST));
    List<Part> parts = new ArrayList<>(List.of(new Part(), new Part()));
    Map<String, Integer> counts = new HashMap<>(Map.of("a", 0));
    Date day = new Date(-5);
    BigInteger big = BigInteger.valueOf(-300);
  }

  record Current(
      @Field(1) int id,
      @Field(3) short small,
      @Field(4) Double ratio,
      @Field(5) BigDecimal price,
      @Field(tag = 6, packed = false) List<Kind> kinds,
      @Field(7) List<Part> parts,
      @Field(8) Optional<Map<String, Integer>> counts,
      @Field(tag = 9, type = ProtoType.FIXED64) long day,
      @Field(10) byte[] big) {}

  record Grouped(@Field(1) int id, @Field(tag = 7, type = ProtoType.GROUP) List<Part> parts) {}

  private final Schema<Old> schema = RuntimeSchema.getSchema(Old.class);
  private final Old old = new Old();

  @Test
  void itsProtobufFormIsReadAndWritten() {
    Current read =
        Serializer.decode(
            ProtobufIOUtil.toByteArray(old, schema, LinkedBuffer.allocate()), Current.class);
    assertThat(read)
        .usingRecursiveComparison()
        .isEqualTo(
            new Current(
                -1,
                old.small,
                old.ratio,
                old.price,
                old.kinds,
                old.parts,
                Optional.of(old.counts),
                -5,
                old.big.toByteArray()));

    Old back = new Old();
    back.small = 0;
    back.kinds = null;
    back.parts = null;
    back.counts = null;
    ProtobufIOUtil.mergeFrom(Serializer.encode(read), back, schema);
    assertThat(back).usingRecursiveComparison().isEqualTo(old);
  }

  @Test
  void itsOwnFormHasGroups() {
    Grouped read =
        Serializer.decode(
            ProtostuffIOUtil.toByteArray(old, schema, LinkedBuffer.allocate()), Grouped.class);
    assertThat(read).usingRecursiveComparison().isEqualTo(new Grouped(-1, old.parts));
  }
}
