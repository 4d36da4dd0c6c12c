package dev.tagwire.test.mapping;

import static dev.tagwire.test.support.Bytes.string;
import static dev.tagwire.test.support.Check.definitionError;
import static dev.tagwire.test.support.Check.read;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tagwire.annotations.Creator;
import dev.tagwire.annotations.Field;
import dev.tagwire.annotations.Ignore;
import dev.tagwire.annotations.Message;
import org.junit.jupiter.api.Test;

/** A class and its parent have fields of one name, and so has a constructor's parameter. */
@SuppressWarnings("HidingField") // That is the point.
class HiddenFieldsTest {
  static class Item {
    @Field(1)
    String label;
  }

  static class SetsTheParents extends Item {
    @Field(tag = 2, name = "short_label")
    String label;

    SetsTheParents(String label) {
      super.label = label;
    }
  }

  static class SetsItsOwn extends Item {
    @Field(tag = 2, name = "short_label")
    final String label;

    SetsItsOwn(String label) {
      this.label = label;
    }
  }

  @Test
  void bothFieldsGetTheirValuesWhicheverTheConstructorSets() {
    SetsTheParents first = read(SetsTheParents.class, string(1, "long"), string(2, "short"));
    assertThat(((Item) first).label).isEqualTo("long");
    assertThat(first.label).isEqualTo("short");
    SetsItsOwn second = read(SetsItsOwn.class, string(1, "long"), string(2, "short"));
    assertThat(((Item) second).label).isEqualTo("long");
    assertThat(second.label).isEqualTo("short");
  }

  static class Titled {
    String label;
  }

  static class HidesAnUntaggedOne extends Titled {
    @Field(1)
    String label;

    @Creator
    HidesAnUntaggedOne(String label) {
      super.label = label;
    }
  }

  @Test
  void aTaggedFieldThatHidesAnUntaggedOneGetsItsValue() {
    assertThat(read(HidesAnUntaggedOne.class, string(1, "own")).label).isEqualTo("own");
  }

  @Message
  static class Untagged extends Item {
    final String label;

    Untagged(String label) {
      this.label = label;
    }
  }

  @Message
  static class Ignored extends Item {
    @Ignore final String label;

    Ignored(String label) {
      this.label = label;
    }
  }

  @Test
  void anUntaggedFieldThatHidesATaggedOneIsRefusedWithAdviceThatWorks() {
    definitionError(Untagged.class)
        .hasMessageContainingAll("'Item.label'", "that hides it", "@Ignore");
    Ignored ignored = read(Ignored.class, string(1, "stored"));
    assertThat(((Item) ignored).label).isEqualTo("stored");
    assertThat(ignored.label).isNull();
  }
}
