package dev.tagwire.test.hosts;

import static dev.tagwire.test.support.Bytes.nested;
import static dev.tagwire.test.support.Bytes.varint;
import static dev.tagwire.test.support.Check.definitionError;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tagwire.Codec;
import dev.tagwire.Codecs;
import dev.tagwire.annotations.Field;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LazyGenerationTest {
  record Root(@Field(1) Read read, @Field(2) List<Written> written, @Field(3) Never never) {}

  record Read(@Field(1) int id, @Field(2) Root back) {}

  record Written(@Field(1) int id) {}

  record Never(@Field(1) int id) {}

  @TempDir Path dump;

  @Test
  void aClassIsGeneratedOnceWhenItsMessageFirstOccurs() throws IOException {
    System.setProperty("tagwire.dump", dump.toString());
    try {
      Codec<Root> codec = Codecs.builder().build().codec(Root.class);
      assertThat(generated()).containsExactly("Root");

      Root empty = new Root(null, List.of(), null);
      assertThat(codec.decode(nested(1, varint(1, 7), nested(2))).read())
          .isEqualTo(new Read(7, empty));
      assertThat(generated()).containsExactly("Read", "Root");

      assertThat(codec.encode(new Root(null, List.of(new Written(8)), null)))
          .isEqualTo(nested(2, varint(1, 8)));
      assertThat(generated()).containsExactly("Read", "Root", "Written");
    } finally {
      System.clearProperty("tagwire.dump");
    }
  }

  private List<String> generated() throws IOException {
    try (Stream<Path> files = Files.list(dump)) {
      return files.map(file -> file.getFileName().toString().split("\\$", -1)[1]).sorted().toList();
    }
  }

  record Outer(@Field(1) Middle middle) {}

  record Middle(@Field(1) Broken broken) {}

  record Broken(@Field(1) int first, @Field(1) int second) {}

  @Test
  void aDefinitionErrorDoesNotWaitForItsMessage() {
    definitionError(Outer.class).hasMessageContaining("Broken");
  }

  @Test
  void theFirstMessageOfATypeNeedsLittleStack() {
    Codec<Root> codec = Codecs.builder().build().codec(Root.class);
    byte[] bytes = nested(3, varint(1, 7));
    List<Root> decoded = new ArrayList<>();
    assertThat(unwindFromOverflow(() -> decoded.add(codec.decode(bytes))))
        .isGreaterThan(FRAMES_LEFT);
    assertThat(decoded).containsExactly(new Root(null, List.of(), new Never(7)));
  }

  /** About 20 to 40 KB, which is too little for generating a class. */
  private static final int FRAMES_LEFT = 500;

  /** Runs the action a little above the stack's end, and returns the number of frames. */
  @SuppressWarnings("InfiniteRecursion") // It is meant to overflow.
  private static int unwindFromOverflow(Runnable action) {
    int below;
    try {
      below = unwindFromOverflow(action);
    } catch (StackOverflowError end) {
      return 0;
    }
    if (below == FRAMES_LEFT) {
      action.run();
    }
    return below + 1;
  }
}
