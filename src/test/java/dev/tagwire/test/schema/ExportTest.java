package dev.tagwire.test.schema;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tagwire.Codecs;
import dev.tagwire.DefinitionException;
import dev.tagwire.Serializer;
import dev.tagwire.annotations.Adapter;
import dev.tagwire.annotations.EnumValue;
import dev.tagwire.annotations.Field;
import dev.tagwire.annotations.OneOf;
import dev.tagwire.annotations.Presence;
import dev.tagwire.annotations.ProtoName;
import dev.tagwire.annotations.ProtoType;
import dev.tagwire.annotations.Reserved;
import dev.tagwire.json.Json;
import dev.tagwire.schema.Schema;
import dev.tagwire.schema.wellknown.Any;
import dev.tagwire.schema.wellknown.Value;
import dev.tagwire.test.support.PeerSchema;
import dev.tagwire.testkit.Javac;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExportTest {
  @TempDir Path folder;

  @ProtoName("shop.Order")
  @Reserved(
      tags = 2,
      ranges = {"20 to 29", "25 to 30", "1000 to max"},
      names = "oldTotal")
  record Order(
      @Field(1) long id,
      @Field(tag = 3, jsonName = "URL") String httpURLPath,
      @Field(4) Map<String, Line> lines,
      @Field(5) Instant placed,
      @OneOf Payment payment,
      @Field(tag = 8, type = ProtoType.SINT32, packed = false) int[] deltas,
      @Field(9) List<List<String>> table,
      @Field(tag = 10, presence = Presence.IMPLICIT) State state) {
    record Line(@Field(tag = 1, type = ProtoType.WRAPPER) Integer count) {}

    @Reserved(tags = 3)
    enum State {
      @EnumValue(value = 1, aliases = "SETTLED")
      PAID,
      @EnumValue(value = 0, name = "STATE_OPEN")
      OPEN
    }

    sealed interface Payment {}

    record Card(@Field(6) String card) implements Payment {}

    record Cash(@Field(7) boolean cash) implements Payment {}
  }

  private Map<String, String> export(Class<?>... roots) throws IOException {
    Schema schema = Schema.of(roots);
    PeerSchema.ofExport(schema, folder.resolve("export"));
    return schema.toProtoFiles();
  }

  /** Compiles sources, each after its class's name, and returns their classes. */
  private Class<?>[] classes(String... namesAndSources) throws Exception {
    Map<String, String> sources = new LinkedHashMap<>();
    for (int i = 0; i < namesAndSources.length; i += 2) {
      String packageName = namesAndSources[i].replaceFirst("\\.?[^.]*$", "");
      String head = packageName.isEmpty() ? "" : "package " + packageName + ";";
      String imports =
          "import dev.tagwire.*; import dev.tagwire.annotations.*; import java.util.*;";
      sources.put(namesAndSources[i], head + imports + namesAndSources[i + 1]);
    }
    ClassLoader loader = Javac.load(folder, sources);
    List<Class<?>> classes = new ArrayList<>();
    for (String name : sources.keySet()) {
      if (!name.endsWith("package-info")) {
        classes.add(loader.loadClass(name));
      }
    }
    return classes.toArray(Class<?>[]::new);
  }

  @Test
  void itReadsAsAPersonWouldHaveWrittenIt() throws IOException {
    assertThat(export(Order.class)).containsOnlyKeys("shop/shop.proto");
    assertThat(export(Order.class).get("shop/shop.proto"))
        .isEqualTo(
            """
            syntax = "proto3";

            package shop;

            import "google/protobuf/timestamp.proto";
            import "google/protobuf/wrappers.proto";

            message ListOfString {
              repeated string values = 1;
            }

            message Order {
              enum State {
                option allow_alias = true;

                STATE_OPEN = 0;
                PAID = 1;
                SETTLED = 1;

                reserved 3;
              }

              message Line {
                google.protobuf.Int32Value count = 1;
              }

              int64 id = 1;
              optional string http_url_path = 3 [json_name = "URL"];
              map<string, Line> lines = 4;
              google.protobuf.Timestamp placed = 5;
              oneof payment {
                string card = 6;
                bool cash = 7;
              }
              repeated sint32 deltas = 8 [packed = false];
              repeated ListOfString table = 9;
              State state = 10;

              reserved 2, 20 to 30, 1000 to max;
              reserved "oldTotal", "old_total";
            }
            """);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          @Field(1) int a, @Field(2) Integer b                                       | proto3  | optional int32 b = 2;
          @Field(tag = 1, presence = Presence.REQUIRED) int a                        | proto2  | required int32 a = 1;
          @Field(tag = 1, defaultValue = "3") int a, @Field(2) int[] b               | proto2  | b = 2 [packed = true]
          @Field(1) NoZero a, @Field(2) Map<String, NoZero> b                        | proto2  | repeated BEntry b = 2;
          @Field(1) NoZero a, @Field(2) int b                                        | edition | enum_type = CLOSED
          @Field(tag = 1, defaultValue = "B") OpenEnum<Zero> a                       | edition | [default = B]
          @Field(tag = 1, type = ProtoType.GROUP) M a                                | edition | DELIMITED
          @Field(tag = 1, defaultValue = "1e-7") float a                             | proto2  | 1e-07
          @Field(tag = 1, defaultValue = "0.1") double a                             | proto2  | 0.1
          @Field(tag = 1, defaultValue = "-Infinity") double a                       | proto2  | -inf
          @Field(tag = 1, defaultValue = "é\\n\\"") String a                         | proto2  | \\303\\251
          @Field(tag = 1, defaultValue = "\\\\x00a") byte[] a                        | proto2  | \\000a
          @Field(tag = 1, defaultValue = "0xffffffff", type = ProtoType.UINT32) int a | proto2 | 4294967295
          @Field(tag = 9, name = "[x.y.note]") String a                              | proto2  | extensions 9;
          @Field(1) String message, @Field(2) M option                               | proto3  | M option = 2;
          """)
  void itTakesThePlainestSyntaxThatCanSayIt(String components, String syntax, String part)
      throws Exception {
    String enums = "enum NoZero { @EnumValue(1) A } enum Zero { @EnumValue(0) Z, @EnumValue(1) B }";
    String text =
        export(classes("p.M", "record M(" + components + ") {} " + enums)).get("p/p.proto");
    assertThat(text.lines().findFirst().orElseThrow()).contains(syntax);
    assertThat(text).contains(part);
  }

  @Test
  void enumsThatShareAConstantAreScopedAndKeepTheirNames() throws Exception {
    String source =
        """
        record M(@Field(1) Door door, @Field(2) Map<String, Bill> bills) {}
        enum Door { @EnumValue(0) OPEN, @EnumValue(1) Enum }
        enum Bill { @EnumValue(0) PAID, @EnumValue(1) OPEN }
        """;
    assertThat(export(classes("p.M", source)).get("p/p.proto"))
        .containsIgnoringWhitespaces(
            "message Bill { enum Enum { PAID = 0; OPEN = 1; } }",
            "message Door { enum Enum_ { OPEN = 0; Enum = 1; } }",
            "map<string, Bill.Enum> bills = 2;");
  }

  @Test
  void classesMayShareASimpleNameInOtherScopes() throws Exception {
    Class<?>[] classes =
        classes(
            "a.Item",
                "public record Item(@Field(1) b.Item other, @Field(2) Box.Item inner) {} class Box { record Item(@Field(1) a.Item outer) {} }",
            "b.Item", "public record Item(@Field(1) int id) {}",
            "Item", "record Item(@Field(1) a.Item item) {}");
    assertThat(export(classes)).containsOnlyKeys("a/a.proto", "b/b.proto", "messages.proto");
  }

  @Test
  void packagesThatImportEachOtherGetSmallerFiles() throws Exception {
    Class<?>[] classes =
        classes(
            "a.Top", "public record Top(@Field(1) b.Middle middle) {}",
            "b.Middle", "public record Middle(@Field(1) a.Leaf leaf) {}",
            "a.Leaf", "public record Leaf(@Field(1) int id) {}");
    assertThat(export(classes)).containsOnlyKeys("a/top.proto", "a/leaf.proto", "b/middle.proto");
  }

  @Test
  void typesThatHoldEachOtherAcrossPackagesAreRefused() throws Exception {
    Class<?>[] classes =
        classes(
            "a.A",
            "public record A(@Field(1) b.B b) {}",
            "b.B",
            "public record B(@Field(1) a.A a) {}");
    assertThatThrownBy(() -> Schema.of(classes))
        .isInstanceOf(DefinitionException.class)
        .hasMessageContainingAll("a.A", "b.B", "@ProtoName");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          record M(@Field(1) N n) {} @ProtoName("M") record N() {}     | its name p.M is also the name of | @ProtoName
          record M(@Field(1) int fooBar, @Field(2) int foo_bar) {}     | two of its members have the name 'foo_bar' | @Field(name
          record M(@Field(1) int a, @Field(tag = 2, jsonName = "a") int b) {} | are both 'a' in JSON | @Field(name
          record M(@Field(1) int größe) {}                             | größe' is not a valid Protobuf name | @Field(name
          record M(@Field(1) N$ n) {} record N$() {}                   | p.N$' is not a valid Protobuf name | @ProtoName
          """)
  void aClashIsAnErrorOnlyWhenASchemaIsAskedFor(String source, String problem, String advice)
      throws Exception {
    Class<?>[] classes = classes("p.M", source);
    assertThat(Serializer.codec(classes[0]).decode(new byte[0])).isNotNull();
    assertThatThrownBy(() -> Schema.of(classes))
        .isInstanceOf(DefinitionException.class)
        .hasMessageContainingAll(problem, advice);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          @Field(1) E e) {} enum E { @EnumValue(0) Mb, @EnumValue(1) MB }    | are too similar for protoc
          @Field(1) E e) {} enum E { @EnumValue(0) reserved }                | is a keyword
          @Field(1) int x1, @Field(tag = 2, jsonName = "y") int x_1) {}      | are too similar for protoc
          @Field(tag = 1, jsonName = "[a]") int a) {}                        | remove its brackets
          """)
  void whatOnlyProtocRefusesStopsAnExportButNotJson(String rest, String problem) throws Exception {
    Class<?> type = classes("p.M", "record M(" + rest)[0];
    assertThatThrownBy(() -> Schema.of(type))
        .isInstanceOf(DefinitionException.class)
        .hasMessageContaining(problem);
    assertThat(Json.print(Json.parse("{}", type))).isEqualTo("{}");
  }

  @Test
  void constantsThatDifferOnlyByTheEnumsNameAreScoped() throws Exception {
    String source =
        "record M(@Field(1) Color c) {} enum Color { @EnumValue(0) COLOR_RED, @EnumValue(1) RED }";
    assertThat(export(classes("p.v1.M", source)).get("p/v1/p.proto")).contains("Color.Enum c = 1;");
  }

  @Test
  void familiesAndGenericTypesHaveTheNamesOfTheMapping() throws Exception {
    String source =
        """
        record M(@Field(1) Page<Person> page, @Field(2) Shape.Circle circle, @Field(3) Base base) {}
        record Page<T>(@Field(1) List<T> items) {}
        record Person() {}
        sealed interface Shape {
          @Subtype(1) record Circle() implements Shape {}
          @Subtype(2) record RoundedBox() implements Shape {}
          @Subtype(value = 3, name = "dot") record Point() implements Shape {}
        }
        @Subtype(1) sealed class Base { @Field(1) int id; }
        @Subtype(2) final class Child extends Base {}
        """;
    assertThat(export(classes("p.M", source)).get("p/p.proto"))
        .containsIgnoringWhitespaces(
            "PageOfPerson page = 1; Shape circle = 2;",
            "oneof kind { Circle circle = 1; RoundedBox rounded_box = 2; Point dot = 3; }",
            "message Child { int32 id = 1; }");
  }

  @Test
  void theOutputDoesNotDependOnTheOrderOfTheRoots() {
    Schema one = Schema.of(Order.class, Any.class, Value.class, Order.Line.class);
    Schema other = Schema.of(Order.Line.class, Value.class, Order.class, Any.class, Order.class);
    assertThat(one.toDescriptorSet()).isEqualTo(other.toDescriptorSet());
    assertThat(one.toProtoFiles()).isEqualTo(other.toProtoFiles());
  }

  @Test
  void aCodecBringsItsAdapters() {
    @ProtoName("p.Job")
    record Job(@Field(1) Path file) {}
    class PathAsText implements Adapter<Path, String> {
      @Override
      public String toWire(Path path) {
        return path.toString();
      }

      @Override
      public Path fromWire(String text) {
        return Path.of(text);
      }
    }
    Schema schema = Schema.of(Codecs.builder().adapter(new PathAsText()).build().codec(Job.class));
    assertThat(schema.toProtoFiles().get("p/p.proto")).contains("optional string file = 1;");
  }
}
