package dev.tagwire.test.schema;

import dev.tagwire.test.support.AllTypes;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A seeded schema, and a version of it after a random edit. Both have a message Root. */
record SchemaPair(String older, String newer) {
  private static final List<String> TYPES =
      Stream.concat(
              AllTypes.SCALAR_TYPES.stream(),
              Stream.of("bool", "bytes", "Kind", "Kind", "Kind", "Inner", "Inner", "Inner"))
          .toList();
  private static final List<String> FORMS =
      List.of(
          "explicit",
          "implicit",
          "required",
          "default",
          "packed",
          "expanded",
          "map",
          "a",
          "a",
          "b");

  private static final String CLOSED = "option features.enum_type = CLOSED";

  /** A field, or with the form "reserved" what is left of one. */
  private record Slot(String name, int tag, String type, String form) {
    String text(boolean closed) {
      boolean numeric = type.matches("\\w*(32|64)|float|double");
      String plain = type + " " + name + " = " + tag;
      return switch (form) {
        case "reserved" -> "reserved " + tag + "; reserved " + name;
        case "implicit" ->
            plain
                + (type.equals("Inner") || (closed && type.equals("Kind"))
                    ? ""
                    : " [features.field_presence = IMPLICIT]");
        case "required" -> plain + " [features.field_presence = LEGACY_REQUIRED]";
        case "default" -> plain + (numeric ? " [default = 7]" : "");
        case "packed" -> "repeated " + plain;
        case "expanded" -> "repeated " + plain + " [features.repeated_field_encoding = EXPANDED]";
        case "map" -> "map<string, %s> %s = %s".formatted(type, name, tag);
        default -> plain;
      };
    }
  }

  static SchemaPair of(long seed) {
    Random random = new Random(seed * 0x9E3779B97F4A7C15L);
    List<List<Slot>> messages = List.of(new ArrayList<>(), new ArrayList<>());
    for (int tag = 1; tag <= 8; tag++) {
      messages.get(tag % 2).add(slot(random, tag, tag % 2 == 1));
    }
    // No edit touches these, so that every change to a type shows in the data of a Root.
    messages.get(0).add(new Slot("inner", 9, "Inner", "explicit"));
    messages.get(0).add(new Slot("kind", 11, "Kind", "explicit"));
    List<String> constants = new ArrayList<>(List.of("ZERO = 0", "ONE = 1", "TWO = 2"));
    if (random.nextBoolean()) {
      constants.add(CLOSED);
    }
    String older = text("old" + seed, messages, constants, "Inner");
    int which = random.nextInt(2);
    edit(random, messages.get(which), which == 1, constants);
    return new SchemaPair(
        older, text("new" + seed, messages, constants, random.nextBoolean() ? "Inner" : "Renamed"));
  }

  private static <T> T pick(Random random, List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  private static Slot slot(Random random, int tag, boolean inner) {
    return new Slot(
        "f" + tag,
        tag,
        pick(random, inner ? TYPES.subList(0, TYPES.size() - 3) : TYPES),
        pick(random, FORMS));
  }

  private static void edit(Random random, List<Slot> slots, boolean inner, List<String> constants) {
    int free = 20;
    int index = random.nextInt(4);
    Slot was = slots.get(index);
    Slot other = slot(random, free, inner);
    switch (random.nextInt(12)) {
      case 0 -> slots.add(other);
      case 2 -> slots.set(index, new Slot(was.name(), was.tag(), was.type(), "reserved"));
      case 3 -> slots.set(index, new Slot(other.name(), was.tag(), was.type(), was.form()));
      case 4 -> slots.set(index, new Slot(was.name(), free, was.type(), was.form()));
      case 1, 5, 7, 8 ->
          slots.set(index, new Slot(was.name(), was.tag(), other.type(), was.form()));
      case 6 ->
          constants.set(
              2,
              pick(
                  random,
                  List.of(
                      "TWO = 3",
                      "PAIR = 2",
                      "TWO = 2; MORE = 4",
                      "reserved 2",
                      "option allow_alias = true; PAIR = 2; TWO = 2")));
      default -> slots.set(index, new Slot(was.name(), was.tag(), was.type(), other.form()));
    }
  }

  private static String text(
      String packageName, List<List<Slot>> messages, List<String> constants, String inner) {
    return "edition = '2023'; package %s;\nmessage Root {\n%s}\nmessage Inner {\n%s}\nenum Kind { %s; }"
        .formatted(
            packageName,
            body(messages.get(0), constants.contains(CLOSED)),
            body(messages.get(1), constants.contains(CLOSED)),
            String.join("; ", constants))
        .replace("Inner", inner);
  }

  private static String body(List<Slot> slots, boolean closed) {
    StringBuilder body = new StringBuilder();
    Map<String, String> byOneof =
        slots.stream()
            .collect(
                Collectors.groupingBy(
                    slot -> slot.form().length() == 1 ? slot.form() : "",
                    TreeMap::new,
                    Collectors.mapping(slot -> slot.text(closed) + ";\n", Collectors.joining())));
    byOneof.forEach(
        (name, text) ->
            body.append(name.isEmpty() ? text : "oneof " + name + " {\n" + text + "}\n"));
    return body.toString();
  }
}
