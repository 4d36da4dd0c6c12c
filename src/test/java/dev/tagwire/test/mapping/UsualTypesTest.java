package dev.tagwire.test.mapping;

import static dev.tagwire.test.support.Bytes.string;
import static dev.tagwire.test.support.Check.bothWays;
import static dev.tagwire.test.support.Check.copy;
import static dev.tagwire.test.support.Check.decodeError;
import static dev.tagwire.test.support.Check.encodeError;
import static dev.tagwire.test.support.Check.read;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableSortedSet;
import dev.tagwire.Serializer;
import dev.tagwire.annotations.Field;
import dev.tagwire.json.Json;
import dev.tagwire.schema.Schema;
import dev.tagwire.schema.wellknown.Struct;
import java.math.BigDecimal;
import java.net.InetAddress;
import java.net.URL;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SimpleTimeZone;
import java.util.TimeZone;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The edges of the types whose plain values are in the matrix. */
@SuppressWarnings("JavaUtilDate")
class UsualTypesTest {
  record Link(@Field(1) List<URL> urls) {}

  record Document(@Field(1) Map<String, Object> content) {}

  record Both(@Field(1) Map<String, ?> map, @Field(2) Struct struct) {}

  record Sorted(
      @Field(1) ImmutableSortedSet<Integer> numbers, @Field(2) ImmutableList<String> names) {}

  private static Document documentOf(Object value) {
    return new Document(Collections.singletonMap("a", value));
  }

  @Test
  void aUrlIsItsText() {
    byte[] bytes = string(1, "https://example.invalid/a b?c#d");

    Link link = read(Link.class, bytes);

    assertThat(link.urls().get(0).getPath()).isEqualTo("/a b");
    assertThat(Serializer.encode(link)).isEqualTo(bytes);
    decodeError(Link.class, string(1, "example.invalid")).hasMessageContaining("not a valid URL");
  }

  @ParameterizedTest
  @CsvSource({
    "2001:db8::1, 2001:db8:0:0:0:0:0:1",
    "fe80::1%3, fe80:0:0:0:0:0:0:1%3",
    "0.0.0.0, 0.0.0.0"
  })
  void anAddressIsReadInAnyFormAndWrittenInFull(String given, String written) {
    assertThat(Serializer.encode(read(InetAddress.class, string(1, given))))
        .isEqualTo(string(1, written));
  }

  @ParameterizedTest
  @ValueSource(strings = {"localhost", "1.2.3", "1.2.3.256", "01.2.3.4", "abc", "1:2", "::1%lo"})
  void aNameIsNoAddress(String text) {
    decodeError(InetAddress.class, string(1, text)).hasMessageContaining("not a valid InetAddress");
  }

  @Test
  void aTimeZoneIsNeverTakenForAnother() {
    assertThat(Serializer.encode(TimeZone.getTimeZone("GMT+05:30")))
        .isEqualTo(string(1, "GMT+05:30"));
    decodeError(TimeZone.class, string(1, "Europe/Nowhere"))
        .hasMessageContaining("not a valid TimeZone");
    encodeError(new SimpleTimeZone(0, "Europe/Paris")).hasMessageContaining("rules of its own");
  }

  @Test
  void sqlDatesAndTimesLoseNothing() {
    long morning = java.sql.Time.valueOf("09:30:00").getTime();

    bothWays(new java.sql.Time(morning + 250), string(1, "09:30:00.25"));
    encodeError(new java.sql.Time(morning + 86_400_000)).hasMessageContaining("has a date");
    encodeError(new java.sql.Date(java.sql.Date.valueOf("2024-02-29").getTime() + 1))
        .hasMessageContaining("not the start of a day");
    decodeError(java.sql.Date.class, string(1, "2023-02-29"))
        .hasMessageContaining("not a valid Date");
    decodeError(java.sql.Time.class, string(1, "09:30:00.0001"))
        .hasMessageContaining("not a valid Time");
  }

  @Test
  void guavasContainersAreEmptyWhenAbsentAndKeepTheirOrder() {
    assertThat(read(Sorted.class))
        .isEqualTo(new Sorted(ImmutableSortedSet.of(), ImmutableList.of()));
    encodeError(new Sorted(ImmutableSortedSet.<Integer>reverseOrder().add(1, 2).build(), null))
        .hasMessageContaining("comparator");
  }

  @Test
  void aJsonLikeMapIsPlainJsonAndItsNumbersAreDoubles() {
    Document document = documentOf(Arrays.asList(1, 1L << 53, new BigDecimal("0.5"), null));

    assertThat(copy(document)).isEqualTo(documentOf(Arrays.asList(1.0, 0x1p53, 0.5, null)));
    assertThat(Json.print(documentOf(Map.of("b", List.of(true)))))
        .isEqualTo("{\"content\":{\"a\":{\"b\":[true]}}}");
    assertThat(Schema.of(Both.class).toProtoFiles().toString())
        .contains("google.protobuf.Struct map = 1");
  }

  @Test
  void aValueThatJsonCannotHoldIsRefused() {
    encodeError(documentOf((1L << 53) + 1))
        .hasMessageContaining("Document.content[a]: a double cannot hold 9007199254740993 exactly");
    encodeError(documentOf(Long.MAX_VALUE)).hasMessageContaining("exactly");
    encodeError(documentOf(List.of(new BigDecimal("0.1"))))
        .hasMessageContaining("[0]: a double cannot hold 0.1 exactly");
    encodeError(documentOf(Instant.EPOCH))
        .hasMessageContaining("java.time.Instant is not a JSON value");
    encodeError(documentOf(Map.of(1, 2))).hasMessageContaining("not a String");
  }

  @Test
  void aMapThatContainsItselfMeetsTheDepthLimit() {
    List<Object> cycle = new ArrayList<>();
    Document document = documentOf(cycle);
    cycle.add(document.content());

    encodeError(document).hasMessageContaining("depth limit");
  }
}
