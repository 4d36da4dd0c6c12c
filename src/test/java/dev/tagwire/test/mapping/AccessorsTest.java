package dev.tagwire.test.mapping;

import static dev.tagwire.test.support.Bytes.join;
import static dev.tagwire.test.support.Bytes.nested;
import static dev.tagwire.test.support.Bytes.string;
import static dev.tagwire.test.support.Bytes.varint;
import static dev.tagwire.test.support.Check.bothWays;
import static dev.tagwire.test.support.Check.decodeError;
import static dev.tagwire.test.support.Check.encodeError;
import static dev.tagwire.test.support.Check.read;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tagwire.Codecs;
import dev.tagwire.DefinitionException;
import dev.tagwire.Serializer;
import dev.tagwire.UnknownFields;
import dev.tagwire.annotations.Creator;
import dev.tagwire.annotations.Field;
import dev.tagwire.annotations.OneOf;
import dev.tagwire.annotations.Subtype;
import dev.tagwire.json.Json;
import java.util.List;
import org.junit.jupiter.api.Test;

@SuppressWarnings({"UnusedMethod", "UnusedVariable"})
class AccessorsTest {
  static class Temperature {
    private int kelvin = 273;
    private boolean known;

    @Field(1)
    public int getCelsius() {
      return kelvin - 273;
    }

    public Temperature setCelsius(int celsius) {
      kelvin = celsius + 273;
      return this;
    }

    @Field(2)
    boolean isKnown() {
      return known;
    }

    private void setKnown(boolean known) {
      this.known = known;
    }
  }

  interface Named {
    @Field(1)
    String name();

    UnknownFields rest();

    @Creator
    static Named of(String name, UnknownFields rest) {
      return new Pet(name, rest);
    }
  }

  record Pet(@Override String name, @Override UnknownFields rest) implements Named {}

  record Dog(@Field(1) @Override String name, @Field(2) int tricks, @Override UnknownFields rest)
      implements Named {}

  record Owner(@Field(1) Named pet) {}

  sealed interface Animal {}

  @Subtype(3)
  non-sealed interface Cat extends Animal {
    @Field(1)
    int lives();

    @Creator
    static Cat of(int lives) {
      return () -> lives;
    }
  }

  static class Failing {
    @Field(1)
    int getValue() {
      throw new IllegalStateException("not loaded");
    }

    void setValue(int value) {
      throw new IllegalArgumentException("too cold");
    }
  }

  @Test
  void aValueNeedNotBeAField() {
    Temperature temperature = new Temperature().setCelsius(20);
    temperature.known = true;

    bothWays(temperature, varint(1, 20), varint(2, 1));
    assertThat(Json.print(temperature)).isEqualTo("{\"celsius\":20,\"known\":true}");
  }

  @Test
  void anyImplementationIsWrittenAsTheDeclaredType() {
    Named anonymous =
        new Named() {
          @Override
          public String name() {
            return "Rex";
          }

          @Override
          public UnknownFields rest() {
            return UnknownFields.EMPTY;
          }
        };

    for (Named pet :
        List.of(
            anonymous,
            new Pet("Rex", UnknownFields.EMPTY),
            new Dog("Rex", 2, UnknownFields.EMPTY))) {
      assertThat(Serializer.encode(new Owner(pet))).isEqualTo(nested(1, string(1, "Rex")));
    }
    assertThat(Serializer.encode(anonymous)).isEqualTo(string(1, "Rex"));
    bothWays(new Dog("Rex", 2, UnknownFields.EMPTY), string(1, "Rex"), varint(2, 2));
  }

  @Test
  void anInterfaceKeepsUnknownFields() {
    byte[] bytes = join(string(1, "Rex"), varint(9, 1));

    assertThat(Serializer.codec(Named.class).encode(read(Named.class, bytes))).isEqualTo(bytes);
  }

  @Test
  void anInterfaceMayBeAFamilysMember() {
    byte[] bytes = nested(3, varint(1, 9));

    assertThat(Serializer.codec(Animal.class).encode(Cat.of(9))).isEqualTo(bytes);
    assertThat(Serializer.encode(Cat.of(9))).isEqualTo(bytes);
    assertThat(((Cat) read(Animal.class, bytes)).lives()).isEqualTo(9);
  }

  @Test
  void whatAnAccessorThrowsIsTheCauseOfTheError() {
    encodeError(new Failing())
        .hasMessageContaining("Failing.value")
        .hasRootCauseMessage("not loaded");
    decodeError(Failing.class, varint(1, 1))
        .hasMessageContaining("Failing.value")
        .hasRootCauseMessage("too cold");
  }

  static final class Copying {
    private int value;

    @Field(1)
    int getValue() {
      return value;
    }

    Copying setValue(int next) {
      Copying copy = new Copying();
      copy.value = next;
      return copy;
    }
  }

  record Untagged(@Override String name, @Override UnknownFields rest, int more) implements Named {}

  @Test
  void whatCannotBeDecodedRightIsRefused() {
    assertThatThrownBy(() -> read(Copying.class, varint(1, 5)))
        .isInstanceOf(DefinitionException.class)
        .hasMessageContaining("Copying.value: the setter returns a copy");
    assertThatThrownBy(() -> read(Untagged.class))
        .isInstanceOf(DefinitionException.class)
        .hasMessageContaining("decode it as that supertype");
  }

  sealed interface Pay {}

  static non-sealed class Card implements Pay {
    @Field(1)
    int number;
  }

  record Sale(@OneOf Pay pay) {}

  @Test
  void aProxyMayBeTheCaseOfAOneof() {
    Card real = new Card();
    real.number = 7;
    Codecs codecs = Codecs.builder().unproxy(value -> value instanceof Card ? real : value).build();

    assertThat(codecs.codec(Sale.class).encode(new Sale(new Card() {}))).isEqualTo(varint(1, 7));
  }
}
