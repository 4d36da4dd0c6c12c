package dev.tagwire.test.schema;

import static dev.tagwire.test.support.Bytes.nested;
import static dev.tagwire.test.support.Check.codecOf;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.DescriptorProtos;
import com.google.protobuf.DescriptorProtos.FileDescriptorSet;
import com.google.protobuf.Message;
import dev.tagwire.Codec;
import dev.tagwire.Codecs;
import dev.tagwire.json.Json;
import dev.tagwire.schema.JavaImport;
import dev.tagwire.schema.Schema;
import dev.tagwire.schema.TextFormat;
import dev.tagwire.test.interop.RandomSchema;
import dev.tagwire.test.support.Checkout;
import dev.tagwire.test.support.PeerSchema;
import dev.tagwire.testkit.Protoc;
import java.io.IOException;
import java.lang.reflect.Method;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each schema is imported and compiled, and must then export and read as the original does. */
@Tag("slow")
class ImportTest {
  @TempDir Path folder;

  private Imported imported(String proto, String... options) throws Exception {
    return Imported.of(folder, Map.of("in.proto", proto), options);
  }

  @Test
  void itReadsAsAPersonWouldHaveWrittenIt() throws Exception {
    Imported imported = imported(Checkout.schema("shop.proto"), "--package", "com.example");
    assertThat(imported.sources().keySet())
        .containsExactly(
            "com/example/InProto.java", "com/example/Order.java", "com/example/State.java");
    assertThat(
            String.join("\n", imported.sources().values()).replaceAll("// From tagwire.*\n\n", ""))
        .isEqualTo(Checkout.schema("shop.java.txt"));
    imported.checkAgainstPeer();
  }

  @ParameterizedTest
  @ValueSource(strings = {"names.proto", "proto2.proto", "edition.proto", "well_known.proto"})
  void anAwkwardSchemaSurvives(String name) throws Exception {
    imported(Checkout.schema(name)).checkAgainstPeer();
  }

  @Test
  void aRandomSchemaSurvives() throws Exception {
    imported(RandomSchema.of(Long.getLong("tagwire.seed", 1))).checkAgainstPeer();
  }

  @Test
  void wellKnownTypesBecomeJavaTypesUnlessAskedFor() throws Exception {
    assertThat(imported(Checkout.schema("well_known.proto")).sources().get("known/Known.java"))
        .contains(
            "Instant time",
            "List<Duration> waits",
            "WRAPPER) Long big",
            "Integer unsigned",
            "wellknown.Any;");
    Imported raw =
        Imported.of(
            folder.resolve("raw"),
            Map.of("in.proto", Checkout.schema("well_known.proto")),
            "--raw-well-known");
    assertThat(raw.sources().get("known/Known.java"))
        .contains("Timestamp time", "Int64Value big", "wellknown.Any;")
        .doesNotContain("java.time");
    raw.checkAgainstPeer();
  }

  @Test
  void aMessageTooWideForARecordBecomesAClassWithTheSameMethods() throws Exception {
    String proto =
        "syntax = 'proto3'; package w;"
            + message("Fits", 126, "int32 last = 200;")
            + message("Wide", 127, "");
    Imported imported = imported(proto);
    assertThat(imported.load("w.Fits").isRecord()).isTrue();
    assertThat(imported.load("w.Wide").isRecord()).isFalse();
    imported.checkAgainstPeer();
    String use =
        """
        w.Wide one = w.Wide.builder().f2(5).build();
        w.Wide copy = Serializer.decode(Serializer.encode(one), w.Wide.class);
        return List.of(copy.f2(), copy.equals(one), copy.hashCode() == one.hashCode(),
            one.toBuilder().f1(1).build().equals(one), one.toString().substring(0, 16));
        """;
    assertThat(imported.run(use)).isEqualTo(List.of(5L, true, true, false, "Wide{f1=0, f2=5,"));
  }

  private static String message(String name, int longs, String more) {
    return IntStream.rangeClosed(1, longs)
        .mapToObj(i -> "int64 f" + i + " = " + i + ";")
        .collect(Collectors.joining("\n", "message " + name + " {", more + "}"));
  }

  @Test
  void anUntouchedBuilderGivesWhatNoBytesReadAs() throws Exception {
    String use =
        """
        edition.Mixed empty = edition.Mixed.builder().build();
        return List.of(empty.equals(Serializer.decode(new byte[0], edition.Mixed.class)),
            Serializer.encode(empty).length, empty.toBuilder().retries(4).build().retries());
        """;
    assertThat(imported(Checkout.schema("edition.proto")).run(use))
        .isEqualTo(List.of(true, 0, Optional.of(4)));
  }

  @Test
  void builderShortcutsGiveWhatThePeerReads() throws Exception {
    Imported imported = imported(Checkout.schema("options.proto"), "--immutable");
    String use =
        """
        byte[] photo = {1, 2};
        acme.shop.v1.Basket.Builder builder = acme.shop.v1.Basket.builder()
            .level(acme.shop.v1.Level.LOW).photo(photo).addHistory(acme.shop.v1.Level.HIGH).putNotes("k", photo)
            .addTags_("a").addTags(3)
            .order(acme.shop.v1.Order.builder().voucher("v").credit(acme.shop.v1.Level.LOW).build());
        photo[0] = 9;
        acme.shop.v1.Basket first = builder.build();
        builder.addTags_("not in the first");
        return Serializer.encode(first.toBuilder().addTags_("b").build());
        """;

    Message read =
        new PeerSchema(imported.set())
            .readAndRewrite("acme.shop.v1.Basket", (byte[]) imported.run(use));

    assertThat(read.toString())
        .isEqualToIgnoringWhitespace(
            """
            order { credit: LOW } level: LOW photo: "\\001\\002" history: HIGH
            notes { key: "k" value: "\\001\\002" } tags: "a" tags: "b" add_tags: 3
            """);
  }

  @Test
  void aSmallRecordKeepsUnknownFieldsThroughAnEditAndReadsWithoutNullChecks() throws Exception {
    String use =
        """
        acme.shop.v1.Owner owner = Serializer.decode(new byte[] {0x78, 7}, acme.shop.v1.Owner.class);
        acme.shop.v1.Basket empty = acme.shop.v1.Basket.builder().build();
        return List.of(
            HexFormat.of().formatHex(Serializer.encode(owner.toBuilder().team("a").build())),
            empty.orderOrEmpty().cardOrEmpty().sizes(),
            empty.nothingOrEmpty().unknownFields().isEmpty(),
            acme.shop.v1.Order.builder().card(acme.shop.v1.Order.Line.builder().id(4).build()).build().cardOrEmpty().id(),
            Serializer.encode(acme.shop.v1.Order.builder().voucher("v").voucher(null).build()).length,
            acme.shop.v1.Order.builder().voucher("v").card(null).build().equals(acme.shop.v1.Order.builder().voucher("v").build()));
        """;

    assertThat(imported(Checkout.schema("options.proto")).run(use))
        .isEqualTo(List.of("0a01617807", List.of(), true, 4L, 0, true));
  }

  @Test
  void deprecationAndAsynchronousMethodsShowInJava() throws Exception {
    Imported imported = imported(Checkout.schema("options.proto"), "--async");
    Class<?> order = imported.load("acme.shop.v1.Order");
    Method get = imported.load("acme.shop.v1.Orders").getMethod("get", order);

    assertThat(
            List.of(
                order,
                order.getMethod("note"),
                get,
                imported.load("acme.shop.v1.Level").getField("NONE")))
        .allMatch(element -> element.isAnnotationPresent(Deprecated.class));
    assertThat(order.getMethod("count").isAnnotationPresent(Deprecated.class)).isFalse();
    assertThat(get.getGenericReturnType())
        .hasToString("java.util.concurrent.CompletableFuture<acme.shop.v1.Order>");
  }

  @Test
  void fieldsWithOneJsonNameStayApart() throws Exception {
    Imported imported =
        imported(
            "package p; message Limits { optional int32 max_age = 1; optional int32 maxAge = 2; }");
    Object limits = imported.run("return new p.Limits(1, 2);");

    assertThat(TextFormat.print(limits)).isEqualTo("max_age: 1\nmaxAge: 2\n");
    assertThat(Json.parse(Json.print(limits), limits.getClass())).isEqualTo(limits);
  }

  @Test
  void readingBytesLeavesThemInTheMessage() throws Exception {
    String use =
        """
        edition.Mixed one = edition.Mixed.builder().data(java.nio.ByteBuffer.allocate(3)).build();
        one.data().get(new byte[3]);
        return one.data().remaining();
        """;
    assertThat(imported(Checkout.schema("edition.proto")).run(use)).isEqualTo(3);
  }

  @Test
  void googlesOwnSchemasSurvive() throws Exception {
    Map<String, String> protos = protosIn(Message.class);
    protos.putAll(protosIn(com.google.type.Date.class));
    assertThat(protos)
        .hasSizeGreaterThan(60)
        .containsKeys("google/protobuf/descriptor.proto", "google/api/http.proto");
    Imported imported = Imported.of(folder, protos, "--package", "copy");
    imported.checkAgainstPeer();

    // The set holds extensions, comments and options of all kinds.
    Codec<Object> codec =
        codecOf(Codecs.standard(), imported.load("copy.google.protobuf.FileDescriptorSet"));
    byte[] bytes = DescriptorProtos.getDescriptor().toProto().toByteArray();
    assertThat(codec.encode(codec.decode(nested(1, bytes)))).isEqualTo(nested(1, bytes));
    assertThat(imported.sources().get("copy/google/protobuf/MethodOptions.java"))
        .contains("name = \"[google.api.http]\"");
    assertThat(imported.sources().get("copy/google/type/Money.java"))
        .contains(" * Represents an amount of money with its currency type.");
  }

  @Test
  void theWellKnownFilesAloneGiveTheirOwnRecords() throws Exception {
    Map<String, String> protos = protosIn(Message.class);
    protos
        .keySet()
        .removeIf(
            name ->
                !name.matches(
                    ".*/(any|duration|empty|field_mask|struct|timestamp|wrappers).proto"));
    Imported imported = Imported.of(folder, protos, "--package", "copy");
    assertThat(imported.sources())
        .containsKeys("copy/Timestamp.java", "copy/Struct.java", "copy/UInt64Value.java");
    imported.checkAgainstPeer();
  }

  private static Map<String, String> protosIn(Class<?> inJar) throws IOException {
    Map<String, String> protos = new TreeMap<>();
    try (ZipFile jar = new ZipFile(Checkout.locationOf(inJar).toFile())) {
      for (ZipEntry entry :
          jar.stream().filter(file -> file.getName().endsWith(".proto")).toList()) {
        protos.put(entry.getName(), new String(jar.getInputStream(entry).readAllBytes(), UTF_8));
      }
    }
    return protos;
  }

  @ParameterizedTest
  @CsvSource({
    "'', '', com/example/A.java com/example/AProto.java lib/B.java",
    "p, '', p/A.java p/AProto.java p/lib/B.java",
    "'', all, com/example/A.java com/example/AProto.java lib/B.java lib/Unused.java lib/BProto.java",
    "p, all, p/A.java p/AProto.java p/lib/B.java p/lib/Unused.java p/lib/BProto.java"
  })
  void packagesFollowTheSchemaOrTheOption(String packageName, String which, String paths)
      throws IOException {
    FileDescriptorSet set =
        Protoc.compile(
            folder,
            Map.of(
                "a.proto",
                    "syntax = 'proto3'; package app.v1; import 'b.proto'; option java_package = 'com.example'; message A { lib.B b = 1; }",
                "b.proto", "syntax = 'proto3'; package lib; message B {} message Unused {}"));
    JavaImport sources = JavaImport.of(Schema.fromDescriptorSet(set.toByteArray()));
    sources = packageName.isEmpty() ? sources : sources.inPackage(packageName);
    sources = which.isEmpty() ? sources.onlyFiles(List.of("a.proto")) : sources;
    assertThat(sources.toJavaFiles()).containsOnlyKeys(paths.split(" ", -1));
  }

  @Test
  void aRedactedFieldIsMarkedAndStaysOutOfToString() throws Exception {
    String filler =
        IntStream.rangeClosed(2, 300)
            .mapToObj(tag -> "int32 f%s = %1$s;".formatted(tag))
            .collect(Collectors.joining());
    Imported imported =
        imported(
            """
      syntax = "proto3"; package s;
      message Login { string user = 1; string key = 2 [debug_redact = true]; oneof proof { string token = 3 [debug_redact = true]; } }
      message Wide { string key = 1 [debug_redact = true]; %s }
      """
                .formatted(filler));

    assertThat(imported.sources().get("s/Login.java"))
        .contains("@Redacted")
        .doesNotContain("debug_redact");
    assertThat(
            imported.run(
                "return s.Login.builder().user(\"u\").key(\"k\").token(\"t\").build().toString();"))
        .isEqualTo(
            "Login[user=u, key=[REDACTED], proof=TokenCase[token=[REDACTED]], unknownFields=UnknownFields[0 bytes]]");
    assertThat(imported.run("return s.Wide.builder().key(\"k\").build().toString();"))
        .asString()
        .startsWith("Wide{key=[REDACTED], f2=0");
    assertThat(Schema.of(imported.load("s.Login")).toProtoFiles().get("in.proto"))
        .contains("key = 2 [debug_redact = true];", "token = 3 [debug_redact = true];");
  }
}
