package dev.tagwire.test.prebuilt;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonFactory;
import dev.tagwire.json.Json;
import dev.tagwire.schema.Schema;
import dev.tagwire.test.support.Checkout;
import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.apache.commons.io.ByteOrderMark;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Classes of a jar that has never heard of Tagwire, with codecs of run time and with prebuilt ones.
 */
class MixInsTest {
  private static final String TAGS =
      """
    @ProtoName("geo.Place") interface PlaceTags { @Field(1) String name(); @Field(2) lib.Size getSize(); }
    abstract class SpotTags { @Field(1) int x; @Field(2) int y; SpotTags(int y, int x) {} }
    record NoteTags(@Field(1) String text) {}
    enum SizeTags { @EnumValue(0) SMALL, @EnumValue(5) LARGE }
    @Subtype(1) interface DotTags {}
    @Subtype(2) record Star(@Field(1) int points) implements lib.Shape {}
    record Atlas(@Field(1) List<lib.Place> places, @Field(2) Map<String, lib.Spot> spots, @Field(3) Optional<lib.Note> note, @Field(4) List<lib.Shape> shapes) {}
    class Setup implements Supplier<Codecs> {
      public Codecs get() {
        return Codecs.builder().mixIn(lib.Place.class, PlaceTags.class).mixIn(lib.Spot.class, SpotTags.class).mixIn(lib.Note.class, NoteTags.class)
            .mixIn(lib.Size.class, SizeTags.class).mixIn(lib.Dot.class, DotTags.class).subtypes(lib.Shape.class, lib.Dot.class, Star.class).build();
      }
    }
    """;

  @TempDir Path folder;
  private App library;

  @BeforeEach
  void compileLibrary() throws IOException {
    library =
        new App(folder.resolve("library"))
            .add("lib.Size", "public enum Size { SMALL, LARGE }")
            .add("lib.Shape", "public interface Shape {}")
            .add("lib.Dot", "public record Dot() implements Shape {}")
            .add("lib.Note", "public record Note(String text) {}")
            .add(
                "lib.Spot",
                "public class Spot { private final int x, y; public Spot(int b, int a) { x = a; y = b; } public String toString() { return x + \"/\" + y; } }")
            .add(
                "lib.Place",
                """
    public class Place {
      private String name = "Oslo";
      private boolean large = true;
      public Size getSize() { return large ? Size.LARGE : Size.SMALL; }
      public void setSize(Size size) { large = size == Size.LARGE; }
      public String toString() { return name + " " + getSize(); }
    }
    """);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void theyTakeTheAnnotationsOfTheirMixIns(boolean prebuilt) throws Exception {
    App app =
        new App(folder.resolve("app"), library.classes())
            .compile(
                TAGS,
                """
    Codecs codecs = new Setup().get();
    Atlas atlas = new Atlas(List.of(new lib.Place()), Map.of("a", new lib.Spot(2, 1)), Optional.of(new lib.Note("n")), List.of(new lib.Dot(), new Star(5)));
    return show(codecs.codec(Atlas.class), atlas) + "\\n" + show(codecs.codecOf(new lib.Spot(2, 1)), new lib.Spot(2, 1)) + "\\n"
        + dev.tagwire.json.Json.print(new lib.Place(), codecs.codec(lib.Place.class)) + "\\n"
        + dev.tagwire.schema.Schema.of(codecs.codec(Atlas.class)).message("geo.Place").isPresent();
    """);
    if (prebuilt) {
      app.generate("--classpath", library.classes(), "--codecs", "app.Setup").succeeds();
    }
    Path[] more =
        Stream.concat(
                Stream.of(library.classes()),
                Stream.of(Schema.class, ByteOrderMark.class, Json.class, JsonFactory.class)
                    .map(Checkout::locationOf))
            .toArray(Path[]::new);

    assertThat(app.run(!prebuilt, more).lines())
        .containsExactly(
            "0a080a044f736c6f100512090a01611204080110021a030a016e22020a00220412020805 Atlas[places=[Oslo LARGE], spots={a=1/2}, note=Optional[Note[text=n]], shapes=[Dot[], Star[points=5]]]",
            "08011002 1/2",
            "{\"name\":\"Oslo\",\"size\":\"LARGE\"}",
            "true");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "interface Tags { @Field(1) String title(); } | Tags.title: Place declares no member with that name",
        "record Tags(@Field(1) String name) { @Field(2) int getAge() { return 0; } } | Tags.getAge: Place declares no member",
        "interface Base { @Field(1) String name(); } interface Tags extends Base {} | Tags: it inherits annotations from Base"
      })
  void anAnnotationThatAppliesToNothingIsReported(String tags, String error) throws Exception {
    App app =
        new App(folder.resolve("app"), library.classes())
            .compile(
                tags
                    + " class Setup implements Supplier<Codecs> { public Codecs get() { return Codecs.builder().mixIn(lib.Place.class, Tags.class).build(); } }",
                "return \"\" + new Setup().get().codec(lib.Place.class);");

    assertThat(app.run(true, library.classes())).contains(error);
    assertThat(app.generate("--classpath", library.classes(), "--codecs", "app.Setup").err())
        .contains(error);
  }

  @Test
  void theOrderOfARecordMixInsComponentsDoesNotMatter() throws Exception {
    App app =
        new App(folder.resolve("app"))
            .compile(
                "class Pair { final int x, y; Pair(int x, int y) { this.x = x; this.y = y; } public String toString() { return x + \"/\" + y; } } record Tags(@Field(1) int y, @Field(2) int x) {}",
                "return show(Codecs.builder().mixIn(Pair.class, Tags.class).build().codec(Pair.class), new Pair(1, 2));");

    assertThat(app.run(true)).isEqualTo("08021001 1/2");
  }
}
