package dev.tagwire.test.mapping;

import static dev.tagwire.test.support.Bytes.hex;
import static dev.tagwire.test.support.Bytes.nested;
import static dev.tagwire.test.support.Bytes.varint;
import static dev.tagwire.test.support.Check.bothWays;
import static dev.tagwire.test.support.Check.decodeError;
import static dev.tagwire.test.support.Check.encodeError;
import static dev.tagwire.test.support.Check.read;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tagwire.annotations.Field;
import dev.tagwire.annotations.OneOf;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class OneOfTest {
  record Bank(@Field(1) int code, @Field(4) int branch) {
    Bank {
      if (code < 0) {
        throw new IllegalArgumentException();
      }
    }
  }

  sealed interface Payment {}

  record Cash(@Field(2) int cents) implements Payment {}

  record Card(@Field(4) String card) implements Payment {}

  record Transfer(@Field(7) Bank bank) implements Payment {}

  record Order(@Field(3) long id, @OneOf Payment payment) {}

  record Maybe(@OneOf Optional<Payment> payment) {}

  @Test
  void casesTakeTheirPlaceAmongTheOtherTagsAndAreAlwaysWritten() {
    bothWays(new Order(1, new Cash(0)), hex("1000 1801"));
    bothWays(new Order(1, new Card("")), hex("1801 2200"));
    bothWays(new Order(1, null), hex("1801"));
    bothWays(new Maybe(Optional.empty()));
    bothWays(new Maybe(Optional.of(new Cash(1))), hex("1001"));
  }

  @Test
  void aMessageCaseMergesUntilAnotherCaseComesBetween() {
    assertThat(read(Order.class, hex("3a020801 3a022004")).payment())
        .isEqualTo(new Transfer(new Bank(1, 4)));
    assertThat(read(Order.class, hex("3a020801 1001 3a022004")).payment())
        .isEqualTo(new Transfer(new Bank(0, 4)));
  }

  @Test
  void aReplacedCaseMustBeWellFormedButNeedNotBeValid() {
    assertThat(read(Order.class, nested(7, varint(1, -1)), varint(2, 1)).payment())
        .isEqualTo(new Cash(1));
    decodeError(Order.class, nested(7, hex("08")), varint(2, 1)).hasMessageContaining("cut short");
  }

  @Test
  void aCaseCannotHoldNull() {
    encodeError(new Order(1, new Card(null)))
        .hasMessageStartingWith("Order.payment.card: the field of the oneof's case is null");
  }
}
