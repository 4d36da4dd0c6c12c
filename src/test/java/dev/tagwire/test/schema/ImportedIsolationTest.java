package dev.tagwire.test.schema;

import static dev.tagwire.test.support.Check.codecOf;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.Message;
import com.google.protobuf.TextFormat;
import dev.tagwire.Codecs;
import dev.tagwire.Serializer;
import dev.tagwire.schema.wellknown.FieldMask;
import dev.tagwire.schema.wellknown.ListValue;
import dev.tagwire.schema.wellknown.Struct;
import dev.tagwire.schema.wellknown.Value;
import dev.tagwire.test.support.Checkout;
import dev.tagwire.test.support.PeerSchema;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Neither reading an imported message nor editing a copy of it changes it. */
class ImportedIsolationTest {
  private static final String SMALL = "list: 'a' map { key: 'k' value: 'b' } one: 'c' tags: 'd'";
  private static final String LARGE =
      """
      %s optional: 'e' wrapped { value: 'f' } wrapped_map { key: 1 value { value: 'g' } }
      holder { small { %1$s } } smalls { %1$s } by_name { key: 'k' value { %1$s } }
      any { type_url: 'x/y' value: 'h' } mask { paths: 'p' } raw: 'i' chosen { %1$s }
      struct { fields { key: 'k' value { list_value { values { struct_value {
        fields { key: 'deep' value { bool_value: true } } } } } } } }
      """
          .formatted(SMALL);
  private static final int BUFFERS_IN_LARGE = 20;

  @TempDir static Path folder;
  private static Imported imported;

  /** {@code Wide} is {@code Large} with too many fields for a record. */
  @BeforeAll
  static void importTheSchema() throws Exception {
    String proto = Checkout.schema("buffers.proto");
    String more =
        IntStream.range(100, 350)
            .mapToObj(i -> "int32 f" + i + " = " + i + ";")
            .collect(Collectors.joining("\n"));
    String wide =
        proto
            .substring(proto.indexOf("message Large"))
            .replace("Large", "Wide")
            .replace("// MORE", more);
    imported = Imported.of(folder, Map.of("in.proto", proto + wide));
    assertThat(imported.load("buffers.Wide").isRecord()).isFalse();
  }

  private static byte[] peersBytes(String name) throws Exception {
    Message.Builder builder =
        new PeerSchema(imported.set()).prototype("buffers." + name).newBuilderForType();
    TextFormat.merge(LARGE, builder);
    return builder.build().toByteArray();
  }

  private static Object decoded(String name) throws Exception {
    return codecOf(Codecs.standard(), imported.load("buffers." + name)).decode(peersBytes(name));
  }

  private static Object call(Object target, String method) throws Exception {
    return target.getClass().getMethod(method).invoke(target);
  }

  /** Visits all that a program can reach through accessors, the innermost first. */
  private static void walk(Object value, Consumer<Object> visitor) throws Exception {
    List<Object> inside = new ArrayList<>();
    if (value instanceof Map<?, ?> map) {
      inside.addAll(map.values());
    } else if (value instanceof Collection<?> items) {
      inside.addAll(items);
    } else if (value instanceof Optional<?> optional) {
      optional.ifPresent(inside::add);
    } else if (value != null && value.getClass().getName().matches("buffers\\..*|.*wellknown.*")) {
      for (java.lang.reflect.Field field : value.getClass().getDeclaredFields()) {
        if (!Modifier.isStatic(field.getModifiers())) {
          Method accessor = value.getClass().getMethod(field.getName());
          inside.add(accessor.invoke(value));
        }
      }
    }
    for (Object part : inside) {
      walk(part, visitor);
    }
    visitor.accept(value);
  }

  @Test
  void theSchemaSurvives() throws Exception {
    imported.checkAgainstPeer();
  }

  @ParameterizedTest
  @ValueSource(strings = {"Large", "Wide"})
  void readingEveryBufferLeavesTheMessageWhole(String name) throws Exception {
    Object message = decoded(name);
    List<Byte> read = new ArrayList<>();
    walk(
        message,
        value -> {
          if (value instanceof ByteBuffer bytes) {
            read.add(bytes.get());
          }
        });
    assertThat(read).hasSize(BUFFERS_IN_LARGE);
    assertThat(Serializer.encode(message)).isEqualTo(peersBytes(name));
  }

  @ParameterizedTest
  @ValueSource(strings = {"Large", "Wide"})
  void wreckingACopyLeavesTheOriginalWhole(String name) throws Exception {
    Object original = decoded(name);
    Object copy = call(call(original, "toBuilder"), "build");
    assertThat(copy).isEqualTo(original).isEqualTo(call(original, "deepCopy"));
    walk(
        copy,
        value -> {
          if (value instanceof ByteBuffer bytes) {
            bytes.put((byte) 0);
          } else if (value instanceof Collection<?> items) {
            items.clear();
          } else if (value instanceof Map<?, ?> map) {
            map.clear();
          }
        });
    assertThat(copy).isNotEqualTo(original);
    assertThat(Serializer.encode(original)).isEqualTo(peersBytes(name));
  }

  @ParameterizedTest
  @ValueSource(strings = {"Large", "Wide"})
  void aBuilderKeepsNothingOfItsCallersAndSharesNothingWithItsResults(String name)
      throws Exception {
    String use =
        """
        java.nio.ByteBuffer mine = java.nio.ByteBuffer.allocate(3);
        List<String> tags = new ArrayList<>(List.of("a"));
        var builder = buffers.TYPE.builder().one(mine).optional(mine).list(List.of(mine))
            .map(Map.of("k", mine)).tags(tags);
        mine.get(new byte[3]);
        tags.clear();
        var built = builder.build();
        builder.build().tags().add("b");
        builder.build().list().remove(0).get();
        builder.build().map().remove("k").get();
        return List.of(built.one().remaining(), built.optional().get().remaining(),
            built.list().get(0).remaining(), built.map().get("k").remaining(), built.tags());
        """;
    assertThat(imported.run(use.replace("TYPE", name)))
        .isEqualTo(List.of(3, 3, 3, 3, List.of("a")));
  }

  @Test
  void aRecordsOwnContainersCanBeEditedApartFromItsCopies() throws Exception {
    String use =
        """
        java.nio.ByteBuffer mine = java.nio.ByteBuffer.allocate(3);
        var small = new buffers.Small(null, null, mine, List.of("a")).deepCopy();
        small.list().addAll(List.of(mine, mine));
        small.list().set(1, mine);
        small.map().put("k", mine);
        small.map().put("gone", mine);
        small.map().keySet().removeIf("gone"::equals);
        small.map().replaceAll((key, bytes) -> bytes.limit(2));
        small.tags().add("b");
        mine.get(new byte[3]);
        small.map().get("k").get();
        small.map().forEach((key, bytes) -> bytes.get());
        small.list().forEach(bytes -> bytes.get());

        var copy = small.deepCopy();
        copy.list().remove(0);
        copy.map().remove("k");
        copy.tags().clear();
        var read = Serializer.decode(Serializer.encode(small), buffers.Small.class);
        return List.of(read.list().stream().map(bytes -> bytes.remaining()).toList(),
            read.map().keySet(), read.map().get("k").remaining(), read.one().remaining(), read.tags());
        """;
    assertThat(imported.run(use)).hasToString("[[3, 3], [k], 2, 3, [a, b]]");
  }

  /** Every decode calls the constructor, so a copy there would slow it. */
  @Test
  void aConstructorCopiesNothing() throws Exception {
    String use =
        """
        List<String> tags = new ArrayList<>();
        return new buffers.Small(null, null, null, tags).tags() == tags;
        """;
    assertThat(imported.run(use)).isEqualTo(true);
    List<String> paths = new ArrayList<>();
    List<Value> values = new ArrayList<>();
    Map<String, Value> fields = new HashMap<>();
    assertThat(new FieldMask(paths).paths()).isSameAs(paths);
    assertThat(new ListValue(values).values()).isSameAs(values);
    assertThat(new Struct(fields).fields()).isSameAs(fields);
  }

  @Test
  void viewsDoNotPileUpWhenOneRecordIsMadeFromAnother() throws Exception {
    String use =
        """
        java.nio.ByteBuffer bytes = java.nio.ByteBuffer.allocate(3);
        var small = new buffers.Small(List.of(bytes), Map.of("k", bytes), null, null);
        for (int i = 0; i < 100_000; i++) {
          small = new buffers.Small(small.list(), small.map(), null, null);
        }
        return List.of(small.list().get(0).remaining(), small.map().get("k").remaining());
        """;
    assertThat(imported.run(use)).isEqualTo(List.of(3, 3));
  }
}
