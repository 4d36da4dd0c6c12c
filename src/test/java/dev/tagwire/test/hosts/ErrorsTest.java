package dev.tagwire.test.hosts;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tagwire.Codec;
import dev.tagwire.DecodeException;
import dev.tagwire.EncodeException;
import dev.tagwire.OpenEnum;
import dev.tagwire.Serializer;
import dev.tagwire.UnknownFields;
import dev.tagwire.annotations.EnumValue;
import dev.tagwire.annotations.Field;
import dev.tagwire.json.Json;
import dev.tagwire.schema.TextFormat;
import dev.tagwire.test.support.Fork;
import dev.tagwire.testkit.Jvm;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A call that meets a full stack or a full heap changes nothing for later calls. */
@Tag("slow")
class ErrorsTest {
  enum Level {
    @EnumValue(0)
    LOW
  }

  record Note(
      @Field(1) String text,
      @Field(2) byte[] body,
      @Field(3) int[] numbers,
      @Field(4) Set<String> labels,
      @Field(5) Map<String, String> headers,
      @Field(6) OpenEnum<Level> level,
      UnknownFields unknown) {
    static Note of(String text, byte[] body) {
      return new Note(text, body, null, null, null, null, null);
    }
  }

  /** Runs in a fresh JVM, where none of the library's classes is initialized yet. */
  static final class Program {
    /** A text, two numbers, two labels, an entry, an unknown constant and an unknown field. */
    private static final byte[] RICH =
        HexFormat.of().parseHex("0a02c3a91a030180012201622201612a060a016b12017630077801");

    private static final List<Supplier<Object>> CALLS =
        List.of(
            () -> OpenEnum.of(Level.LOW),
            () -> notes().encode(Note.of("first", new byte[5000])).length,
            () -> notes().encode(Note.of("two", null)),
            () -> notes().deterministic().encode(notes().decode(RICH)),
            () ->
                notes()
                    .encode(new Note(null, null, null, null, Map.of("k\n", "\ud800"), null, null)),
            () -> notes().decode(new byte[] {0x0a, 1, -1}),
            () -> Json.print(Json.parse("{\"text\":\"a\",\"numbers\":[1e1]}", Note.class)),
            () -> TextFormat.print(TextFormat.parse("numbers: 0x10", Note.class)).strip());

    private static Object[] ballast;

    private static Codec<Note> notes() {
      return Serializer.codec(Note.class);
    }

    private static Object resultOf(Supplier<Object> call) {
      try {
        return call.get();
      } catch (EncodeException | DecodeException e) {
        // A call that overflows the stack by itself reports that in these exceptions.
        if (e.getCause() instanceof StackOverflowError overflow) {
          throw overflow;
        }
        return e;
      }
    }

    /** Tries the call at each depth from the stack's end upwards, until it gets through. */
    @SuppressWarnings("InfiniteRecursion") // It is meant to overflow the stack.
    private static void atEachDepth(Supplier<Object> call) {
      try {
        atEachDepth(call);
      } catch (StackOverflowError overflow) {
        resultOf(call);
      }
    }

    /** Tries the call with more and more free memory, until it gets through. */
    private static void withAFullHeap(Supplier<Object> call) {
      for (int size = 1 << 15; size > 0; size /= 8) {
        try {
          while (true) {
            ballast = new Object[] {ballast, new byte[size]};
          }
        } catch (OutOfMemoryError full) {
          // Smaller arrays fill what is left.
        }
      }
      for (int freed = 1; ballast != null; freed *= 2) {
        try {
          resultOf(call);
          ballast = null;
        } catch (OutOfMemoryError full) {
          for (int i = 0; i < freed && ballast != null; i++) {
            ballast = (Object[]) ballast[0];
          }
        }
      }
    }

    private static void run(String trouble) {
      // Loading this program's own classes is not what is tested.
      resultOf(
          () ->
              List.of(Level.LOW, Note.of("", null), EncodeException.class, DecodeException.class));
      if (!trouble.equals("stack at first use")) {
        notes().deterministic();
      }
      for (Supplier<Object> call : CALLS) {
        if (trouble.equals("heap")) {
          withAFullHeap(call);
        } else {
          atEachDepth(call);
        }
      }
      for (Supplier<Object> call : CALLS) {
        Object result = resultOf(call);
        System.out.println(
            result instanceof byte[] bytes ? HexFormat.of().formatHex(bytes) : result);
      }
      List<Integer> lengths = new ArrayList<>();
      for (int i = 0; i < 20; i++) {
        atEachDepth(CALLS.get(1));
        lengths.add(notes().encode(Note.of("two", null)).length);
      }
      System.out.println(Set.copyOf(lengths));
    }

    public static void main(String[] args) {
      new Thread(null, () -> run(args[0]), "worker", 320 << 10).start();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"stack", "stack at first use", "heap"})
  void laterCallsAreNotAffected(String trouble) throws Exception {
    List<String> options = List.of("-Xmx16m", "-XX:+UseSerialGC");
    assertThat(Fork.run(Jvm.arguments(options, Program.class, trouble)).lines())
        .satisfiesExactly(
            line -> assertThat(line).isEqualTo("LOW"),
            line -> assertThat(line).isEqualTo("5010"),
            line -> assertThat(line).isEqualTo("0a0374776f"),
            line ->
                assertThat(line)
                    .isEqualTo("0a02c3a91a030180012201612201622a060a016b12017630077801"),
            line ->
                assertThat(line)
                    .contains("EncodeException: Note.headers[k?]: the string has a lone"),
            line ->
                assertThat(line).contains("DecodeException: Note.text: the string is not valid"),
            line -> assertThat(line).isEqualTo("{\"text\":\"a\",\"numbers\":[10]}"),
            line -> assertThat(line).isEqualTo("numbers: 16"),
            line -> assertThat(line).isEqualTo("[5]"));
  }
}
