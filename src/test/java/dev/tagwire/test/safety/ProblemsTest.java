package dev.tagwire.test.safety;

import static dev.tagwire.test.support.Bytes.hex;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.tuple;

import dev.tagwire.Codecs;
import dev.tagwire.DecodeException;
import dev.tagwire.DefinitionException;
import dev.tagwire.EncodeException;
import dev.tagwire.Problem;
import dev.tagwire.Problem.Kind;
import dev.tagwire.Serializer;
import dev.tagwire.annotations.Field;
import dev.tagwire.annotations.Presence;
import dev.tagwire.annotations.Subtype;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** An exception gives its kind, path, description and advice as data. */
class ProblemsTest {
  sealed interface Event {}

  @Subtype(1)
  record Opened(@Field(tag = 1, presence = Presence.REQUIRED) String id) implements Event {}

  record Holder(@Field(1) Event event, @Field(2) Holder next, @Field(3) byte level) {}

  record Broken(@Field(1) Object first, int second) {}

  private static final Codecs STRICT =
      Codecs.builder().maxDepth(2).maxMessageBytes(10).rejectUnknownFields(true).build();

  @ParameterizedTest
  @CsvSource({
    "0f, MALFORMED, Holder",
    "1880, TRUNCATED, Holder.level",
    "1204 1202 1200, TOO_DEEP, Holder.next.next.next",
    "1801 1801 1801 1801 1801 1801, TOO_LARGE, Holder",
    "0a02 0a00, MISSING_FIELD, Holder.event(Opened).id",
    "2001, UNKNOWN_FIELD, Holder",
    "0a00, UNKNOWN_TYPE, Holder.event",
    "18 8002, INVALID_VALUE, Holder.level"
  })
  void aDecodeErrorHasAKindAndAPath(String bytes, Kind kind, String path) {
    DecodeException error =
        catchThrowableOfType(
            DecodeException.class, () -> STRICT.codec(Holder.class).decode(hex(bytes)));
    Problem problem = error.problem();
    assertThat(problem.kind()).isEqualTo(kind);
    assertThat(problem.path()).isEqualTo(path);
    assertThat(error)
        .hasMessageStartingWith(path + ": " + problem.description() + "; " + problem.advice());
  }

  @Test
  void theDecodePathNamesTheSubtype() {
    DecodeException error =
        catchThrowableOfType(
            DecodeException.class, () -> Serializer.decode(hex("0a05 0a03 0a01ff"), Holder.class));
    assertThat(error.path()).isEqualTo("Holder.event(Opened).id");
  }

  @Test
  void theEncodePathNamesTheSubtype() {
    Holder holder = new Holder(new Opened(null), null, (byte) 0);
    EncodeException error =
        catchThrowableOfType(EncodeException.class, () -> Serializer.encode(holder));
    assertThat(error.problem())
        .isEqualTo(
            new Problem(
                Kind.INVALID_VALUE,
                "Holder.event(Opened).id",
                "the required field is null",
                "set it"));
  }

  @Test
  void aDefinitionErrorListsEveryProblem() {
    DefinitionException error =
        catchThrowableOfType(DefinitionException.class, () -> Serializer.codec(Broken.class));
    assertThat(error.problems())
        .extracting(Problem::kind, Problem::path)
        .containsExactlyInAnyOrder(
            tuple(Kind.DEFINITION, "Broken.first"), tuple(Kind.DEFINITION, "Broken.second"));
    assertThat(error.problem()).isEqualTo(error.problems().get(0));
  }
}
