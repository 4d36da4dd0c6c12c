package dev.tagwire.test.mapping;

import dev.tagwire.test.support.Checkout;
import dev.tagwire.testkit.Javac;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The classes for all rows of {@code matrix/types.txt}, compiled once for all tests. */
final class Matrix {
  private static final String JAVA =
      """
      package matrix;
      import static dev.tagwire.annotations.ProtoType.*;
      import dev.tagwire.*;
      import dev.tagwire.annotations.*;
      import java.math.*;
      import java.net.URI;
      import java.nio.ByteBuffer;
      import java.time.*;
      import java.util.*;
      import java.util.concurrent.*;
      public class Matrix {
        enum Color { @EnumValue(9) BLUE, @EnumValue(0) RED }
        record Point(@Field(1) int x, @Field(2) String label) {}
        record Box<T>(@Field(1) T item) {}
        sealed interface Shape {}
        @Subtype(1) record Circle(@Field(1) int radius) implements Shape {}
        @Subtype(2) record Square(@Field(1) int side) implements Shape {}
        @SuppressWarnings("serial") static class Labels extends LinkedHashMap<Integer, String> {
          Labels() {}
          Labels(Map<Integer, String> entries) { super(entries); }
        }
        @SuppressWarnings("serial") static class Scores<T> extends ArrayList<T> {}
        static class Bean {
          private final int number;
          private String text;
          @Creator Bean(@Field(1) int number) { this(number, null); }
          Bean(int number, String text) { this.number = number; this.text = text; }
          @Field(1) int getX() { return number; }
          @Field(2) private String getLabel() { return text; }
          void setLabel(String label) { text = label; }
        }
        interface Spot {
          @Field(1) int x();
          @Field(2) String label();
          static SpotBuilder builder() { return new SpotBuilder(0, null); }
        }
        record FixedSpot(int x, String label) implements Spot {}
        record SpotBuilder(int x, String label) {
          SpotBuilder x(int next) { return new SpotBuilder(next, label); }
          SpotBuilder label(String next) { return new SpotBuilder(x, Objects.requireNonNull(next)); }
          Spot build() { return new FixedSpot(x, label); }
        }
        static java.net.InetAddress address(int a, int b, int c, int d) {
          try {
            return java.net.InetAddress.getByAddress(new byte[] {(byte) a, (byte) b, (byte) c, (byte) d});
          } catch (java.net.UnknownHostException e) {
            throw new IllegalArgumentException(e);
          }
        }
        static class Money { final int cents; Money(int cents) { this.cents = cents; } }
        static class MoneyAsText implements Adapter<Money, String> {
          public String toWire(Money money) { return "" + money.cents; }
          public Money fromWire(String text) { return new Money(Integer.parseInt(text)); }
        }
        static class MoneyAsCents implements Adapter<Money, Long> {
          public Long toWire(Money money) { return (long) money.cents; }
          public Money fromWire(Long cents) { return new Money(cents.intValue()); }
        }
        static class MoneyAsPoint implements Adapter<Money, Point> {
          public Point toWire(Money money) { return new Point(money.cents, null); }
          public Money fromWire(Point point) { return new Money(point.x()); }
        }
        static class MoneyAsList implements Adapter<Money, List<Integer>> {
          public List<Integer> toWire(Money money) { return List.of(money.cents); }
          public Money fromWire(List<Integer> list) { return new Money(list.get(0)); }
        }
        static <C extends Collection<Integer>> C fill(C items, Integer... values) {
          Collections.addAll(items, values);
          return items;
        }
      """;

  static final Path CLASSES = compile();
  private static final ClassLoader LOADER = load();

  private Matrix() {}

  static List<MatrixRow> rows() throws IOException {
    List<String> lines = Checkout.resourceLines("matrix/types.txt");
    return IntStream.range(0, lines.size())
        .mapToObj(i -> MatrixRow.parse(i, lines.get(i)))
        .toList();
  }

  private static Path compile() {
    try {
      String java =
          rows().stream().map(MatrixRow::javaSource).collect(Collectors.joining("", JAVA, "}"));
      return Javac.compile(Checkout.newFolder("matrix"), Map.of("matrix.Matrix", java));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static ClassLoader load() {
    try {
      return new URLClassLoader(new URL[] {CLASSES.toUri().toURL()}, Matrix.class.getClassLoader());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A filled record, a filled class, the bare value, its type, and that as a reference. */
  static List<?> samples(MatrixRow row) throws ReflectiveOperationException {
    Object supplier =
        LOADER.loadClass("matrix.Matrix$" + row.name()).getConstructor().newInstance();
    return (List<?>) ((Supplier<?>) supplier).get();
  }
}
