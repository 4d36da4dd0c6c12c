package dev.tagwire.benchmarks;

import dev.tagwire.Serializer;
import dev.tagwire.annotations.Field;
import dev.tagwire.spring.TagwireRedisSerializer;
import java.io.IOException;
import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.springframework.data.redis.serializer.GenericJacksonJsonRedisSerializer;
import org.springframework.data.redis.serializer.RedisSerializer;

/** Compares the serializers of a Redis cache on the orders of the workload {@code order}. */
final class CacheComparison {
  private static final int PASSES = 10;

  /** The same as the workload's message, in a form that all three serializers take. */
  @SuppressWarnings("serial") // The list is an ArrayList.
  record Order(
      @Field(1) String id,
      @Field(2) String customer,
      @Field(3) String email,
      @Field(4) Address address,
      @Field(5) List<Line> lines,
      @Field(6) int status,
      @Field(7) long placed)
      implements Serializable {}

  /** An order's address. */
  record Address(
      @Field(1) String street,
      @Field(2) String city,
      @Field(3) String postcode,
      @Field(4) String country)
      implements Serializable {}

  /** An order's line. */
  record Line(
      @Field(1) String sku, @Field(2) String title, @Field(3) int quantity, @Field(4) long cents)
      implements Serializable {}

  /** Takes each result, so that the JIT must produce it. */
  static @Nullable Object sink;

  private CacheComparison() {}

  static Table measure() throws IOException {
    List<Order> orders =
        Workload.named("order").messages().stream()
            .map(bytes -> Serializer.decode(bytes, Order.class))
            .toList();
    Map<String, RedisSerializer<Object>> serializers = new LinkedHashMap<>();
    serializers.put("Tagwire", new TagwireRedisSerializer(Order.class));
    serializers.put(
        "Jackson", GenericJacksonJsonRedisSerializer.builder().enableUnsafeDefaultTyping().build());
    serializers.put("JDK", RedisSerializer.java());
    Turns turns = new Turns();
    Map<String, Double> sizes = new LinkedHashMap<>();
    serializers.forEach(
        (name, serializer) -> {
          List<byte[]> entries = orders.stream().map(serializer::serialize).toList();
          if (!entries.stream().map(serializer::deserialize).toList().equals(orders)) {
            throw new IllegalStateException(name + " does not give back what went in");
          }
          sizes.put(name, entries.stream().mapToInt(entry -> entry.length).average().orElseThrow());
          turns.add(
              name + " write", () -> time(orders, order -> sink = serializer.serialize(order)));
          turns.add(
              name + " read", () -> time(entries, entry -> sink = serializer.deserialize(entry)));
        });
    turns.run();
    Table table =
        new Table("One entry of a cache", List.of("serializer", "bytes", "write, ns", "read, ns"));
    int count = PASSES * orders.size();
    sizes.forEach(
        (name, size) ->
            table.add(
                List.of(
                    name,
                    Table.whole(size),
                    Table.whole(turns.nanos(name + " write") / count),
                    Table.whole(turns.nanos(name + " read") / count))));
    return table;
  }

  private static <T> long time(List<T> inputs, Consumer<T> step) {
    long start = System.nanoTime();
    for (int pass = 0; pass < PASSES; pass++) {
      inputs.forEach(step);
    }
    return System.nanoTime() - start;
  }
}
