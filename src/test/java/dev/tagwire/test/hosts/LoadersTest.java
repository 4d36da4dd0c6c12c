package dev.tagwire.test.hosts;

import static dev.tagwire.test.support.Bytes.join;
import static dev.tagwire.test.support.Bytes.varint;
import static dev.tagwire.test.support.DroppedLoaders.assertCollected;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonFactory;
import dev.tagwire.Serializer;
import dev.tagwire.annotations.Field;
import dev.tagwire.json.Json;
import dev.tagwire.schema.Schema;
import dev.tagwire.test.support.Checkout;
import dev.tagwire.test.support.Cli;
import dev.tagwire.test.support.Fork;
import dev.tagwire.testkit.Javac;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.lang.ref.Reference;
import java.lang.ref.WeakReference;
import java.lang.reflect.Method;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.commons.io.input.BOMInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LoadersTest {
  private static final String APP =
      """
      package app;
      import dev.tagwire.*;
      import dev.tagwire.annotations.*;
      import java.util.*;
      public class App implements java.util.function.Supplier<byte[]> {
        enum Kind { @EnumValue(1) ONE }
        static class Base { @Field(2) private OpenEnum<Kind> kind = OpenEnum.of(Kind.ONE); }
        static class Item extends Base { @Field(%s) private int id = 5; }
        public byte[] get() {
          Serializer.codec(new TypeRef<Map<Kind, List<Item>>>() {}).decode(new byte[0]);
          Serializer.encode(java.time.Instant.EPOCH);
          return Serializer.encode(Serializer.decode(Serializer.encode(new Item()), Item.class));
        }
      }
      """;

  @TempDir Path folder;

  private URL[] app(int tag, List<Path> beside) throws IOException {
    return urls(
        beside, Javac.compile(folder.resolve("v" + tag), Map.of("app.App", APP.formatted(tag))));
  }

  private static URL[] urls(List<Path> entries, Path... more) throws IOException {
    List<URL> urls = new ArrayList<>();
    for (Path entry : Stream.concat(entries.stream(), Stream.of(more)).toList()) {
      urls.add(entry.toUri().toURL());
    }
    return urls.toArray(URL[]::new);
  }

  private static Object run(ClassLoader loader) throws ReflectiveOperationException {
    return ((Supplier<?>) loader.loadClass("app.App").getConstructor().newInstance()).get();
  }

  @Test
  void twoClassesOfOneNameHaveTheirOwnCodecs() throws Exception {
    for (int tag : new int[] {3, 4}) {
      assertThat(run(new URLClassLoader(app(tag, List.of()), getClass().getClassLoader())))
          .isEqualTo(join(varint(2, 1), varint(tag, 5)));
    }
  }

  @Test
  void aLoaderThatHeldUserClassesIsCollected() throws Exception {
    assertCollected(useAndDrop(app(3, List.of()), getClass().getClassLoader()));
  }

  @Test
  void aLoaderThatHeldTheLibraryIsCollected() throws Exception {
    assertCollected(useAndDrop(app(3, Checkout.library()), ClassLoader.getPlatformClassLoader()));
  }

  @Test
  void aLoaderThatHeldJsonAndJacksonIsCollected() throws Exception {
    assertCollected(useJsonAndDrop());
  }

  private static Reference<?> useJsonAndDrop() throws Exception {
    Path[] more =
        Stream.of(Json.class, Schema.class, JsonFactory.class, BOMInputStream.class)
            .map(Checkout::locationOf)
            .toArray(Path[]::new);
    try (URLClassLoader loader =
        new URLClassLoader(urls(Checkout.library(), more), ClassLoader.getPlatformClassLoader())) {
      Class<?> json = loader.loadClass(Json.class.getName());
      Object format = json.getMethod("of", Class.class).invoke(null, Double.class);
      assertThat(json.getMethod("encode", Object.class).invoke(format, 0.1))
          .isEqualTo("{\"value\":0.1}");
      assertThat(
              json.getMethod("decode", InputStream.class)
                  .invoke(format, new ByteArrayInputStream("{\"value\":0.1}".getBytes(UTF_8))))
          .isEqualTo(0.1);
      return new WeakReference<>(loader);
    }
  }

  /** Prints the megabytes that stay in use after eight threads have each handled ten. */
  static final class IdleThreads {
    public static void main(String[] args) throws Exception {
      ExecutorService pool = Executors.newFixedThreadPool(8);
      Json<String> json = Json.of(String.class);
      long before = Fork.liveBytes();
      for (int i = 0; i < 8; i++) {
        pool.submit(() -> json.decode(json.encode("x".repeat(10 << 20))).length()).get();
      }
      System.out.println((Fork.liveBytes() - before) >> 20);
      pool.shutdown();
    }
  }

  @Test
  void largeJsonLeavesNoLargeBuffersBehind() throws Exception {
    // The shared pool of the encoder keeps a mebibyte for each thread that has used it.
    assertThat(Integer.parseInt(Fork.run(IdleThreads.class))).isLessThan(16);
  }

  @Test
  void aLibraryInAChildLoaderCarriesItsParentsClassesAndIsCollected() throws Exception {
    String dto = "package app; public record Dto(@" + Field.class.getName() + "(1) int id) {}";
    URL[] shared =
        urls(
            List.of(Checkout.locationOf(Field.class)),
            Javac.compile(folder, Map.of("app.Dto", dto)));
    try (URLClassLoader parent = new URLClassLoader(shared, ClassLoader.getPlatformClassLoader())) {
      assertCollected(encodeAndDrop(parent.loadClass("app.Dto")));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Serializer.codec(new TypeRef<shared.Page<Item>>() {}).decode(new byte[0]);",
        "OWN.codec(new TypeRef<shared.Page<BitSet>>() {}).decode(new byte[0]);"
      })
  void aLoaderThatSeesASiblingIsCollected(String use) throws Exception {
    String page =
        "package shared; public record Page<T>(@%s(1) T item) {}".formatted(Field.class.getName());
    String app =
        """
        package app;
        import dev.tagwire.*;
        import dev.tagwire.annotations.*;
        import java.util.*;
        public class App implements java.util.function.Supplier<Object> {
          record Item(@Field(1) int id) {}
          static final Codecs OWN = Codecs.builder().adapter(new Adapter<BitSet, byte[]>() {
            public byte[] toWire(BitSet bits) { return bits.toByteArray(); }
            public BitSet fromWire(byte[] bytes) { return BitSet.valueOf(bytes); }
          }).build();
          public Object get() { return %s }
        }
        """;
    URL[] path =
        urls(
            List.of(
                Javac.compile(folder, Map.of("shared.Page", page, "app.App", app.formatted(use)))));
    try (URLClassLoader sibling = new URLClassLoader(path, getClass().getClassLoader())) {
      assertCollected(useBeside(sibling, path));
    }
  }

  private static Reference<?> useBeside(ClassLoader sibling, URL[] path) throws Exception {
    try (URLClassLoader loader =
        new URLClassLoader(path, sibling.getParent()) {
          @Override
          protected Class<?> findClass(String name) throws ClassNotFoundException {
            return name.startsWith("shared.") ? sibling.loadClass(name) : super.findClass(name);
          }
        }) {
      assertThat(run(loader)).hasToString("Page[item=null]");
      return new WeakReference<>(loader);
    }
  }

  private static Reference<?> encodeAndDrop(Class<?> dto) throws Exception {
    try (URLClassLoader loader =
        new URLClassLoader(urls(Checkout.library()), dto.getClassLoader())) {
      Method encode =
          loader.loadClass(Serializer.class.getName()).getMethod("encode", Object.class);
      assertThat(encode.invoke(null, dto.getConstructor(int.class).newInstance(5)))
          .isEqualTo(varint(1, 5));
      return new WeakReference<>(loader);
    }
  }

  private static Reference<?> useAndDrop(URL[] path, ClassLoader parent) throws Exception {
    try (URLClassLoader loader = new URLClassLoader(path, parent)) {
      assertThat(run(loader)).isEqualTo(join(varint(2, 1), varint(3, 5)));
      return new WeakReference<>(loader);
    }
  }

  @Test
  void aLoaderWithThePrebuiltCodecOfAJdkTypeIsCollected() throws Exception {
    String app =
        """
    package app;
    import dev.tagwire.*;
    import java.util.*;
    public class App implements java.util.function.Supplier<Object> {
      public Object get() { return Serializer.codec(new TypeRef<NavigableSet<Short>>() {}).decode(new byte[0]); }
    }
    """;
    Path classes = Javac.compile(folder, Map.of("app.App", app));
    Cli.run("generate", classes).succeeds();

    assertCollected(runAndDrop(urls(List.of(classes))));
  }

  private static Reference<?> runAndDrop(URL[] path) throws Exception {
    try (URLClassLoader loader = new URLClassLoader(path, LoadersTest.class.getClassLoader())) {
      assertThat(run(loader)).hasToString("[]");
      return new WeakReference<>(loader);
    }
  }
}
