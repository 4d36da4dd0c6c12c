package dev.tagwire.test.mapping;

import static dev.tagwire.test.support.Check.copy;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tagwire.Codec;
import dev.tagwire.Codecs;
import dev.tagwire.annotations.Adapter;
import dev.tagwire.annotations.Field;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.Hashtable;
import java.util.LinkedList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.Vector;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A thread-safe container that changes during an encode is written in a state that it had. */
@SuppressWarnings("JdkObsolete") // Users have these classes.
class SharedContainersTest {
  record Box(@Field(1) List<String> list, @Field(2) Collection<String> collection) {}

  record Counters(@Field(1) Map<Integer, Integer> values) {}

  /** Does what another thread could do between two elements. */
  record Meddler(Runnable change) implements Adapter<String, String> {
    @Override
    public String toWire(String item) {
      change.run();
      return item;
    }

    @Override
    public String fromWire(String item) {
      return item;
    }
  }

  static Stream<List<String>> lists() {
    return Stream.of(
        new CopyOnWriteArrayList<>(),
        new Vector<>(),
        Collections.synchronizedList(new ArrayList<>()),
        Collections.synchronizedList(new LinkedList<>()));
  }

  @ParameterizedTest
  @MethodSource("lists")
  void aListAndItsViewsAreWrittenAsTheyWereAtTheStart(List<String> shared) {
    List<String> start = List.of("a", "b", "c", "d");
    Codec<Box> codec =
        Codecs.builder().adapter(new Meddler(() -> shared.remove(0))).build().codec(Box.class);
    for (List<String> view :
        List.of(
            shared,
            Collections.unmodifiableList(shared),
            Collections.checkedList(shared, String.class))) {
      shared.addAll(start);
      assertThat(codec.decode(codec.encode(new Box(view, null))).list()).isEqualTo(start);
      shared.addAll(start);
      assertThat(codec.decode(codec.encode(new Box(null, view))).collection()).isEqualTo(start);
    }
  }

  static Stream<Map<Integer, Integer>> maps() {
    return Stream.of(
        new Hashtable<>(),
        Collections.synchronizedMap(new HashMap<>()),
        Collections.synchronizedSortedMap(new TreeMap<>()));
  }

  /**
   * In each state the map has ten entries of one value, since the thread changes it under its lock.
   */
  @ParameterizedTest
  @MethodSource("maps")
  void aSynchronizedMapIsWrittenInOneState(Map<Integer, Integer> shared)
      throws InterruptedException {
    AtomicBoolean done = new AtomicBoolean();
    fill(shared, 0);
    Thread other =
        new Thread(
            () -> {
              for (int round = 1; !done.get(); round++) {
                fill(shared, round);
              }
            });
    other.start();
    try {
      for (int i = 0; i < 5000; i++) {
        Map<Integer, Integer> written =
            copy(new Counters(i % 2 == 0 ? shared : Collections.unmodifiableMap(shared))).values();
        assertThat(written).hasSize(10);
        assertThat(Set.copyOf(written.values())).hasSize(1);
      }
    } finally {
      done.set(true);
      other.join();
    }
  }

  private static void fill(Map<Integer, Integer> shared, int round) {
    synchronized (shared) {
      shared.clear();
      for (int key = 0; key < 10; key++) {
        shared.put(key, round);
      }
    }
  }
}
