package shop.app;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tagwire.Serializer;
import java.util.List;
import org.junit.jupiter.api.Test;
import shop.model.Line;

class OrderTest {
  @Test
  void anOrderHasTheBytesOfTheSpecification() {
    assertThat(Serializer.encode(new Order(List.of(new Line("a", 2)), null)))
        .asHexString()
        .isEqualTo("0A050A01611002");
  }
}
