package dev.tagwire.test.schema;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tagwire.DefinitionException;
import dev.tagwire.annotations.Subtype;
import dev.tagwire.schema.MessageField;
import dev.tagwire.schema.Schema;
import org.junit.jupiter.api.Test;

@SuppressWarnings("SameNameButDifferent") // The clash of names is what is tested.
class CaseNamesTest {
  sealed interface Clashing {
    sealed interface Cart extends Clashing {
      @Subtype(1)
      record Opened() implements Cart {}
    }

    sealed interface Door extends Clashing {
      @Subtype(2)
      record Opened() implements Door {}
    }
  }

  sealed interface Renamed {
    sealed interface Cart extends Renamed {
      @Subtype(1)
      record Opened() implements Cart {}
    }

    sealed interface Door extends Renamed {
      @Subtype(value = 2, name = "door_opened")
      record Opened() implements Door {}
    }
  }

  @Test
  void twoCasesOfOneNameGetAdviceThatWorks() {
    assertThatThrownBy(() -> Schema.of(Clashing.class))
        .isInstanceOf(DefinitionException.class)
        .hasMessageContaining("@Subtype(name = ...)")
        .hasMessageNotContaining("@ProtoName");
    assertThat(Schema.of(Renamed.class).message(Renamed.class).orElseThrow().fields())
        .extracting(MessageField::name)
        .containsExactly("opened", "door_opened");
  }
}
