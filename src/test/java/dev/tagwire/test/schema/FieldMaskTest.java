package dev.tagwire.test.schema;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.google.protobuf.Message;
import com.google.protobuf.util.FieldMaskUtil;
import dev.tagwire.Codec;
import dev.tagwire.DecodeException;
import dev.tagwire.Serializer;
import dev.tagwire.UnknownFields;
import dev.tagwire.annotations.Field;
import dev.tagwire.annotations.OneOf;
import dev.tagwire.annotations.Presence;
import dev.tagwire.annotations.ProtoType;
import dev.tagwire.schema.Schema;
import dev.tagwire.schema.TextFormat;
import dev.tagwire.schema.wellknown.FieldMask;
import dev.tagwire.test.support.PeerSchema;
import dev.tagwire.test.support.RandomMessages;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FieldMaskTest {
  record Author(@Field(1) String name, @Field(2) int age, @Field(3) Author mentor) {}

  sealed interface Cover {
    record Soft(@Field(7) Author artist) implements Cover {}

    record Hard(@Field(8) String cloth) implements Cover {}
  }

  record Book(
      @Field(1) String title,
      @Field(2) int pageCount,
      @Field(3) Author editor,
      @Field(4) List<Author> authors,
      @Field(5) Map<String, Author> reviews,
      @Field(6) Map<Long, String> notes,
      @OneOf Cover cover,
      UnknownFields unknown) {}

  record Ticket(
      @Field(tag = 1, presence = Presence.REQUIRED) String id,
      @Field(2) String seat,
      @Field(3) int row) {}

  private static final Codec<Book> BOOKS = Serializer.codec(Book.class);
  private static final FieldMaskUtil.MergeOptions REPLACE =
      new FieldMaskUtil.MergeOptions()
          .setReplaceMessageFields(true)
          .setReplaceRepeatedFields(true)
          .setReplacePrimitiveFields(true);
  private static final List<String> PATHS =
      List.of(
          "title",
          "page_count",
          "editor",
          "editor.name",
          "editor.age",
          "editor.mentor",
          "editor.mentor.name",
          "authors",
          "reviews",
          "notes",
          "artist",
          "artist.age",
          "cloth");

  private static Book book(String text) {
    return TextFormat.parse(text, Book.class);
  }

  @Test
  void selectingUpdatingAndDecodingAgreeWithProtobufJava(@TempDir Path folder) throws Exception {
    Schema schema = Schema.of(Book.class);
    Message prototype =
        PeerSchema.ofExport(schema, folder)
            .prototype(schema.message(Book.class).orElseThrow().fullName());
    RandomMessages messages = new RandomMessages(1);
    Random random = new Random(1);
    for (int i = 0; i < 500; i++) {
      List<String> paths =
          random.ints(1 + random.nextInt(4), 0, PATHS.size()).mapToObj(PATHS::get).toList();
      FieldMask mask = new FieldMask(paths);
      com.google.protobuf.FieldMask peers = FieldMaskUtil.fromStringList(paths);
      Message base = messages.next(prototype);
      Message changes = messages.next(prototype);
      Message.Builder updated = base.toBuilder();
      FieldMaskUtil.merge(peers, changes, updated, REPLACE);
      Message.Builder selected = prototype.newBuilderForType();
      FieldMaskUtil.merge(peers, base, selected, REPLACE);
      Book first = BOOKS.decode(base.toByteArray());
      Book second = BOOKS.decode(changes.toByteArray());
      byte[] merged = base.toByteString().concat(changes.toByteString()).toByteArray();

      assertThat(mask.update(first, second))
          .as("%s", paths)
          .isEqualTo(BOOKS.decode(updated.build().toByteArray()));
      assertThat(mask.select(first))
          .as("%s", paths)
          .isEqualTo(BOOKS.decode(selected.build().toByteArray()))
          .isEqualTo(mask.decoder(BOOKS).apply(base.toByteArray()));
      assertThat(mask.decoder(BOOKS).apply(merged))
          .as("%s", paths)
          .isEqualTo(mask.select(BOOKS.decode(merged)));
      assertThat(FieldMask.between(first, second).update(first, second)).isEqualTo(second);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      authors.*.name   | authors { name: 'a' } authors { name: 'b' }
      reviews.`x.y`    | reviews { key: 'x.y' value { name: 'c' age: 3 } }
      reviews.*.age    | reviews { key: 'x.y' value { age: 3 } } reviews { key: 'z' value { age: 4 } }
      notes.-7         | notes { key: -7 value: 'n' }
      reviews.missing  | ""
      """)
  void keysAndWildcardsFollowAip161(String path, String expected) {
    Book book =
        book(
            "title: 't' authors { name: 'a' age: 1 } authors { name: 'b' age: 2 } reviews { key: 'x.y' value { name: 'c' age: 3 } } reviews { key: 'z' value { age: 4 } } notes { key: -7 value: 'n' } notes { key: 1 value: 'm' }");

    assertThat(FieldMask.of(path).select(book)).isEqualTo(book(expected));
    assertThat(FieldMask.of(path).decoder(BOOKS).apply(BOOKS.encode(book)))
        .isEqualTo(book(expected));
  }

  @Test
  void anUpdateKeepsUnknownFieldsAndTheOtherKeys() {
    Book base =
        BOOKS.merge(
            book("title: 't' notes { key: 1 value: 'a' } notes { key: 2 value: 'b' }"),
            BOOKS.decode(new byte[] {0x78, 5}));

    Book updated = FieldMask.of("notes.1", "title").update(base, book(""));

    assertThat(BOOKS.encode(updated)).asHexString().isEqualTo("320508021201627805");
  }

  @Test
  void anEmptyMaskAndAStarFollowAip134() {
    Book base = book("title: 't' page_count: 1");
    Book changes = book("page_count: 2");

    assertThat(FieldMask.of().update(base, changes)).isEqualTo(book("title: 't' page_count: 2"));
    assertThat(FieldMask.of("*").update(base, changes)).isEqualTo(changes);
    assertThat(FieldMask.of().select(base)).isEqualTo(base);
  }

  @Test
  void aRequiredFieldIsAlwaysSelected() {
    assertThat(FieldMask.of("row").select(new Ticket("a", "b", 3)))
        .isEqualTo(new Ticket("a", null, 3));
  }

  @ParameterizedTest
  @CsvSource({
    "pageCount, page_count",
    "editor.nam, 'name'",
    "authors.0, cannot pick one element",
    "title.x, holds no message",
    "notes.x, is not a key",
    "editor., empty step",
    "'', empty step"
  })
  void aWrongPathIsNamed(String path, String hint) {
    assertThatThrownBy(() -> FieldMask.of(path).select(book("")))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContainingAll("'" + path + "'", hint);
  }

  @Test
  void listsOfDifferentLengthsCannotBeUpdatedByElement() {
    assertThatThrownBy(
            () ->
                FieldMask.of("authors.*.age")
                    .update(book("authors {} authors {}"), book("authors { age: 1 }")))
        .hasMessageContaining("name the whole list");
  }

  @Test
  void aDecoderSkipsOtherFieldsAndReportsFaultsWhereTheyAre() {
    byte[] badTitle = HexFormat.of().parseHex("10050a01ff");

    assertThat(FieldMask.of("page_count").decoder(BOOKS).apply(badTitle).pageCount()).isEqualTo(5);
    assertThatThrownBy(() -> FieldMask.of("title").decoder(BOOKS).apply(badTitle))
        .hasMessage(catchThrowable(() -> BOOKS.decode(badTitle)).getMessage());
    assertThatThrownBy(() -> FieldMask.of("title").decoder(BOOKS).apply(new byte[] {0x22, 9}))
        .isInstanceOf(DecodeException.class);
  }

  record Shelf(@Field(tag = 1, type = ProtoType.GROUP) List<Author> authors, @Field(2) int id) {}

  @Test
  void aDecoderCutsGroupsToo() {
    Codec<Shelf> shelves = Serializer.codec(Shelf.class);
    byte[] bytes =
        shelves.encode(new Shelf(List.of(new Author("a", 1, null), new Author("b", 2, null)), 3));

    assertThat(FieldMask.of("authors.*.age").decoder(shelves).apply(bytes))
        .isEqualTo(new Shelf(List.of(new Author(null, 1, null), new Author(null, 2, null)), 0));
  }
}
