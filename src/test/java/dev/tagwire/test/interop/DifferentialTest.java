package dev.tagwire.test.interop;

import static dev.tagwire.test.support.Bytes.hex;
import static java.util.Collections.frequency;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.Message;
import dev.tagwire.test.support.AllTypes;
import dev.tagwire.test.support.RandomMessages;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

@Tag("slow")
class DifferentialTest {
  private static final int MUTANTS = 1500;

  @ParameterizedTest
  @MethodSource("dev.tagwire.test.support.AllTypes#messageNames")
  void aMutatedMessageGetsThePeersVerdictAndValue(String name) {
    long seed = Long.getLong("tagwire.seed", 1) + name.hashCode();
    RandomMessages messages = new RandomMessages(seed);
    Mutator mutator = new Mutator(seed);
    Message prototype = AllTypes.TWINS.prototype(name);
    List<Differential.Outcome> outcomes = new ArrayList<>();
    while (outcomes.size() < MUTANTS) {
      byte[] bytes = messages.next(prototype).toByteArray();
      byte[] other = messages.next(prototype).toByteArray();
      for (int i = 0; i < 3 && bytes.length < 2000; i++) {
        bytes = mutator.mutate(bytes, other);
        outcomes.add(Differential.compare(name, bytes));
      }
    }
    // A run that compared next to nothing must not pass.
    assertThat(frequency(outcomes, Differential.Outcome.BOTH_READ)).isGreaterThan(MUTANTS / 5);
    assertThat(frequency(outcomes, Differential.Outcome.BOTH_REFUSE)).isGreaterThan(MUTANTS / 10);
  }

  @ParameterizedTest
  @CsvSource({
    "a tag of six bytes, Node, 888080808000 01",
    "a tag of 33 bits, Node, 8880808010 01",
    "a length of 2^32 + 2, Node, 12 8280808010 0801",
    "a varint whose tenth byte goes on, Explicit, 30 ffffffffffffffffff81",
    "a map's value of another wire type, Keys, 0a04 0801 1001",
    "an unknown constant after a known one, Explicit, 880102 880109",
    "an unknown constant after a known one of one key, Values, 8a010408011002 8a010408011009",
    "a oneof's message before and after another case, Choice, 9201020801 1005 9201021200"
  })
  void eachDocumentedDifferenceIsReal(String what, String name, String bytes) {
    assertThat(Differential.compare(name, hex(bytes)))
        .as(what)
        .isEqualTo(Differential.Outcome.DOCUMENTED_DIFFERENCE);
  }
}
