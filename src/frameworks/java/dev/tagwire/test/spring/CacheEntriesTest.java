package dev.tagwire.test.spring;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.protobuf.CodedOutputStream;
import dev.tagwire.spring.TagwireRedisSerializer;
import dev.tagwire.test.Note;
import dev.tagwire.testkit.Javac;
import java.io.ByteArrayOutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.zip.CRC32;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.data.redis.serializer.SerializationException;

/** The bytes of a cache's entries, which need no server. */
class CacheEntriesTest {
  @TempDir Path folder;

  private Class<?> version(String components) throws Exception {
    String source =
        "package p; import dev.tagwire.annotations.Field; public record Price(%s) {}"
            .formatted(components);
    return Javac.load(Files.createTempDirectory(folder, "v"), Map.of("p.Price", source))
        .loadClass("p.Price");
  }

  /** Users have stored such entries, so they must always read. */
  @Test
  void anEntryIsANameAChecksumAndTheBytes() throws Exception {
    String schema =
        """
        # The accepted schema, which Tagwire's check compares with the classes.
        from_java: true
        root: "p.Price"

        message { name: "p.Price" }
        message { name: "p.Price" field { tag: 1 name: "cents" type: "int32" implicit: true } }
        """;
    CRC32 checksum = new CRC32();
    checksum.update(schema.getBytes(UTF_8));
    ByteArrayOutputStream entry = new ByteArrayOutputStream();
    CodedOutputStream peer = CodedOutputStream.newInstance(entry);
    peer.writeString(1, "p.Price");
    peer.writeFixed32(2, (int) checksum.getValue());
    peer.writeByteArray(3, new byte[] {8, 5});
    peer.flush();
    TagwireRedisSerializer serializer = new TagwireRedisSerializer(version("@Field(1) int cents"));

    Object price = serializer.deserialize(entry.toByteArray());

    assertThat(price).hasToString("Price[cents=5]");
    assertThat(serializer.serialize(price)).isEqualTo(entry.toByteArray());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "@Field(1) String cents",
        "@Field(1) int euros",
        "@Field(1) int cents, @Field(2) String currency"
      })
  void anotherVersionOfTheClassIsRefused(String components) throws Exception {
    Class<?> before = version("@Field(1) int cents");
    byte[] entry =
        new TagwireRedisSerializer(before)
            .serialize(List.of(before.getConstructor(int.class).newInstance(5)));
    TagwireRedisSerializer after = new TagwireRedisSerializer(version(components));

    assertThatThrownBy(() -> after.deserialize(entry))
        .hasMessageContaining("another version of p.Price");
  }

  @Test
  void noStartOfAnEntryIsAnEntry() {
    TagwireRedisSerializer serializer = new TagwireRedisSerializer(Note.class);
    byte[] entry = serializer.serialize(List.of(new Note("a", 1), new Note("b", 2)));
    for (int length = 1; length < entry.length; length++) {
      byte[] start = Arrays.copyOf(entry, length);
      assertThatThrownBy(() -> serializer.deserialize(start))
          .isInstanceOf(SerializationException.class);
    }
  }
}
