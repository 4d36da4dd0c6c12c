package dev.tagwire.test.mapping;

import static dev.tagwire.test.support.Bytes.nested;
import static dev.tagwire.test.support.Bytes.string;
import static dev.tagwire.test.support.Bytes.varint;
import static dev.tagwire.test.support.Check.bothWays;
import static dev.tagwire.test.support.Check.decodeError;
import static dev.tagwire.test.support.Check.encodeError;
import static dev.tagwire.test.support.Check.read;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tagwire.Serializer;
import dev.tagwire.annotations.Field;
import dev.tagwire.annotations.Message;
import dev.tagwire.annotations.Subtype;
import java.util.List;
import org.junit.jupiter.api.Test;

class FamiliesTest {
  sealed interface Shape {}

  sealed interface Polygon extends Shape {}

  @Subtype(1)
  record Circle(@Field(1) int radius, @Field(2) int colour) implements Shape {}

  @Subtype(2)
  record Square(@Field(1) int side) implements Polygon {}

  @Subtype(3)
  record Group(@Field(1) List<Shape> shapes) implements Shape {}

  record Narrow(@Field(1) Circle shape) {}

  record Wide(@Field(1) Shape shape) {}

  @Message(subtypes = Dog.class)
  @Subtype(1)
  static class Animal {
    @Field(1)
    String name;
  }

  @Subtype(2)
  static class Dog extends Animal {
    @Field(2)
    boolean trained;
  }

  static class Wolf extends Animal {}

  record Zoo(@Field(1) List<Animal> animals) {}

  private static final byte[] CIRCLE = nested(1, varint(1, 5));
  private static final byte[] SQUARE = nested(2, varint(1, 6));

  @Test
  void aMemberAlwaysTravelsInsideItsFamilysMessage() {
    Circle circle = new Circle(5, 0);
    bothWays(circle, CIRCLE);
    bothWays(Serializer.codec(Shape.class), circle, CIRCLE);
    bothWays(new Narrow(circle), nested(1, CIRCLE));
    bothWays(new Wide(circle), nested(1, CIRCLE));
  }

  @Test
  void aFamilyReachesAnyDepthAndMayHoldItself() {
    bothWays(Serializer.codec(Polygon.class), new Square(6), SQUARE);
    bothWays(new Group(List.of(new Square(6))), nested(3, nested(1, SQUARE)));
  }

  @Test
  void aMemberIsNeverReadAsAnother() {
    decodeError(Circle.class, SQUARE).hasMessageContaining("is a Square, which is not a Circle");
    decodeError(Polygon.class, CIRCLE).hasMessageContaining("is a Circle, which is not a Polygon");
  }

  @Test
  void anUnknownCaseOrNoneIsAnErrorWithoutAFallback() {
    decodeError(Shape.class, nested(9)).hasMessageContaining("subtype with tag 9 is unknown");
    decodeError(Shape.class, CIRCLE, nested(9)).hasMessageContaining("tag 9 is unknown");
    decodeError(Wide.class, nested(1)).hasMessageStartingWith("Wide.shape: no subtype is set");
  }

  @Test
  void oneCaseMergesAndAnotherStartsAfresh() {
    byte[] colour = nested(1, varint(2, 7));
    assertThat(read(Shape.class, CIRCLE, colour)).isEqualTo(new Circle(5, 7));
    assertThat(read(Shape.class, CIRCLE, SQUARE, colour)).isEqualTo(new Circle(0, 7));
    assertThat(read(Circle.class, SQUARE, colour)).isEqualTo(new Circle(0, 7));
  }

  @Test
  void anOpenBaseListsItsSubtypesAndMayBeOneItself() {
    Animal animal = new Animal();
    Dog dog = new Dog();
    dog.name = "Rex";
    dog.trained = true;
    bothWays(
        new Zoo(List.of(animal, dog)),
        nested(1, nested(1)),
        nested(1, nested(2, string(1, "Rex"), varint(2, 1))));
    encodeError(new Zoo(List.of(new Wolf())))
        .hasMessageStartingWith("Zoo.animals[0]: the value is a " + Wolf.class.getName());
  }
}
