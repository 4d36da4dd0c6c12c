package dev.tagwire.test.prebuilt;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonFactory;
import dev.tagwire.json.Json;
import dev.tagwire.schema.Schema;
import dev.tagwire.test.support.Checkout;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.apache.commons.io.ByteOrderMark;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code Lazy}, {@code @Redacted} and field masks, in a program that has no ByteBuddy. */
class LazyAndSecretsTest {
  private static final String TYPES =
      """
      record Card(@Redacted @Field(1) java.time.LocalDate expiry, @Field(2) Lazy<Card> next, @Redacted @Field(3) String number) {
        Card { if ("13".equals(number)) throw new IllegalStateException(number); }
      }
      class Note { @Field(1) int id; @Parent Parcel parcel; }
      record Parcel(@Field(1) String to, @Field(2) List<Lazy<Card>> cards, @Field(3) Lazy<Note> note, @Field(4) Set<Integer> marks) {}
      """;

  private static final String BODY =
      """
      List<Object> lines = new ArrayList<>();
      HexFormat hex = HexFormat.of();
      Parcel parcel = Serializer.decode(hex.parseHex("0a0161" + "12030a0178" + "12041a023133" + "1a027801"), Parcel.class);
      lines.add(hex.formatHex(Serializer.encode(dev.tagwire.schema.wellknown.FieldMask.of("to").update(parcel, new Parcel("b", null, null, null)))));
      for (Lazy<Card> card : parcel.cards()) {
        try { card.get(); } catch (DecodeException e) { lines.add(e.path() + ": " + e.problem().description()); }
      }
      lines.add(parcel.note().get().parcel == parcel);
      Parcel other = new Parcel(null, List.of(Lazy.of(new Card(null, null, "7"))), null, Set.of(1));
      lines.add(dev.tagwire.json.Json.of(Parcel.class).redacted().encode(other));
      lines.add(dev.tagwire.schema.wellknown.FieldMask.between(other, new Parcel("a", null, null, Set.of(1))).paths());
      return String.join("\\n", lines.stream().map(String::valueOf).toList());
      """;

  @Test
  void theyWorkPrebuilt(@TempDir Path folder) throws Exception {
    App app = new App(folder).compile(TYPES, BODY);
    app.generate().succeeds();

    assertThat(
            app.run(
                    false,
                    Stream.of(Schema.class, ByteOrderMark.class, Json.class, JsonFactory.class)
                        .map(Checkout::locationOf)
                        .toArray(Path[]::new))
                .lines())
        .containsExactly(
            "0a0162" + "12030a0178" + "12041a023133" + "1a027801",
            "Parcel.cards[0].expiry: the redacted value is not a valid LocalDate",
            "Parcel.cards[1]: the constructor threw java.lang.IllegalStateException, whose message could show a redacted field",
            "true",
            "{\"cards\":[{\"number\":\"[REDACTED]\"}],\"marks\":[1]}",
            "[to, cards]");
  }

  @Test
  void aSecretInAnotherJarCountsToo(@TempDir Path folder) throws Exception {
    App library =
        new App(folder.resolve("library"))
            .add("lib.Key", "public record Key(@Redacted @Field(1) int pin) {}");
    library.generate().succeeds();
    App app =
        new App(folder.resolve("app"), library.classes())
            .compile(
                "record Door(@Field(1) Lazy<lib.Key> key) { Door { throw new IllegalStateException(\"\" + key.get()); } }",
                "try { return \"\" + Serializer.decode(new byte[] {10, 2, 8, 77}, Door.class); } catch (DecodeException e) { return e.getMessage(); }");
    app.generate("--classpath", library.classes()).succeeds();

    assertThat(app.run(false, library.classes()))
        .startsWith("Door: the constructor threw")
        .doesNotContain("77");
  }
}
