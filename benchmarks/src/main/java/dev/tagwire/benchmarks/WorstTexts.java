package dev.tagwire.benchmarks;

import dev.tagwire.benchmarks.WorstCases.Shape;
import dev.tagwire.benchmarks.WorstTypes.Keyed;
import dev.tagwire.benchmarks.WorstTypes.Node;
import dev.tagwire.benchmarks.WorstTypes.Values;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.IntFunction;

/** The worst JSON and text that we know. */
final class WorstTexts {
  private static final String TYPE = "\"@type\":\"x/worst.Node\"";

  private WorstTexts() {}

  static void addTo(Map<String, Shape> shapes) {
    add(
        shapes,
        "JSON, equal hash codes",
        Keyed.class,
        size -> json("points", size, i -> "{\"x\":%s,\"y\":%s}".formatted(i, -31 * i)));
    add(
        shapes,
        "JSON, colliding names",
        Keyed.class,
        size -> "{\"named\":{" + list(size, i -> '"' + collidingName(i) + "\":{}") + "}}");
    add(shapes, "JSON, empty wide objects", Values.class, size -> json("wide", size, i -> "{}"));
    add(
        shapes,
        "JSON, long integers",
        Values.class,
        size -> json("numbers", size, i -> "1." + "0".repeat(9990)));
    add(shapes, "JSON, exponents", Values.class, size -> json("numbers", size, i -> "1e18"));
    add(
        shapes,
        "JSON, long reals",
        Values.class,
        size -> json("reals", size, i -> "2.47032822920623272" + "0".repeat(700) + "1e-324"));
    add(
        shapes,
        "JSON, a Struct",
        Values.class,
        size -> "{\"struct\":" + json("all", size, i -> "0") + "}");
    add(
        shapes,
        "JSON, a bad last date",
        Values.class,
        size -> json("days", size, i -> "\"2024-02-29\"").replace("]", ",\"soon\"]"));
    add(shapes, "JSON, many Any", Node.class, size -> json("anys", size, i -> "{}"));
    add(
        shapes,
        "JSON, deep Any",
        Node.class,
        size ->
            "{\"any\":".repeat(49)
                + json("children", size, i -> "{}").replaceFirst("}$", "")
                + ("," + TYPE + "}").repeat(49)
                + "}");
    add(shapes, "text, booleans", Values.class, size -> "flags: [" + list(size, i -> "f") + "]");
    add(shapes, "text, numbers", Values.class, size -> "numbers: [" + list(size, i -> "1") + "]");
    add(
        shapes,
        "text, long reals",
        Values.class,
        size ->
            "reals: [" + list(size, i -> "2.47032822920623272" + "0".repeat(700) + "1e-324") + "]");
    add(
        shapes,
        "text, deep messages",
        Node.class,
        size -> "next {".repeat(99) + "children: [" + list(size, i -> "{}") + "]" + "}".repeat(99));
    add(
        shapes,
        "text, deep Any",
        Node.class,
        size ->
            "any { [x/worst.Node] {".repeat(49)
                + "children: ["
                + list(size, i -> "{}")
                + "]"
                + "}}".repeat(49));
  }

  private static void add(
      Map<String, Shape> shapes, String name, Class<?> type, IntFunction<String> input) {
    shapes.put(
        name, (size, folder) -> new WorstCalls(folder).ofText(type, input.apply(size)).calls);
  }

  /** "Aa" and "BB" have the same hash code, and so have all strings that are made of them. */
  static String collidingName(int index) {
    return Integer.toBinaryString(1 << 16 | index).replace("0", "Aa").replace("1", "BB");
  }

  private static String json(String field, int size, IntFunction<String> element) {
    return "{\"" + field + "\":[" + list(size, element) + "]}";
  }

  private static String list(int size, IntFunction<String> element) {
    StringJoiner all = new StringJoiner(",");
    for (int i = 0; all.length() < size; i++) {
      all.add(element.apply(i));
    }
    return all.toString();
  }
}
