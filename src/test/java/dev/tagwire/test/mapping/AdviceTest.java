package dev.tagwire.test.mapping;

import static dev.tagwire.test.support.Bytes.hex;
import static dev.tagwire.test.support.Check.copy;
import static dev.tagwire.test.support.Check.decodeError;
import static dev.tagwire.test.support.Check.definitionError;
import static dev.tagwire.test.support.Check.read;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tagwire.UnknownFields;
import dev.tagwire.annotations.Field;
import dev.tagwire.annotations.Ignore;
import dev.tagwire.annotations.Presence;
import dev.tagwire.annotations.ProtoType;
import dev.tagwire.annotations.Subtype;
import java.beans.ConstructorProperties;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

/** Each test provokes an error, and then follows its advice. */
class AdviceTest {
  /** A builder's class has only a constructor for all of its fields. */
  static final class Line {
    @Field(1)
    String sku;

    Object order;

    @ConstructorProperties({"sku", "order"})
    Line(String sku, Object order) {
      this.sku = sku;
      this.order = order;
    }
  }

  static final class LineWithIgnore {
    @Field(1)
    String sku;

    @Ignore Object order;

    @ConstructorProperties({"sku", "order"})
    LineWithIgnore(String sku, Object order) {
      this.sku = sku;
      this.order = order;
    }
  }

  @Test
  void anUntaggedConstructorParameterNeedsIgnore() {
    definitionError(Line.class).hasMessageContaining("mark that field with @Ignore");
    LineWithIgnore line = copy(new LineWithIgnore("tea", "an order"));
    assertThat(line.sku).isEqualTo("tea");
    assertThat(line.order).isNull();
  }

  record RequiredList(@Field(tag = 1, presence = Presence.REQUIRED) List<String> names) {}

  record OptionalList(@Field(1) Optional<List<String>> names) {}

  @Test
  void anOptionalTellsAnAbsentListFromAnEmptyOne() {
    definitionError(RequiredList.class).hasMessageContaining("as Optional<List<String>>");
    assertThat(copy(new OptionalList(Optional.of(List.of()))).names()).contains(List.of());
    assertThat(copy(new OptionalList(Optional.empty())).names()).isEmpty();
  }

  record Dated(@Field(1) LocalDate day) {}

  record ImplicitlyDated(@Field(tag = 1, presence = Presence.IMPLICIT) LocalDate day) {}

  @Test
  void implicitPresenceDecodesAnEmptyStringAsNull() {
    decodeError(Dated.class, hex("0a00")).hasMessageContaining("presence = IMPLICIT");
    assertThat(read(ImplicitlyDated.class, hex("0a00")).day()).isNull();
  }

  enum Unnumbered {
    RED
  }

  record ByNumber(@Field(1) Unnumbered color) {}

  record ByName(@Field(tag = 1, type = ProtoType.STRING) Unnumbered color) {}

  @Test
  void anEnumWithoutNumbersIsSerializedByName() {
    definitionError(ByNumber.class).hasMessageContaining("type = STRING");
    assertThat(copy(new ByName(Unnumbered.RED)).color()).isEqualTo(Unnumbered.RED);
  }

  sealed interface Event {}

  @Subtype(1)
  record Opened() implements Event {}

  @Subtype(fallback = true)
  record Other(UnknownFields fields) implements Event {}

  @Test
  void onlyTheBaseTypeDecodesAnUnknownSubtypeAsTheFallback() {
    decodeError(Opened.class, hex("1200")).hasMessageContaining("decode a base type");
    assertThat(read(Event.class, hex("1200"))).isInstanceOf(Other.class);
  }
}
