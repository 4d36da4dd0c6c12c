package dev.tagwire.test.hosts;

import static dev.tagwire.test.support.Bytes.hex;
import static dev.tagwire.test.support.Bytes.join;
import static dev.tagwire.test.support.Bytes.nested;
import static dev.tagwire.test.support.Bytes.string;
import static dev.tagwire.test.support.Bytes.varint;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonFactory;
import dev.tagwire.json.Json;
import dev.tagwire.schema.Schema;
import dev.tagwire.test.support.Checkout;
import dev.tagwire.test.support.Fork;
import dev.tagwire.testkit.Javac;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.io.ByteOrderMark;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A user's program, started in each way, with only the library beside it. */
class LaunchTest {
  private static final String MAIN =
      """
      package app;
      import dev.tagwire.*;
      import dev.tagwire.annotations.*;
      import java.lang.invoke.MethodHandles;
      import java.util.*;
      public class Main {
        enum Kind { @EnumValue(1) ONE }
        static class Base { @Field(1) private int id = 5; }
        static class Upper implements Adapter<StringBuilder, String> {
          public String toWire(StringBuilder text) { return text.toString(); }
          public StringBuilder fromWire(String text) { return new StringBuilder(text); }
        }
        sealed interface Shape {}
        @Subtype(1) record Dot(@Field(1) List<List<Kind>> kinds, UnknownFields unknown) implements Shape {}
        static class Item extends Base {
          @Field(2) private Shape shape = new Dot(List.of(List.of(Kind.ONE)), UnknownFields.EMPTY);
          @Field(tag = 3, adapter = Upper.class) private StringBuilder text = new StringBuilder("a");
          @Field(4) private java.time.Instant time = java.time.Instant.EPOCH;
        }
        public static void main(String[] args) {
          Codecs codecs = args.length == 0
              ? Codecs.standard() : Codecs.builder().lookup(MethodHandles.lookup()).build();
          try {
            Codec<Item> codec = codecs.codec(Item.class);
            System.out.println(HexFormat.of().formatHex(codec.encode(codec.decode(codec.encode(new Item())))));
          } catch (DefinitionException e) {
            System.out.println(e.getMessage());
          }
        }
      }
      """;

  private static final String EXPECTED =
      hex(
          join(
              varint(1, 5),
              nested(2, nested(1, nested(1, hex("0a0101")))),
              string(3, "a"),
              nested(4)));

  @TempDir Path folder;

  private String runAsModule(String directives, String... arguments) throws Exception {
    Map<String, String> sources =
        Map.of(
            "module-info",
            "module app { requires dev.tagwire; " + directives + " }",
            "app.Main",
            MAIN);
    Path classes = Javac.compile(folder, sources, "-p", Checkout.libraryPath());
    List<String> command =
        new ArrayList<>(List.of("-p", Checkout.libraryPath(classes), "-m", "app/app.Main"));
    command.addAll(List.of(arguments));
    return Fork.run(command);
  }

  @Test
  void schemasAndTextWorkAsModules() throws Exception {
    String main =
        """
        package app;
        import dev.tagwire.json.Json;
        import dev.tagwire.schema.*;
        import dev.tagwire.schema.wellknown.Any;
        public record Main(@dev.tagwire.annotations.Field(1) Any any) {
          public static void main(String[] args) {
            Schema schema = Schema.fromDescriptorSet(Schema.of(Main.class).toDescriptorSet());
            TextFormat<DynamicMessage> text = TextFormat.of(schema.message("app.Main").orElseThrow());
            System.out.println(Json.parse(Json.print(text.decode("any { [x/app.Main] {} }")), Main.class).any().typeName());
          }
        }
        """;
    Path[] more = {
      Checkout.locationOf(Schema.class),
      Checkout.locationOf(ByteOrderMark.class),
      Checkout.locationOf(Json.class),
      Checkout.locationOf(JsonFactory.class)
    };
    String module = "module app { requires dev.tagwire.json; opens app to dev.tagwire; }";
    Path classes =
        Javac.compile(
            folder,
            Map.of("module-info", module, "app.Main", main),
            "-p",
            Checkout.libraryPath(more));
    String path = Checkout.libraryPath(more) + File.pathSeparator + classes;
    assertThat(Fork.run(List.of("-p", path, "-m", "app/app.Main"))).isEqualTo("app.Main");
  }

  @Test
  void aClosedModuleGetsTheLineToAddAndThatLineWorks() throws Exception {
    Matcher cure = Pattern.compile("add '(opens app to dev.tagwire;)'").matcher(runAsModule(""));
    assertThat(cure.find()).isTrue();
    assertThat(runAsModule(cure.group(1))).isEqualTo(EXPECTED);
  }

  @Test
  void aLookupWorksInstead() throws Exception {
    assertThat(runAsModule("", "lookup")).isEqualTo(EXPECTED);
  }

  @Test
  void aSourceFileLaunchWorks() throws Exception {
    Path source =
        Files.writeString(Files.createDirectory(folder.resolve("app")).resolve("Main.java"), MAIN);
    assertThat(Fork.run(List.of("-cp", Checkout.libraryPath(), source.toString())))
        .isEqualTo(EXPECTED);
  }

  @Test
  void onlyJavaBaseIsNeededAndTheClassFileVersionIsFixed() throws Exception {
    Path classes = Javac.compile(folder, Map.of("app.Main", MAIN));
    Path dump = folder.resolve("dump");
    assertThat(
            Fork.run(
                List.of(
                    "--limit-modules=java.base",
                    "-Dtagwire.dump=" + dump,
                    "-cp",
                    Checkout.libraryPath(classes),
                    "app.Main")))
        .isEqualTo(EXPECTED);
    try (Stream<Path> files = Files.list(dump)) {
      assertThat(files)
          .isNotEmpty()
          .allSatisfy(
              file -> assertThat(Files.readAllBytes(file)).startsWith(hex("cafebabe 0000 003d")));
    }
  }
}
