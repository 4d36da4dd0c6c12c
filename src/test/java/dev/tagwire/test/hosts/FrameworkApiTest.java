package dev.tagwire.test.hosts;

import static dev.tagwire.test.support.Bytes.varint;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tagwire.Codecs;
import dev.tagwire.DefinitionException;
import dev.tagwire.EncodeException;
import dev.tagwire.annotations.EnumValue;
import dev.tagwire.annotations.Field;
import dev.tagwire.annotations.Subtype;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

/** The methods of {@link Codecs} that an integration with a framework needs. */
class FrameworkApiTest {
  private static final ClassLoader LOADER = FrameworkApiTest.class.getClassLoader();

  record Point(@Field(1) int x) {}

  record Invalid(@Field(0) int x) {}

  record Unannotated(int x) {}

  sealed interface Shape {}

  @Subtype(1)
  record Dot() implements Shape {}

  enum Mode {
    @EnumValue(0)
    WITH_BODY {}
  }

  static final class Small implements Supplier<Codecs> {
    @Override
    public Codecs get() {
      return Codecs.builder().maxMessageBytes(7).build();
    }
  }

  @Test
  void codecOfUsesTheClassOfAValueOrTheEnumOfAConstant() {
    Codecs codecs = Codecs.standard();
    assertThat(codecs.codecOf(new Point(1))).isSameAs(codecs.codec(Point.class));
    assertThat(codecs.codecOf(Mode.WITH_BODY)).isSameAs(codecs.codec(Mode.class));
  }

  @SuppressWarnings("UnusedTypeParameter") // That is what is tested.
  record Id<T>(@Field(1) long value) {}

  @Test
  void codecOfTakesAGenericClassWhoseFieldsDoNotUseItsParameters() {
    Id<String> id = new Id<>(7);
    assertThat(Codecs.standard().codecOf(id).encode(id)).isEqualTo(varint(1, 7));
  }

  @Test
  void codecOfRejectsNullAndGenericValues() {
    assertThatThrownBy(() -> Codecs.standard().codecOf(null))
        .isInstanceOf(EncodeException.class)
        .hasMessage("null: the message is null; pass an object that is not null");
    assertThatThrownBy(() -> Codecs.standard().codecOf(new ArrayList<String>()))
        .isInstanceOf(DefinitionException.class)
        .hasMessageContaining("new TypeRef");
  }

  @Test
  void isMessageLooksForAnnotationsWithoutValidatingThem() {
    assertThat(List.of(Point.class, Invalid.class, Shape.class, Dot.class))
        .allMatch(Codecs::isMessage);
    assertThat(List.of(Unannotated.class, String.class, int.class)).noneMatch(Codecs::isMessage);
  }

  @Test
  void fromSupplierTakesABinaryOrASourceName() {
    for (String name : List.of(Small.class.getName(), Small.class.getCanonicalName())) {
      assertThat(Codecs.fromSupplier(name, LOADER).codec(Point.class).maxMessageBytes())
          .isEqualTo(7);
    }
  }

  @Test
  void fromSupplierSaysWhatIsWrongWithTheClass() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Codecs.fromSupplier("shop.Missing", LOADER))
        .withMessageStartingWith("shop.Missing: there is no such class; ");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Codecs.fromSupplier(Dot.class.getName(), LOADER))
        .withMessageContaining("it does not supply a Codecs");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Codecs.fromSupplier(Point.class.getName(), LOADER))
        .withMessageContaining("it cannot be instantiated");
  }
}
