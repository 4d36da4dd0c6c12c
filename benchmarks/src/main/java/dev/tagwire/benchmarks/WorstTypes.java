package dev.tagwire.benchmarks;

import dev.tagwire.UnknownFields;
import dev.tagwire.annotations.Field;
import dev.tagwire.annotations.ProtoName;
import dev.tagwire.annotations.ProtoType;
import dev.tagwire.schema.wellknown.Any;
import dev.tagwire.schema.wellknown.Struct;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.Period;
import java.util.Hashtable;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.concurrent.CopyOnWriteArraySet;

/** The classes that the worst inputs are decoded as. */
final class WorstTypes {
  private WorstTypes() {}

  record Point(@Field(1) int x, @Field(2) int y) {}

  record Points(@Field(1) Set<Point> points) {}

  record Numbers(@Field(1) List<Integer> all) {}

  @SuppressWarnings({"JdkObsolete", "NonApiType"}) // Users declare such fields.
  record Keyed(
      @Field(1) Set<Point> points,
      @Field(2) List<Points> manySets,
      @Field(3) Set<Points> setsOfSets,
      @Field(4) Set<Numbers> longKeys,
      @Field(5) SortedSet<BigDecimal> prices,
      @Field(6) Hashtable<Long, Boolean> table,
      @Field(7) CopyOnWriteArraySet<Integer> copied,
      @Field(8) Set<Period> periods,
      @Field(9) Map<String, Numbers> named) {}

  record Wide(
      @Field(1) Set<String> a,
      @Field(2) Set<String> b,
      @Field(3) Set<String> c,
      @Field(4) Set<String> d,
      @Field(5) Set<String> e,
      @Field(6) Set<String> f,
      @Field(7) Set<String> g,
      @Field(8) Set<String> h) {}

  @ProtoName("worst.Node")
  record Node(
      @Field(1) List<Node> children,
      @Field(2) Node next,
      @Field(tag = 3, type = ProtoType.GROUP) Node group,
      @Field(4) Any any,
      @Field(5) List<Any> anys,
      UnknownFields unknown) {}

  record Values(
      @Field(1) List<Wide> wide,
      @Field(2) List<Long> numbers,
      @Field(3) List<Double> reals,
      @Field(4) List<BigDecimal> decimals,
      @Field(5) List<Boolean> flags,
      @Field(6) Struct struct,
      @Field(7) List<LocalDate> days) {}
}
