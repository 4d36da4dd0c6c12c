package dev.tagwire.test.mapping;

import static dev.tagwire.test.support.Bytes.join;
import static dev.tagwire.test.support.Bytes.nested;
import static dev.tagwire.test.support.Bytes.string;
import static dev.tagwire.test.support.Bytes.varint;
import static dev.tagwire.test.support.Check.bothWays;
import static dev.tagwire.test.support.Check.decodeError;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tagwire.Codec;
import dev.tagwire.Serializer;
import dev.tagwire.TypeRef;
import dev.tagwire.annotations.Field;
import dev.tagwire.annotations.Subtype;
import dev.tagwire.json.Json;
import dev.tagwire.schema.Schema;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

/** What a type variable or a wildcard stands for where nothing resolves it. */
class BoundsTest {
  sealed interface Step {
    @Subtype(1)
    record Say(@Field(1) String text) implements Step {}

    @Subtype(2)
    record Group<S extends Step>(@Field(1) List<S> steps) implements Step {}
  }

  record Slot<S extends Step>(@Field(1) S step) {}

  record Plan(@Field(1) Slot<?> slot) {}

  record Node<N extends Node<N>>(@Field(1) int id, @Field(2) N next) {}

  record Result<T>(
      @Field(1) T value, @Field(2) int code, @Field(3) List<T> more, @Field(4) Optional<T> maybe) {}

  private static final byte[] SAY = nested(1, string(1, "hi"));

  @Test
  void aFamilysMemberMayBeGeneric() {
    Step group = new Step.Group<>(List.of(new Step.Say("hi")));
    byte[] bytes = nested(2, nested(1, SAY));

    bothWays(Serializer.codec(Step.class), group, bytes);
    assertThat(Serializer.encode(group)).isEqualTo(bytes);
    assertThat(Json.parse(Json.print(group, Serializer.codec(Step.class)), Step.class))
        .isEqualTo(group);
    assertThat(Schema.of(Step.class).toProtoFiles().toString()).contains("repeated Step steps = 1");
  }

  @Test
  void aPlainWildcardTakesTheBoundOfItsVariable() {
    bothWays(new Plan(new Slot<>(new Step.Say("hi"))), nested(1, nested(1, SAY)));
  }

  @Test
  void aBoundMayNameItsOwnVariable() {
    byte[] bytes = join(varint(1, 1), nested(2, varint(1, 2)));

    assertThat(Serializer.encode(Serializer.decode(bytes, Node.class))).isEqualTo(bytes);
  }

  @Test
  @SuppressWarnings("unchecked") // It is the variable's bound.
  <S extends Step> void aMethodsVariableTakesItsBound() {
    bothWays(
        Serializer.codec(new TypeRef<List<S>>() {}),
        List.of((S) new Step.Say("hi")),
        nested(1, SAY));
  }

  @Test
  void voidIsNeverWritten() {
    Codec<Result<Void>> codec = Serializer.codec(new TypeRef<Result<Void>>() {});
    Result<Void> empty = new Result<>(null, 7, List.of(), Optional.empty());

    bothWays(codec, empty, varint(2, 7));
    assertThat(codec.decode(join(string(1, "of another type argument"), varint(2, 7))))
        .isEqualTo(empty);
    assertThat(Json.print(empty, codec)).isEqualTo("{\"code\":7}");
    decodeError(codec, string(3, "x")).hasMessageContaining("the type argument is Void");
  }
}
