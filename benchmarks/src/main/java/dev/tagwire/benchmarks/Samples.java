package dev.tagwire.benchmarks;

import java.util.List;
import java.util.Random;
import java.util.StringJoiner;

/** The data of the generated workloads, from one seed. */
final class Samples {
  static final int SPARSE_FIELDS = 200;
  private static final List<String> SPARSE_TYPES = List.of("int32", "int64", "string", "double");

  private static final String ASCII = "abcdefghijklmnopqrstuvwxyz";
  private static final List<String> SCRIPTS =
      List.of(ASCII + "éèüßñ", "абвгдежзиклмнопрстуя", "日本語の文章東京都市時間", ASCII + "😀🚀");

  private final Random random = new Random(1);

  void scalars(Draft root) {
    root.put("id", bits(40))
        .put("count", (int) bits(16))
        .put("delta", random.nextInt(2000) - 1000)
        .put("checksum", random.nextLong())
        .put("price", random.nextInt(100_000) / 100.0)
        .put("weight", random.nextFloat())
        .put("active", random.nextBoolean())
        .put("time", time())
        .put("flags", (int) bits(8));
  }

  void order(Draft root) {
    root.put("id", word(ASCII, 16))
        .put("customer", words(ASCII, 2))
        .put("email", words(ASCII, 1) + "@example.com")
        .nest(
            "address",
            1,
            address ->
                address
                    .put("street", words(ASCII, 3))
                    .put("city", words(ASCII, 1))
                    .put("postcode", word(ASCII, 5))
                    .put("country", word(ASCII, 2)))
        .nest(
            "lines",
            1 + random.nextInt(5),
            line ->
                line.put("sku", word(ASCII, 8))
                    .put("title", words(ASCII, 2 + random.nextInt(4)))
                    .put("quantity", 1 + random.nextInt(9))
                    .put("cents", bits(18)))
        .put("status", random.nextInt(3))
        .put("placed", time());
  }

  void numbers(Draft root) {
    root.putMany("counts", 1000, () -> (int) bits(24))
        .putMany("deltas", 1000, () -> random.nextBoolean() ? bits(32) : -bits(32))
        .putMany("values", 500, random::nextGaussian);
  }

  /** Many lists of a few numbers, as in an index of source code. */
  void shortRuns(Draft root) {
    root.nest(
        "spans",
        200,
        span ->
            span.putMany("path", 1 + random.nextInt(6), () -> (int) bits(6))
                .putMany("range", 3 + random.nextInt(2), () -> (int) bits(12)));
  }

  void tree(Draft root) {
    tree(root, 12);
  }

  private void tree(Draft node, int levels) {
    node.put("id", (int) bits(20)).put("label", words(ASCII, 1));
    node.nest("children", levels == 1 ? 0 : 1 + random.nextInt(2), n -> tree(n, levels - 1));
  }

  void maps(Draft root) {
    root.nest("labels", 20, e -> e.put("key", word(ASCII, 8)).put("value", words(ASCII, 2)))
        .nest("counters", 20, e -> e.put("key", word(ASCII, 12)).put("value", bits(32)))
        .nest(
            "points", 20, e -> e.put("key", random.nextInt(1 << 30)).nest("value", 1, this::point));
  }

  private void point(Draft point) {
    point.put("x", random.nextInt(2000) - 1000).put("y", random.nextInt(2000) - 1000);
  }

  static String sparseSchema() {
    StringJoiner fields = new StringJoiner("\n", "message Root {\n", "\n}\n");
    for (int tag = 1; tag <= SPARSE_FIELDS; tag++) {
      fields.add("optional %s f%s = %s;".formatted(sparseType(tag), tag, tag));
    }
    return fields.toString();
  }

  private static String sparseType(int tag) {
    return SPARSE_TYPES.get(tag % SPARSE_TYPES.size());
  }

  /** Each message has its own tenth of the fields. */
  void sparse(Draft root) {
    for (int tag = 1; tag <= SPARSE_FIELDS; tag++) {
      if (random.nextInt(10) == 0) {
        root.put(
            "f" + tag,
            switch (sparseType(tag)) {
              case "int32" -> (int) bits(20);
              case "int64" -> bits(40);
              case "string" -> words(ASCII, 2);
              default -> random.nextDouble();
            });
      }
    }
  }

  void text(Draft root) {
    String script = SCRIPTS.get(random.nextInt(SCRIPTS.size()));
    root.put("title", words(script, 3))
        .putMany("paragraphs", 4, () -> words(script, 5 + random.nextInt(40)));
  }

  /** Each length up to {@code most} bits is as likely, so varints vary in size. */
  private long bits(int most) {
    return random.nextLong() >>> (63 - random.nextInt(most));
  }

  private long time() {
    return 1_750_000_000_000L + random.nextInt(Integer.MAX_VALUE);
  }

  private String words(String letters, int count) {
    StringJoiner words = new StringJoiner(" ");
    for (int i = 0; i < count; i++) {
      words.add(word(letters, 3 + random.nextInt(7)));
    }
    return words.toString();
  }

  private String word(String letters, int length) {
    int[] choices = letters.codePoints().toArray();
    StringBuilder word = new StringBuilder();
    for (int i = 0; i < length; i++) {
      word.appendCodePoint(choices[random.nextInt(choices.length)]);
    }
    return word.toString();
  }
}
